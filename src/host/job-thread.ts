// Jobs on a worker thread. A computation never yields, so ending its thread is the only way to stop it.
import { on } from 'node:events';
import { parentPort, Worker } from 'node:worker_threads';
import { ElectionError } from '../election/errors.js';
import { InputError, messageOf } from '../messages/errors.js';

/** A thread can run only built code, so its module is found in `dist` from the source too. */
const DIST = new URL('../../dist/', import.meta.url);

/** An error loses its class between threads, and callers tell these apart. */
const ERRORS: Record<string, new (message: string) => Error> = { InputError, ElectionError };

type Message<Result, Update> =
  { update: Update } | { result: Result } | { error: { name: string; message: string } };

/** Runs one job at a time. The thread starts with the first job, and again after an abort or a crash. */
export class JobThread<Job, Result, Update = never> {
  private worker: Worker | null = null;
  private stopped: Promise<unknown> = Promise.resolve();

  /** `module` is a path in `dist` that calls `handleJobs`. It gets `setup` as its `workerData`. */
  constructor(
    private readonly module: string,
    private readonly setup?: unknown,
  ) {}

  async run(job: Job, signal?: AbortSignal, onUpdate?: (update: Update) => void): Promise<Result> {
    signal?.throwIfAborted();
    const worker = (this.worker ??= this.start());
    worker.postMessage(job);
    const messages = on(worker, 'message', { signal, close: ['exit'] });
    try {
      for await (const [message] of messages as AsyncIterable<[Message<Result, Update>]>) {
        if ('result' in message) return message.result;
        if ('error' in message) throw new (ERRORS[message.error.name] ?? Error)(message.error.message);
        onUpdate?.(message.update);
      }
      throw new Error('The thread ended with no result');
    } finally {
      if (signal?.aborted) void this.stop();
    }
  }

  /** Resolves once the thread has ended. */
  async stop(): Promise<void> {
    this.stopped = this.worker?.terminate() ?? this.stopped;
    this.worker = null;
    await this.stopped;
  }

  private start(): Worker {
    // The parent's flags, such as --input-type, may not suit a thread.
    const worker = new Worker(new URL(this.module, DIST), { execArgv: [], workerData: this.setup });
    const forget = (): void => {
      if (this.worker === worker) this.worker = null;
    };
    // An idle thread must not keep the process alive. A job's listener does while it runs.
    worker.on('error', forget).on('exit', forget).unref();
    return worker;
  }
}

/** The thread's side of a `JobThread`. */
export function handleJobs<Job, Result, Update = never>(
  handle: (job: Job, sendUpdate: (update: Update) => void) => Result | Promise<Result>,
): void {
  const send = (message: Message<Result, Update>): void => parentPort?.postMessage(message);
  const answer = async (job: Job): Promise<void> => {
    try {
      send({ result: await handle(job, (update) => send({ update })) });
    } catch (error) {
      send({ error: { name: error instanceof Error ? error.name : 'Error', message: messageOf(error) } });
    }
  };
  parentPort?.on('message', (job: Job) => void answer(job));
}
