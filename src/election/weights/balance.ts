import { Kernel } from '../kernel/kernel.js';
import { ELECTION_LIMITS } from '../limits.js';
import { ascending, type Amounts } from '../numeric/amounts.js';
import { normalize, normalizeSmall } from '../rounding/normalize.js';
import type { Allocation } from './allocation.js';

/** Working space for one voter, shared because a pass is synchronous and allocates nothing. */
const heights = new Float64Array(ELECTION_LIMITS.targetsPerVoter);

/** Up to `iterations` passes. Keeps `supports` in step with the allocation. Says whether the last found a gap. */
export function balance(allocation: Allocation, supports: Amounts, iterations: number): boolean {
  const kernel = iterations > 0 ? Kernel.holding(allocation) : null;
  if (!kernel) return balanceWithoutKernel(allocation, supports, iterations);
  const hadGap = kernel.balance(iterations);
  kernel.writeBack(supports);
  return hadGap;
}

export function balanceWithoutKernel(allocation: Allocation, supports: Amounts, iterations: number): boolean {
  for (let pass = 0; pass < iterations; pass++) {
    if (!pourAll(allocation, supports)) return false;
  }
  return true;
}

/**
 * Each voter in turn takes its stake off its winners and pours it back, raising the least supported
 * to one level. No pass lowers the least support. Says whether any voter had a gap: if none did, the
 * chain makes no further pass. Every voter with an edge must be spending its whole stake.
 */
export function balanceOnce(allocation: Allocation, supports: Amounts): boolean {
  return balance(allocation, supports, 1);
}

function pourAll(allocation: Allocation, supports: Amounts): boolean {
  const { firstEdge, endEdge, election } = allocation;
  const pourAny = (voter: number): void => {
    if (election.stakes.isSmall(voter)) pourSmallRange(allocation, supports, voter, voter + 1);
    else pour(allocation, supports, voter);
  };
  let next = 0;
  while (
    next < endEdge.length &&
    (endEdge[next] - firstEdge[next] < 2 || !hasGap(allocation, supports, next))
  )
    pourAny(next++);
  if (next === endEdge.length) return false;

  for (const large of election.largeVoters) {
    if (large < next) continue;
    pourSmallRange(allocation, supports, next, large);
    pour(allocation, supports, large);
    next = large + 1;
  }
  pourSmallRange(allocation, supports, next, endEdge.length);
  return true;
}

/** Whether the voter gives weight to one of its winners while another has less support. */
function hasGap(
  { firstEdge, endEdge, edgeWinner, weights }: Allocation,
  supports: Amounts,
  voter: number,
): boolean {
  const winners = edgeWinner.subarray(firstEdge[voter], endEdge[voter]);
  const weakest = winners.reduce((a, b) => (supports.compare(a, b) <= 0 ? a : b));
  return winners.some(
    (winner, at) => !weights.isZero(firstEdge[voter] + at) && supports.compare(winner, weakest) > 0,
  );
}

function pour(allocation: Allocation, supports: Amounts, voter: number): void {
  const { edgeWinner, weights } = allocation;
  const start = allocation.firstEdge[voter];
  const count = allocation.endEdge[voter] - start;
  if (count < 2) return;
  const { stake } = allocation.election.voters[voter];
  const others: bigint[] = [];
  for (let edge = start; edge < start + count; edge++) {
    supports.subtract(edgeWinner[edge], weights, edge);
    others.push(supports.get(edgeWinner[edge]));
  }

  const line = others.toSorted(ascending);
  let pooled = stake;
  let raised = 0;
  while (raised < count && BigInt(raised) * line[raised] <= pooled) pooled += line[raised++];
  const level = pooled / BigInt(raised);
  for (let at = 0; at < count; at++) others[at] = others[at] < level ? level - others[at] : 0n;
  allocation.setWeightsOf(voter, normalize(others, stake));
  for (let edge = start; edge < start + count; edge++) supports.add(edgeWinner[edge], weights, edge);
}

function pourSmallRange(allocation: Allocation, supports: Amounts, from: number, to: number): void {
  const { firstEdge, endEdge } = allocation;
  for (let voter = from; voter < to; voter++) {
    if (endEdge[voter] - firstEdge[voter] > 1 && !isAllOnWeakest(allocation, supports, voter))
      pourSmall(allocation, supports, voter);
  }
}

/** Most voters soon have all of their stake on their weakest winner, and pouring would only put it back. */
function isAllOnWeakest(
  { election, firstEdge, endEdge, edgeWinner, weights }: Allocation,
  { high, low }: Amounts,
  voter: number,
): boolean {
  const end = endEdge[voter];
  let held = firstEdge[voter];
  while (held < end - 1 && weights.low[held] === 0) held++;
  if (weights.low[held] !== election.stakes.low[voter]) return false;
  const heldHigh = high[edgeWinner[held]];
  const heldLow = low[edgeWinner[held]];
  for (let edge = firstEdge[voter]; edge < end; edge++) {
    if (high[edgeWinner[edge]] - heldHigh + (low[edgeWinner[edge]] - heldLow) < 0) return false;
  }
  return true;
}

/**
 * `pour` in doubles, and without a sort, whose branches cost more than all the arithmetic. The level
 * starts as high as it could be and falls by Newton's method, which from above never passes the answer.
 */
function pourSmall(allocation: Allocation, supports: Amounts, voter: number): void {
  const { edgeWinner } = allocation;
  const weights = allocation.weights.low;
  const start = allocation.firstEdge[voter];
  const count = allocation.endEdge[voter] - start;
  const stake = allocation.election.stakes.low[voter];

  let level = heights[measureHeights(allocation, supports, start, count)] + stake;
  let volume: number;
  for (;;) {
    let submerged = 0;
    volume = 0;
    for (let at = 0; at < count; at++) {
      const depth = level - heights[at];
      volume += (depth + Math.abs(depth)) * 0.5;
      submerged += +(depth > 0);
    }
    if (volume <= stake) break;
    // A sum past 2^53 may have been rounded up, but is at least that.
    level -= Math.ceil((Math.min(volume, 2 ** 53) - stake) / submerged);
  }

  for (let at = 0; at < count; at++) {
    const depth = level - heights[at];
    heights[at] = (depth + Math.abs(depth)) * 0.5;
  }
  if (volume < stake) normalizeSmall(heights, 0, count, stake);
  for (let at = 0; at < count; at++) {
    supports.addSmall(edgeWinner[start + at], heights[at] - weights[start + at]);
    weights[start + at] = heights[at];
  }
}

/**
 * Fills `heights` with the supports that a voter's winners have from others, and gives the place of the
 * least. They are measured from one of them that is within 2^52 of the least. So every height that
 * a small stake can reach is under 2^53 and exact, and any other is out of reach however it was rounded.
 */
function measureHeights(
  allocation: Allocation,
  { high, low }: Amounts,
  start: number,
  count: number,
): number {
  const { edgeWinner } = allocation;
  const weights = allocation.weights.low;
  let lowest = 0;
  do {
    const originHigh = high[edgeWinner[start + lowest]];
    const originLow = low[edgeWinner[start + lowest]] - weights[start + lowest];
    let least = 0;
    for (let at = 0; at < count; at++) {
      const winner = edgeWinner[start + at];
      const height = high[winner] - originHigh + (low[winner] - weights[start + at] - originLow);
      heights[at] = height;
      if (height < least) {
        least = height;
        lowest = at;
      }
    }
  } while (heights[lowest] <= -(2 ** 52));
  return lowest;
}
