/** A binary heap of indices, least key first. The caller owns `keys`, and may raise the top's. */
export class IndexHeap {
  private readonly items: Int32Array;
  size = 0;

  constructor(private readonly keys: Float64Array) {
    this.items = new Int32Array(keys.length);
  }

  get top(): number {
    return this.items[0];
  }

  push(item: number): void {
    const { items, keys } = this;
    let at = this.size++;
    while (at > 0 && keys[items[(at - 1) >> 1]] > keys[item]) {
      items[at] = items[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    items[at] = item;
  }

  pop(): number {
    const top = this.items[0];
    this.items[0] = this.items[--this.size];
    this.sinkTop();
    return top;
  }

  /** Restores the order after the top's key has changed. */
  sinkTop(): void {
    const { items, keys, size } = this;
    const item = items[0];
    const key = keys[item];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      // Added and not branched on, since the processor would guess wrong half the time.
      if (child + 1 < size) child += +(keys[items[child + 1]] < keys[items[child]]);
      if (keys[items[child]] >= key) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = item;
  }
}
