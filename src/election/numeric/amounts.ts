/**
 * Amounts under this are "small": one double holds them, and the sum or difference of any two, exactly.
 * Nearly every real stake is small, so each hot loop has a path in doubles beside its path in BigInt.
 */
const SMALL = 2 ** 52;

const LOW_BITS = BigInt(SMALL) - 1n;

const word = new DataView(new ArrayBuffer(8));

/** `BigInt(small)`, which in V8 is a call into the runtime and several times slower than this. */
function smallToBigInt(small: number): bigint {
  word.setUint32(0, small / 2 ** 32);
  word.setUint32(4, small);
  return word.getBigUint64(0);
}

/**
 * An array of exact amounts under 2^102 that allocates nothing as they change. Each is `high + low`,
 * where `high` is a multiple of `SMALL` and `0 ≤ low < SMALL`, so a small amount is its `low` alone.
 * The engine's limits keep every sum of stakes under 2^84.
 */
export class Amounts {
  readonly high: Float64Array;
  readonly low: Float64Array;

  constructor(length: number) {
    this.high = new Float64Array(length);
    this.low = new Float64Array(length);
  }

  get(at: number): bigint {
    const low = smallToBigInt(this.low[at]);
    return this.high[at] === 0 ? low : BigInt(this.high[at]) + low;
  }

  set(at: number, amount: bigint): void {
    const rounded = Number(amount);
    const low = rounded < SMALL ? rounded : Number(amount & LOW_BITS);
    this.low[at] = low;
    // The subtraction is within 2^50 of the true `high`, so rounding to a multiple of `SMALL` finds it.
    this.high[at] = Math.round((rounded - low) / SMALL) * SMALL;
  }

  /** The nearest double. */
  estimate(at: number): number {
    return this.high[at] + this.low[at];
  }

  estimates(): Float64Array {
    const { high, low } = this;
    const all = new Float64Array(low.length);
    for (let at = 0; at < all.length; at++) all[at] = high[at] + low[at];
    return all;
  }

  isSmall(at: number): boolean {
    return this.high[at] === 0;
  }

  isZero(at: number): boolean {
    return this.estimate(at) === 0;
  }

  /** The difference, rounded once: its sign is always right, and under 2^53 so is its value. */
  compare(a: number, b: number): number {
    return this.high[a] - this.high[b] + (this.low[a] - this.low[b]);
  }

  /** `change` is small, of either sign. */
  addSmall(at: number, change: number): void {
    const low = this.low[at] + change;
    // Without a branch: V8 throws compiled code away the first time that a rare one is taken.
    const carry = Math.floor(low / SMALL) * SMALL;
    this.low[at] = low - carry;
    this.high[at] += carry;
  }

  /** `whole` is any double that is a whole number, 0 or more. */
  addDouble(at: number, whole: number): void {
    const high = Math.floor(whole / SMALL) * SMALL;
    this.high[at] += high;
    this.addSmall(at, whole - high);
  }

  add(at: number, source: Amounts, from: number): void {
    this.high[at] += source.high[from];
    this.addSmall(at, source.low[from]);
  }

  subtract(at: number, source: Amounts, from: number): void {
    this.high[at] -= source.high[from];
    this.addSmall(at, -source.low[from]);
  }

  copy(at: number, source: Amounts, from: number): void {
    this.high[at] = source.high[from];
    this.low[at] = source.low[from];
  }

  /** Takes all of `source`, which may be shorter. */
  copyAll(source: Amounts): void {
    this.high.set(source.high);
    this.low.set(source.low);
  }
}

export const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);

export const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);

export const distance = (a: bigint, b: bigint): bigint => (a > b ? a - b : b - a);

export const ascending = (a: bigint, b: bigint): number => (a < b ? -1 : a > b ? 1 : 0);

export function sum(amounts: Iterable<bigint>): bigint {
  let total = 0n;
  for (const amount of amounts) total += amount;
  return total;
}

/** The nearest integer, with halves rounded down as the chain rounds them. */
export function divideToNearest(dividend: bigint, divisor: bigint): bigint {
  return (dividend + (divisor - 1n) / 2n) / divisor;
}
