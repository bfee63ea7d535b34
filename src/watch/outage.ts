import { StateDiscarded } from '../chain/errors.js';
import { NodeError } from '../messages/errors.js';

/** Decides which node failures a watch survives, and gives one notice for each outage. */
export class Outage {
  private since: number | null = null;

  constructor(
    private readonly options: {
      timeout?: number;
      signal?: AbortSignal;
      onNotice?: (message: string) => void;
    },
  ) {}

  /** Throws what the watch should end with. A node that has lost its head's state may have the next one's. */
  tolerateOrThrow(error: unknown, hasBegun: boolean): void {
    const { timeout, signal, onNotice } = this.options;
    if (!(error instanceof NodeError) || signal?.aborted) throw error;
    const seconds = (performance.now() - (this.since ?? Infinity)) / 1000;
    if (
      error instanceof StateDiscarded ? seconds > (timeout ?? Infinity) : !hasBegun || timeout !== undefined
    )
      throw error;
    if (this.since === null) onNotice?.(`${error.message} Still trying.`);
    this.since ??= performance.now();
  }

  end(): void {
    if (this.since !== null) this.options.onNotice?.('The node is back.');
    this.since = null;
  }
}
