import { Kernel } from '../kernel/kernel.js';
import { Amounts } from '../numeric/amounts.js';
import { rankAsBytes } from '../numeric/id-order.js';
import type { Miner } from '../types.js';
import type { Allocation } from '../weights/allocation.js';
import { reduce } from '../weights/reduce.js';
import { BILLION, roundToShares, SIXTEEN_BITS } from './shares.js';

/**
 * Takes a solver's weights through a miner's rounding steps, to the amounts that the chain stores.
 * Each step can move a few planck, so their order is part of the result.
 */
export function roundAsMiner(allocation: Allocation, miner: Miner, reduced: boolean): void {
  const kernel = Kernel.holding(allocation);
  const steps: RoundingSteps = kernel ?? portableSteps(allocation);
  steps.roundToShares(miner === 'signed' ? BILLION : SIXTEEN_BITS);
  if (reduced) {
    kernel?.writeBack();
    reduce(allocation);
    kernel?.readAllocation();
  }
  if (miner !== 'classic') {
    // The multi-block miner rounds once for the whole solution, and once more for each page.
    steps.sortEdges(rankAsBytes(allocation.election.candidateIds));
    steps.roundToShares(SIXTEEN_BITS);
  }
  steps.roundToShares(SIXTEEN_BITS);
  kernel?.writeBack();
}

interface RoundingSteps {
  roundToShares(accuracy: number): void;
  /** Puts each voter's edges in the order of their winners' ranks. */
  sortEdges(rank: Int32Array): void;
}

const portableSteps = (allocation: Allocation): RoundingSteps => ({
  roundToShares: (accuracy) => roundToShares(allocation, accuracy),
  sortEdges: (rank) => sortEdges(allocation, rank),
});

function sortEdges(allocation: Allocation, rank: Int32Array): void {
  const { firstEdge, endEdge, edgeWinner, weights } = allocation;
  const held = new Amounts(1);
  for (let voter = 0; voter < endEdge.length; voter++) {
    for (let edge = firstEdge[voter] + 1; edge < endEdge[voter]; edge++) {
      const winner = edgeWinner[edge];
      held.copy(0, weights, edge);
      let at = edge;
      for (; at > firstEdge[voter] && rank[edgeWinner[at - 1]] > rank[winner]; at--)
        allocation.moveEdge(at - 1, at);
      edgeWinner[at] = winner;
      weights.copy(at, held, 0);
    }
  }
}
