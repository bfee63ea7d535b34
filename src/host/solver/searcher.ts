import type { Discovery, Searcher, SearchTask } from '../../analysis/solvers/types.js';

/** The solver cannot be interrupted, and may run out of memory, so it has a thread that can be ended. */
export const searchOnThread: Searcher = async (task, onDiscovery, signal) => {
  const { JobThread } = await import('../job-thread.js');
  const thread = new JobThread<SearchTask, void, Discovery>('host/solver/worker.js');
  try {
    await thread.run(task, signal, onDiscovery);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await thread.stop();
  }
};
