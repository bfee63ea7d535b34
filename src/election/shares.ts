import type { Allocation } from './allocation.js';
import { divideToNearest } from './amounts.js';
import { ELECTION_LIMITS } from './limits.js';
import { settle, settleSmall } from './settle.js';

export const BILLION = 1_000_000_000;
export const SIXTEEN_BITS = 65_535;

const shares = new Float64Array(ELECTION_LIMITS.targetsPerVoter);

/**
 * Turns each voter's weights into shares of `accuracy` and back into amounts, which add up to its
 * stake. An edge whose share is 0 is dropped. `accuracy` is at most `BILLION`.
 */
export function roundToShares(allocation: Allocation, accuracy: number): void {
  const { firstEdge, endEdge } = allocation;
  for (let voter = 0; voter < endEdge.length; voter++) {
    // A lone edge has the whole stake before and after.
    if (endEdge[voter] - firstEdge[voter] < 2) continue;
    toShares(allocation, voter, accuracy);
    toAmounts(allocation, voter, accuracy);
  }
}

function toShares(allocation: Allocation, voter: number, accuracy: number): void {
  const { firstEdge, endEdge, edgeWinner, weights } = allocation;
  const { stakes, voters } = allocation.election;
  const start = firstEdge[voter];
  let kept = 0;
  for (let edge = start; edge < endEdge[voter]; edge++) {
    if (weights.isZero(edge)) continue;
    const share = stakes.isSmall(voter)
      ? smallShare(weights.low[edge], stakes.low[voter], accuracy)
      : Number((weights.get(edge) * BigInt(accuracy)) / voters[voter].stake);
    if (share === 0) continue;
    edgeWinner[start + kept] = edgeWinner[edge];
    shares[kept++] = share;
  }
  endEdge[voter] = start + kept;
  settleSmall(shares, 0, kept, accuracy);
}

function toAmounts(allocation: Allocation, voter: number, accuracy: number): void {
  const { stakes, voters } = allocation.election;
  const start = allocation.firstEdge[voter];
  const count = allocation.endEdge[voter] - start;
  if (stakes.isSmall(voter)) {
    const weights = allocation.weights.low;
    for (let at = 0; at < count; at++)
      weights[start + at] = smallAmount(shares[at], stakes.low[voter], accuracy);
    settleSmall(weights, start, start + count, stakes.low[voter]);
  } else {
    const { stake } = voters[voter];
    const amounts: bigint[] = [];
    for (let at = 0; at < count; at++)
      amounts.push(divideToNearest(stake * BigInt(shares[at]), BigInt(accuracy)));
    allocation.setWeightsOf(voter, settle(amounts, stake));
  }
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
