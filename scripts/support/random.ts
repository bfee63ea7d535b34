/** A small seeded generator (mulberry32), so that a seed names an election for good. */
export class Random {
  constructor(private state: number) {}

  /** From 0 up to 1. */
  fraction(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  integer(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  /** Under `2^count`. */
  bits(count: number): bigint {
    return BigInt.asUintN(count, BigInt(this.hex(Math.ceil(count / 8))));
  }

  hex(bytes: number): string {
    return `0x${Buffer.from(Array.from({ length: bytes }, () => this.integer(0, 255))).toString('hex')}`;
  }
}
