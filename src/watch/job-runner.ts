import type { AuditRunOptions } from '../analysis/audit/audit.js';
import { JobThread } from '../host/job-thread.js';
import type { Progress } from '../messages/progress.js';
import type { JobRequest, Jobs } from './jobs.js';

/** Calls a watch's computations by name on another thread, so that its signal can interrupt them. */
export class JobRunner {
  private readonly thread = new JobThread<JobRequest, unknown, Progress>('watch/worker.js');

  constructor(private readonly options: AuditRunOptions & { signal?: AbortSignal }) {}

  run<Name extends keyof Jobs>(
    name: Name,
    input: Parameters<Jobs[Name]>[0],
  ): Promise<ReturnType<Jobs[Name]>> {
    const { algorithm, iterations, reduce, miner, unsignedPages, searchTime, signal, onProgress } =
      this.options;
    const options = { algorithm, iterations, reduce, miner, unsignedPages, searchTime };
    return this.thread.run({ name, input, options }, signal, onProgress) as Promise<ReturnType<Jobs[Name]>>;
  }

  close(): void {
    void this.thread.stop();
  }
}
