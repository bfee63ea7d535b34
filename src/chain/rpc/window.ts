/** Public nodes are shared, so this many calls at once is the most that we ask of one. */
export const MAX_IN_FLIGHT = 8;

/** Bounds the calls in flight. The bound halves when the node struggles and creeps back as it answers. */
export class CallWindow {
  private width = MAX_IN_FLIGHT;
  private inFlight = 0;
  private readonly waiting: (() => void)[] = [];

  async run<T>(attempt: () => Promise<T>): Promise<T> {
    await new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      this.admit();
    });
    try {
      return await attempt();
    } finally {
      this.inFlight--;
      this.admit();
    }
  }

  widen(): void {
    this.width = Math.min(MAX_IN_FLIGHT, this.width + 1 / this.width);
  }

  narrow(): void {
    this.width = Math.max(1, this.width / 2);
  }

  private admit(): void {
    while (this.waiting.length > 0 && this.inFlight + 1 <= this.width) {
      this.inFlight++;
      this.waiting.shift()?.();
    }
  }
}
