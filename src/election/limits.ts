import { ElectionError } from './errors.js';

/** Each is at least ten times what Polkadot or Kusama uses. */
export const ELECTION_LIMITS = {
  voters: 1_000_000,
  candidates: 50_000,
  seats: 20_000,
  targetsPerVoter: 256,
  nominations: 10_000_000,
  iterations: 10_000,
} as const;

/** The chain holds a voter's stake in 64 bits. */
export const MAX_STAKE = 2n ** 64n - 1n;

/** The chain holds scores in 128 bits, and they saturate here. */
export const MAX_SCORE = 2n ** 128n - 1n;

export function checkCount(what: string, count: number, limit: number): void {
  if (!Number.isInteger(count) || count < 0) {
    throw new ElectionError(`The number of ${what} must be a whole number, 0 or more, not ${String(count)}.`);
  }
  if (count > limit) throw new ElectionError(`Too many ${what}: ${count}, where the limit is ${limit}.`);
}
