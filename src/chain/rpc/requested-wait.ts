/** A node is tried again after this long whatever it asked, which matters only to `watch`. */
const LONGEST_KEPT_MS = 3_600_000;

/** After the first wait, one shorter than this is not worth a notice. */
const NOTABLE_MS = 5_000;

/** The wait that a node has asked for by `Retry-After`. It holds for every call to that node. */
export class RequestedWait {
  /** By `performance.now()`. */
  endsAt = -Infinity;
  seconds = 0;
  private isUntold = false;

  get msLeft(): number {
    return this.endsAt - performance.now();
  }

  /** Calls that were refused together make one wait. */
  request(ms: number): void {
    if (ms <= this.msLeft) return;
    if (ms - Math.max(0, this.msLeft) >= NOTABLE_MS || this.seconds === 0) this.isUntold = true;
    this.seconds = Math.ceil(ms / 1000);
    this.endsAt = performance.now() + Math.min(ms, LONGEST_KEPT_MS);
  }

  /** True once for each wait that the user should hear of. */
  takeNews(): boolean {
    const { isUntold } = this;
    this.isUntold = false;
    return isUntold;
  }
}
