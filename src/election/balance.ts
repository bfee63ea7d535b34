import type { Allocation } from './allocation.js';
import { ascending, type Amounts } from './amounts.js';
import { ELECTION_LIMITS } from './limits.js';
import { settle, settleSmall } from './settle.js';

/** Working space for one voter, shared because a pass is synchronous and allocates nothing. */
const heights = new Float64Array(ELECTION_LIMITS.targetsPerVoter);
const reachable = new Float64Array(ELECTION_LIMITS.targetsPerVoter);

/** Up to `iterations` passes. Keeps `supports` in step with the allocation. */
export function balance(allocation: Allocation, supports: Amounts, iterations: number): void {
  for (let pass = 0; pass < iterations; pass++) {
    if (!balanceOnce(allocation, supports)) return;
  }
}

/**
 * Each voter in turn takes its stake off its winners and pours it back, raising the least supported
 * to one level. No pass lowers the least support. Says whether any voter had a gap: if none did, the
 * chain makes no further pass. Every voter with an edge must be spending its whole stake.
 */
export function balanceOnce(allocation: Allocation, supports: Amounts): boolean {
  const { firstEdge, endEdge, election } = allocation;
  let anyGap = false;
  for (let voter = 0; voter < endEdge.length; voter++) {
    if (endEdge[voter] - firstEdge[voter] < 2) continue;
    anyGap ||= hasGap(allocation, supports, voter);
    if (election.stakes.isSmall(voter)) pourSmall(allocation, supports, voter);
    else pour(allocation, supports, voter);
  }
  return anyGap;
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
  const end = allocation.endEdge[voter];
  const { stake } = allocation.election.voters[voter];
  const others: bigint[] = [];
  for (let edge = start; edge < end; edge++) {
    supports.subtract(edgeWinner[edge], weights, edge);
    others.push(supports.get(edgeWinner[edge]));
  }

  let pooled = stake;
  let raised = 0n;
  for (const support of others.toSorted(ascending)) {
    if (raised * support > pooled) break;
    pooled += support;
    raised++;
  }
  const level = pooled / raised;
  const poured = others.map((support) => (support < level ? level - support : 0n));
  allocation.setWeightsOf(voter, settle(poured, stake));
  for (let edge = start; edge < end; edge++) supports.add(edgeWinner[edge], weights, edge);
}

/**
 * The same in doubles. Supports are not small, so each is measured as a height above the voter's least.
 * A height under 2^53 is exact, and a greater one is out of the stake's reach however it was rounded.
 */
function pourSmall(allocation: Allocation, supports: Amounts, voter: number): void {
  const { edgeWinner } = allocation;
  const { high, low } = supports;
  const weights = allocation.weights.low;
  const start = allocation.firstEdge[voter];
  const end = allocation.endEdge[voter];
  const stake = allocation.election.stakes.low[voter];

  let baseHigh = high[edgeWinner[start]];
  let baseLow = low[edgeWinner[start]] - weights[start];
  for (let edge = start + 1; edge < end; edge++) {
    const winner = edgeWinner[edge];
    if (high[winner] - baseHigh + (low[winner] - weights[edge] - baseLow) < 0) {
      baseHigh = high[winner];
      baseLow = low[winner] - weights[edge];
    }
  }

  let inReach = 0;
  for (let edge = start; edge < end; edge++) {
    const winner = edgeWinner[edge];
    const height = high[winner] - baseHigh + (low[winner] - weights[edge] - baseLow);
    heights[edge - start] = height;
    if (height > stake) continue;
    let at = inReach++;
    for (; at > 0 && reachable[at - 1] > height; at--) reachable[at] = reachable[at - 1];
    reachable[at] = height;
  }

  let left = stake;
  let raised = 1;
  for (; raised < inReach; raised++) {
    const cost = raised * (reachable[raised] - reachable[raised - 1]);
    if (cost > left) break;
    left -= cost;
  }
  const rise = Math.floor(left / raised);
  const level = reachable[raised - 1] + rise;

  for (let at = 0; at < end - start; at++) heights[at] = heights[at] < level ? level - heights[at] : 0;
  if (rise * raised < left) settleSmall(heights, 0, end - start, stake);
  for (let edge = start; edge < end; edge++) {
    const change = heights[edge - start] - weights[edge];
    if (change === 0) continue;
    weights[edge] += change;
    supports.addSmall(edgeWinner[edge], change);
  }
}
