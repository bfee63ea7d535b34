const SHORTEST_MS = 25;

/** A poll that finds nothing to do costs three calls, so this keeps an idle watch under ten a minute. */
const LONGEST_MS = 24_000;

/** Well inside the 256 blocks that a pruned node keeps, and the hundreds for which an input stays frozen. */
const BLOCKS_PER_POLL = 16;

const GROWTH = 3;
const FIRST_RETRY_MS = 500;

/** How long to wait between polls of the head. Polling works over HTTP too, and needs no subscription to be kept alive. */
export class PollInterval {
  private pause = SHORTEST_MS;
  private last: { block: number; time: number } | null = null;

  /** Backs off while no block arrives, and otherwise follows the chain's block rate. */
  afterPoll(block: number, time = performance.now()): number {
    const { last } = this;
    const blocks = block - (last?.block ?? block);
    const byChain = last && blocks > 0 ? ((time - last.time) * BLOCKS_PER_POLL) / blocks : Infinity;
    if (!last || blocks > 0) this.last = { block, time };
    return this.set(Math.min(byChain, this.pause * GROWTH));
  }

  afterFailure(): number {
    return this.set(Math.max(FIRST_RETRY_MS, this.pause * 2));
  }

  private set(pause: number): number {
    return (this.pause = Math.min(LONGEST_MS, Math.max(SHORTEST_MS, pause)));
  }
}
