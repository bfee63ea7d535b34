/** Bytes count in steps of this size, so that a drip of pings or spaces keeps no call alive. */
const STEP_BYTES = 1_024;

/** The bytes of one message, from the first to the last. */
export interface Arrival {
  add(bytes: number): void;
  /** `isAnswer` is false for a message that was cut short, or was no call's result. */
  end(isAnswer: boolean): void;
}

/** Tells a slow line from a silent one, by the bytes of replies that are still on their way. */
export class Inflow {
  private readonly heardAtByArrival = new Map<Arrival, number>();
  private endedAt = -Infinity;
  /** A wasted message was progress only if it was longer than this, or a node could waste them for ever. */
  private wasteToBeat = 0;

  get isArriving(): boolean {
    return this.heardAtByArrival.size > 0;
  }

  /** By `performance.now()`. */
  get heardAt(): number {
    return Math.max(this.endedAt, ...this.heardAtByArrival.values());
  }

  begin(): Arrival {
    let [received, counted, hasEnded] = [0, 0, false];
    const arrival: Arrival = {
      add: (bytes) => {
        if (hasEnded || (received += bytes) < counted + STEP_BYTES) return;
        counted = received;
        this.heardAtByArrival.set(arrival, performance.now());
      },
      end: (isAnswer) => {
        const heardAt = this.heardAtByArrival.get(arrival) ?? -Infinity;
        this.heardAtByArrival.delete(arrival);
        if (isAnswer || counted > this.wasteToBeat) {
          this.endedAt = Math.max(this.endedAt, heardAt);
          this.wasteToBeat = isAnswer ? 0 : 2 * counted;
        }
        hasEnded = true;
      },
    };
    return arrival;
  }
}
