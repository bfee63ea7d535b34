import type { Progress } from '../messages/progress.js';

/** The share of work assumed to remain once the estimate has been exceeded. */
const OVERRUN = 0.05;

/** Counts the steps of one task, over all the jobs that share it, against what they expect to take. */
export class ProgressMeter {
  private done = 0;
  private total = 0;
  private openJobs = 0;

  constructor(
    private readonly task: string,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  /** When the last open job ends, the total becomes what was really done. */
  async during<T>(expectedSteps: number, job: () => Promise<T>): Promise<T> {
    this.openJobs++;
    this.report(this.total + expectedSteps);
    try {
      return await job();
    } finally {
      if (--this.openJobs === 0) this.report(this.done);
    }
  }

  advance(steps: number): void {
    this.done += steps;
    this.total = this.done > this.total ? Math.ceil(this.done * (1 + OVERRUN)) : this.total;
    this.onProgress?.({ task: this.task, done: this.done, total: this.total });
  }

  private report(total: number): void {
    if (total === this.total) return;
    this.total = total;
    this.onProgress?.({ task: this.task, done: this.done, total });
  }
}
