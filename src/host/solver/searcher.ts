import type { Searcher } from '../../analysis/solvers/types.js';

/** A thread can run only built code, so it is found in `dist` from the source too. */
const THREAD = new URL('../../../dist/host/solver/search-thread.js', import.meta.url);

/** The solver cannot be interrupted, and may run out of memory, so it has a thread that can be ended. */
export const searchOnThread: Searcher = async (task, onDiscovery, signal) => {
  const { Worker } = await import('node:worker_threads');
  if (signal.aborted) return;
  // The parent's flags, such as --input-type, may not suit a thread.
  const worker = new Worker(THREAD, { execArgv: [], workerData: task });
  try {
    await new Promise((resolve, reject) => {
      worker.on('message', onDiscovery).on('error', reject).on('exit', resolve);
      signal.addEventListener('abort', resolve);
    });
  } finally {
    await worker.off('message', onDiscovery).terminate();
  }
};
