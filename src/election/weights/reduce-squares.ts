import { NONE } from '../numeric/indexed.js';
import type { Allocation } from './allocation.js';
import { cancelCycle } from './reduce-cycle.js';

/**
 * Cancels cycles of four edges: two voters who both back the same ordered pair of winners.
 * A table remembers one voter for each pair. An edge that is cancelled stays in place, with weight 0.
 */
export function cancelSquares(allocation: Allocation): void {
  const { firstEdge, endEdge, edgeWinner, weights } = allocation;
  const table = new Map<number, Map<number, number>>();
  for (let voter = 0; voter < endEdge.length; voter++) {
    for (let x = firstEdge[voter]; x < endEdge[voter] - 1; x++) {
      let row = table.get(edgeWinner[x]);
      if (!row) table.set(edgeWinner[x], (row = new Map<number, number>()));
      // An entry for a voter that has lost either edge is as good as none, so none is ever cleared.
      for (let y = x + 1; y < endEdge[voter] && !weights.isZero(x); y++) {
        if (weights.isZero(y)) continue;
        const other = row.get(edgeWinner[y]);
        if (other === undefined || !survivesSquare(allocation, x, y, other)) row.set(edgeWinner[y], voter);
      }
    }
  }
}

/** Cancels the square if `other` still backs both winners, and says whether it does so afterwards. */
function survivesSquare(allocation: Allocation, x: number, y: number, other: number): boolean {
  const { edgeWinner, weights } = allocation;
  const otherX = standingEdge(allocation, other, edgeWinner[x]);
  const otherY = standingEdge(allocation, other, edgeWinner[y]);
  if (otherX === NONE || otherY === NONE) return false;

  // The chain looks in this order, and the last wins a tie.
  let lightest = weights.compare(y, x) <= 0 ? y : x;
  if (weights.compare(otherX, lightest) <= 0) lightest = otherX;
  if (weights.compare(otherY, lightest) <= 0) lightest = otherY;
  const cycle = [x, y, otherY, otherX];
  cancelCycle(weights, cycle, cycle.indexOf(lightest));
  return !weights.isZero(otherX) && !weights.isZero(otherY);
}

function standingEdge(
  { firstEdge, endEdge, edgeWinner, weights }: Allocation,
  voter: number,
  winner: number,
): number {
  for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
    if (edgeWinner[edge] === winner) return weights.isZero(edge) ? NONE : edge;
  }
  return NONE;
}
