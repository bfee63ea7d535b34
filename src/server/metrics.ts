import { metric } from '../report/serve/metrics.js';
import { METRICS_JOB, type MetricsSample } from './job.js';
import type { WorkQueue } from './work-queue.js';

export const METRICS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

const RETRY_MS = 60_000;

interface RefreshSchedule {
  /** `Infinity` for a source that cannot change. */
  everyMs: number;
  /** Otherwise it refreshes only when a scrape finds it due, and so never if nobody scrapes. */
  isEager: boolean;
  onNotice?: (message: string) => void;
}

/** The last figures, which a scrape gets at once. They are refreshed on a queue that no request shares. */
export class Metrics {
  private latest: (MetricsSample & { since: number }) | null = null;
  private dueAt = 0;
  private isRefreshing = false;
  private isClosed = false;
  private failure: string | null = null;
  private failures = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly queue: Pick<WorkQueue, 'submit' | 'close'>,
    private readonly schedule: RefreshSchedule,
  ) {}

  scrape(): string {
    const { latest } = this;
    const now = performance.now();
    if (now >= this.dueAt) void this.refresh();
    const age = latest && Math.round(now - latest.since) / 1000;
    return [
      metric(
        'up',
        '1 if there are figures and their last refresh succeeded.',
        latest !== null && this.failure === null,
      ),
      metric('refresh_failures_total', 'Refreshes that failed.', this.failures),
      metric('data_age_seconds', 'The time since the block of these figures was first read.', age),
      latest?.text ?? '',
    ].join('');
  }

  /** It never rejects: a failure shows in the next scrape. */
  async refresh(): Promise<void> {
    if (this.isRefreshing || this.isClosed) return;
    const { everyMs, isEager, onNotice } = this.schedule;
    clearTimeout(this.timer);
    this.isRefreshing = true;
    const start = performance.now();
    const { status, text } = await this.queue.submit({ path: METRICS_JOB, query: {}, body: '' });
    this.isRefreshing = false;
    if (this.isClosed) return;

    if (status === 200) {
      const sample = JSON.parse(text) as MetricsSample;
      // A node that has stopped goes on answering, and its figures must still grow old.
      this.latest = { ...sample, since: this.latest?.block === sample.block ? this.latest.since : start };
    } else {
      this.failures++;
      if (text !== this.failure) onNotice?.(`The metrics could not be refreshed: ${text}`);
    }
    this.failure = status === 200 ? null : text;
    const pause = status === 200 ? everyMs : Math.min(everyMs, RETRY_MS);
    this.dueAt = performance.now() + pause;
    if (isEager && pause < Infinity) this.timer = setTimeout(() => void this.refresh(), pause);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.queue.close();
  }
}
