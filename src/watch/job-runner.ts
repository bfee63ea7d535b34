import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { AuditRunOptions } from '../analysis/audit/audit.js';
import { ElectionError } from '../election/errors.js';
import { InputError } from '../messages/errors.js';
import type { JobMessage } from './job-thread.js';
import type { Jobs } from './jobs.js';

/** A thread can run only built code, so it is found in `dist` from the source too. */
const THREAD = new URL('../../dist/watch/job-thread.js', import.meta.url);

const ERRORS: Record<string, new (message: string) => Error> = { InputError, ElectionError };

/** Runs jobs one at a time on another thread, since a computation on this one could not be interrupted. */
export class JobRunner {
  // The parent's flags, such as --input-type, may not suit a thread.
  private readonly worker = new Worker(THREAD, { execArgv: [] });
  private failure: Error | undefined;

  constructor(private readonly options: AuditRunOptions & { signal?: AbortSignal }) {
    this.worker.on('error', (error) => (this.failure = error)).unref();
  }

  async run<Name extends keyof Jobs>(
    name: Name,
    input: Parameters<Jobs[Name]>[0],
  ): Promise<ReturnType<Jobs[Name]>> {
    if (this.failure) throw this.failure;
    const { algorithm, iterations, reduce, miner, unsignedPages, searchTime, signal, onProgress } =
      this.options;
    const messages = on(this.worker, 'message', { signal }) as AsyncIterable<[JobMessage]>;
    this.worker.postMessage({
      name,
      input,
      options: { algorithm, iterations, reduce, miner, unsignedPages, searchTime },
    });
    for await (const [message] of messages) {
      if ('result' in message) return message.result as ReturnType<Jobs[Name]>;
      if ('error' in message) throw new (ERRORS[message.error.name] ?? Error)(message.error.message);
      onProgress?.(message.progress);
    }
    throw new Error('The thread ended with no result');
  }

  close(): void {
    void this.worker.terminate();
  }
}
