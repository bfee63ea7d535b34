import { ELECTION_LIMITS } from '../limits.js';
import { divideToNearest } from '../numeric/amounts.js';
import type { Allocation } from '../weights/allocation.js';
import { normalize, normalizeSmall } from './normalize.js';

export const BILLION = 1_000_000_000;
export const SIXTEEN_BITS = 65_535;

const shares = new Float64Array(ELECTION_LIMITS.targetsPerVoter);

/**
 * Turns each voter's weights into shares of `accuracy` and back into amounts, which add up to its
 * stake. An edge whose share is 0 is dropped. `accuracy` is at most `BILLION`.
 */
export function roundToShares(allocation: Allocation, accuracy: number): void {
  const { firstEdge, endEdge, election } = allocation;
  for (const voter of election.largeVoters) roundLarge(allocation, voter, accuracy);
  for (let voter = 0; voter < endEdge.length; voter++) {
    // A lone edge has the whole stake before and after.
    if (election.stakes.isSmall(voter) && endEdge[voter] - firstEdge[voter] > 1)
      roundSmall(allocation, voter, accuracy);
  }
}

function roundLarge(allocation: Allocation, voter: number, accuracy: number): void {
  const { stake } = allocation.election.voters[voter];
  const whole = BigInt(accuracy);
  allocation.weightsOf(voter).forEach((weight, at) => (shares[at] = Number((weight * whole) / stake)));
  const count = keepShares(allocation, voter, accuracy);
  const amounts = Array.from(shares.subarray(0, count), (share) =>
    divideToNearest(stake * BigInt(share), whole),
  );
  allocation.setWeightsOf(voter, normalize(amounts, stake));
}

function roundSmall(allocation: Allocation, voter: number, accuracy: number): void {
  const weights = allocation.weights.low;
  const stake = allocation.election.stakes.low[voter];
  const start = allocation.firstEdge[voter];
  for (let edge = start; edge < allocation.endEdge[voter]; edge++) {
    shares[edge - start] = weights[edge] === 0 ? 0 : smallShare(weights[edge], stake, accuracy);
  }
  const count = keepShares(allocation, voter, accuracy);
  for (let at = 0; at < count; at++) weights[start + at] = smallAmount(shares[at], stake, accuracy);
  normalizeSmall(weights, start, start + count, stake);
}

/** Drops the voter's edges whose share is 0, normalizes the other shares, and says how many they are. */
function keepShares({ firstEdge, endEdge, edgeWinner }: Allocation, voter: number, accuracy: number): number {
  const start = firstEdge[voter];
  let kept = 0;
  for (let edge = start; edge < endEdge[voter]; edge++) {
    if (shares[edge - start] === 0) continue;
    edgeWinner[start + kept] = edgeWinner[edge];
    shares[kept++] = shares[edge - start];
  }
  endEdge[voter] = start + kept;
  normalizeSmall(shares, 0, kept, accuracy);
  return kept;
}

/**
 * `⌊weight · accuracy / stake⌋`. The quotient is under 2^30 and is rounded twice, so the estimate is
 * within 2^-22. Where that leaves doubt, the remainder is under `2^-21 · stake`, and so under 2^31.
 */
export function smallShare(weight: number, stake: number, accuracy: number): number {
  const estimate = (weight * accuracy) / stake;
  const nearest = Math.round(estimate);
  if (Math.abs(estimate - nearest) > 2 ** -22) return Math.floor(estimate);
  return smallRemainder(weight, accuracy, nearest, stake) < 0 ? nearest - 1 : nearest;
}

/**
 * `stake · share / accuracy` to the nearest integer, halves down. The quotient is under 2^52 and is
 * rounded twice, so the guess is within 1.5, and the remainder under `1.5 · accuracy`, and so under 2^31.
 */
export function smallAmount(share: number, stake: number, accuracy: number): number {
  const guess = Math.round((stake * share) / accuracy);
  return guess + Math.ceil(smallRemainder(stake, share, guess, accuracy) / accuracy - 0.5);
}

/** `a·b − c·d`, exactly, if that is under 2^31 in size: its low 32 bits then say all. */
function smallRemainder(a: number, b: number, c: number, d: number): number {
  return (Math.imul(a, b) - Math.imul(c, d)) | 0;
}
