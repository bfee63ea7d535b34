import { setTimeout as sleep } from 'node:timers/promises';

/** The pause between polls, which work in the background can cut short. */
export class InterruptibleSleep {
  private waking = new AbortController();

  constructor(private readonly signal?: AbortSignal) {}

  /** Ends the pause that is under way, or else the next. */
  wake(): void {
    this.waking.abort();
  }

  async wait(ms: number): Promise<void> {
    const wake = (): void => this.wake();
    if (this.signal?.aborted) return;
    this.signal?.addEventListener('abort', wake);
    await sleep(ms, null, { signal: this.waking.signal }).catch(() => undefined);
    this.signal?.removeEventListener('abort', wake);
    this.waking = new AbortController();
  }
}
