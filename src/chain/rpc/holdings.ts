/**
 * One address may be several nodes behind a load balancer. So it is believed to lack a block only when
 * it has said so this many times, with no answer at that block in between.
 */
const DENIALS = {
  /** Of a block older than any that it has served, when it is already known to prune. */
  expected: 2,
  first: 6,
  /** Of a block that it should have, or after it has once denied a block and then served it. */
  suspect: 16,
};

/** A node that does not know a block this far behind one that it has served does not lag: it never had it. */
const FAR_BEHIND = 256;

/** Which blocks one node has, as far as its replies have shown. */
export class Holdings {
  /** It has no state for this block or any before it. */
  private horizon = -1;
  private oldestServed = Infinity;
  private newestServed = -1;
  private isInconsistent = false;
  private readonly denials = new Map<number, number>();

  hasDiscarded(block: number): boolean {
    return block <= this.horizon;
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

  /** Counts a reply that the block's state is gone. Enough of them move the horizon. */
  denied(block: number): void {
    const count = (this.denials.get(block) ?? 0) + 1;
    this.denials.set(block, count);
    if (count < this.denialsNeeded(block)) return;
    this.horizon = Math.max(this.horizon, block);
    this.denials.delete(block);
  }

  /** The node may have been replaced by one that keeps more. */
  forgetDiscarded(): void {
    this.horizon = -1;
    this.denials.clear();
  }

  private denialsNeeded(block: number): number {
    if (this.isInconsistent || this.reachedBackTo(block)) return DENIALS.suspect;
    return this.horizon < 0 ? DENIALS.first : DENIALS.expected;
  }
}
