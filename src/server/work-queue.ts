import { Worker } from 'node:worker_threads';
import type { Answer, Job, WorkerSetup } from './job.js';

export const MAX_QUEUED_JOBS = 16;
const MAX_JOB_SECONDS = 600;

interface Ticket {
  job: Job;
  finish: (answer: Answer) => void;
}

/** Runs jobs one at a time on another thread, which is replaced if a job overruns or loses its client. */
export class WorkQueue {
  private worker: Worker | null = null;
  private running: Ticket | null = null;
  private deadline: NodeJS.Timeout | undefined;
  private readonly waiting = new Set<Ticket>();

  constructor(private readonly setup: WorkerSetup) {}

  get length(): number {
    return this.waiting.size + Number(this.running !== null);
  }

  submit(job: Job, clientGone?: AbortSignal): Promise<Answer> {
    if (this.length >= MAX_QUEUED_JOBS)
      return Promise.resolve({ status: 503, text: 'Too much work is queued. Try again shortly.' });
    return new Promise((finish) => {
      const ticket = { job, finish };
      clientGone?.addEventListener('abort', () =>
        this.cancel(ticket, { status: 400, text: 'The client went away.' }),
      );
      this.waiting.add(ticket);
      this.startNext();
    });
  }

  close(): void {
    for (const ticket of [...this.waiting, this.running])
      this.cancel(ticket, { status: 503, text: 'The server is stopping.' });
    this.dropWorker();
  }

  private cancel(ticket: Ticket | null, answer: Answer): void {
    if (!ticket) return;
    if (this.waiting.delete(ticket)) ticket.finish(answer);
    if (ticket !== this.running) return;
    // A computation never yields, so its thread has to go.
    this.dropWorker();
    this.finishRunning(answer);
  }

  private startNext(): void {
    const [ticket] = this.waiting;
    if (this.running || !ticket) return;
    this.waiting.delete(ticket);
    this.running = ticket;
    const overrun: Answer = {
      status: 504,
      text: `The work took longer than the limit of ${MAX_JOB_SECONDS} seconds.`,
    };
    this.deadline = setTimeout(() => this.cancel(ticket, overrun), MAX_JOB_SECONDS * 1000);
    (this.worker ??= this.startWorker()).postMessage(ticket.job);
  }

  private finishRunning(answer: Answer): void {
    clearTimeout(this.deadline);
    this.running?.finish(answer);
    this.running = null;
    this.startNext();
  }

  private startWorker(): Worker {
    // The parent's flags, such as --input-type, may not suit a thread.
    const worker = new Worker(new URL('./worker.js', import.meta.url), {
      workerData: this.setup,
      execArgv: [],
    });
    worker.on('message', (answer: Answer) => {
      if (worker === this.worker) this.finishRunning(answer);
    });
    worker.on('error', (error) => {
      if (worker !== this.worker) return;
      this.dropWorker();
      this.finishRunning({ status: 500, text: `The work failed: ${error.message}` });
    });
    return worker;
  }

  private dropWorker(): void {
    void this.worker?.terminate();
    this.worker = null;
  }
}
