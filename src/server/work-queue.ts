import { JobThread } from '../host/job-thread.js';
import { messageOf } from '../messages/errors.js';
import type { Answer, Job, WorkerSetup } from './job.js';

export const MAX_QUEUED_JOBS = 16;
const MAX_JOB_SECONDS = 600;

const OVERRUN: Answer = {
  status: 504,
  text: `The work took longer than the limit of ${MAX_JOB_SECONDS} seconds.`,
};

interface QueuedJob {
  job: Job;
  resolve: (answer: Answer) => void;
  cancellation: AbortController;
}

/** Runs jobs in order on another thread, and cancels one that overruns or loses its client. */
export class WorkQueue {
  private readonly thread: JobThread<Job, Answer>;
  /** The first is the one that is running. */
  private readonly jobs = new Set<QueuedJob>();
  private isRunning = false;

  constructor(setup: WorkerSetup) {
    this.thread = new JobThread('server/worker.js', setup);
  }

  get length(): number {
    return this.jobs.size;
  }

  submit(job: Job, clientGone?: AbortSignal): Promise<Answer> {
    if (this.length >= MAX_QUEUED_JOBS)
      return Promise.resolve({ status: 503, text: 'Too much work is queued. Try again shortly.' });
    return new Promise((resolve) => {
      const queued = { job, resolve, cancellation: new AbortController() };
      clientGone?.addEventListener('abort', () =>
        this.finish(queued, { status: 400, text: 'The client went away.' }),
      );
      this.jobs.add(queued);
      if (!this.isRunning) void this.runAll();
    });
  }

  close(): void {
    for (const queued of this.jobs) this.finish(queued, { status: 503, text: 'The server is stopping.' });
    void this.thread.stop();
  }

  private async runAll(): Promise<void> {
    this.isRunning = true;
    for (const queued of this.jobs) {
      const deadline = setTimeout(() => this.finish(queued, OVERRUN), MAX_JOB_SECONDS * 1000);
      const answer = await this.thread
        .run(queued.job, queued.cancellation.signal)
        .catch((error: unknown): Answer => ({ status: 500, text: `The work failed: ${messageOf(error)}` }));
      clearTimeout(deadline);
      this.finish(queued, answer);
    }
    this.isRunning = false;
  }

  /** The first answer stands. If the job is still running, this ends its thread. */
  private finish(queued: QueuedJob, answer: Answer): void {
    this.jobs.delete(queued);
    queued.resolve(answer);
    queued.cancellation.abort();
  }
}
