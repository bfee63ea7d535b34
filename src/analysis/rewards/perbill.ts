// The runtime's fractions, in parts per billion.
import { divideToNearest } from '../../election/numeric/amounts.js';
import { BILLION } from '../../election/rounding/shares.js';

export const WHOLE = BigInt(BILLION);

/** Rounded down. A fraction that would pass 1, or that has no denominator, is 1. */
export const fractionOf = (part: bigint, whole: bigint): bigint =>
  whole === 0n || part > whole ? WHOLE : (part * WHOLE) / whole;

export const timesDown = (fraction: bigint, amount: bigint): bigint => (fraction * amount) / WHOLE;

export const timesNearest = (fraction: bigint, amount: bigint): bigint =>
  divideToNearest(fraction * amount, WHOLE);
