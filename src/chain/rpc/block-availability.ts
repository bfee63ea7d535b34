/**
 * One URL may be several nodes behind a load balancer. So a block counts as discarded only after this
 * many "state discarded" replies, with no successful read of that block in between.
 */
const DENIALS = {
  /** For a block older than any that it has served, when it is already known to prune. */
  expected: 2,
  first: 6,
  /** For a block that it should have, or once it has denied a block and then served it. */
  suspect: 16,
};

/** An unknown block this far behind one that the node has served is missing for good, and not just late. */
const FAR_BEHIND = 256;

/** Which blocks one node has, as far as its replies have shown. */
export class BlockAvailability {
  /** It has no state for this block or any before it. */
  private lastDiscarded = -1;
  private oldestServed = Infinity;
  private newestServed = -1;
  private isInconsistent = false;
  private readonly denials = new Map<number, number>();

  hasDiscarded(block: number): boolean {
    return block <= this.lastDiscarded;
  }

  reachedBackTo(block: number): boolean {
    return this.oldestServed <= block;
  }

  isLongPast(block: number): boolean {
    return block < this.newestServed - FAR_BEHIND;
  }

  served(block: number): void {
    this.oldestServed = Math.min(this.oldestServed, block);
    this.newestServed = Math.max(this.newestServed, block);
    if (this.denials.delete(block)) this.isInconsistent = true;
  }

  /** Counts a reply that the block's state is gone. Enough of them mark it as discarded. */
  denied(block: number): void {
    const count = (this.denials.get(block) ?? 0) + 1;
    this.denials.set(block, count);
    if (count < this.denialsNeeded(block)) return;
    this.lastDiscarded = Math.max(this.lastDiscarded, block);
    this.denials.delete(block);
  }

  /** The node may have been replaced by one that keeps more. */
  forgetDiscarded(): void {
    this.lastDiscarded = -1;
    this.denials.clear();
  }

  private denialsNeeded(block: number): number {
    if (this.isInconsistent || this.reachedBackTo(block)) return DENIALS.suspect;
    return this.lastDiscarded < 0 ? DENIALS.first : DENIALS.expected;
  }
}
