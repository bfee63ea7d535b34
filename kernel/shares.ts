import { edgeWinner, endEdge, firstEdge, rank, stakes, voterCount, weights } from './memory';
import { normalize } from './normalize';
import { fractionOf } from './quotients';

/** As in rounding/shares.ts. It leaves `supports` and `soleWinner` behind, so no balancing may follow. */
export function roundToShares(accuracy: i32): void {
  for (let voter = 0; voter < voterCount; voter++) {
    if (endEdge[voter] - firstEdge[voter] > 1) roundVoter(voter, accuracy);
  }
}

function roundVoter(voter: i32, accuracy: i64): void {
  const stake = stakes[voter];
  const start = firstEdge[voter];
  let kept = start;
  for (let edge = start, end = endEdge[voter]; edge < end; edge++) {
    if (weights[edge] == 0) continue;
    const share = fractionOf(accuracy, weights[edge], stake);
    if (share == 0) continue;
    edgeWinner[kept] = edgeWinner[edge];
    weights[kept++] = share;
  }
  endEdge[voter] = kept;
  normalize(weights, start, kept, accuracy);

  const perShare = stake / accuracy;
  const rest = stake % accuracy;
  for (let edge = start; edge < kept; edge++)
    weights[edge] = perShare * weights[edge] + (rest * weights[edge] + (accuracy - 1) / 2) / accuracy;
  normalize(weights, start, kept, stake);
}

/** As in rounding/miner.ts. */
export function sortEdges(): void {
  for (let voter = 0; voter < voterCount; voter++) {
    const start = firstEdge[voter];
    for (let edge = start + 1; edge < endEdge[voter]; edge++) {
      const winner = edgeWinner[edge];
      const weight = weights[edge];
      let at = edge;
      for (; at > start && rank[edgeWinner[at - 1]] > rank[winner]; at--) {
        edgeWinner[at] = edgeWinner[at - 1];
        weights[at] = weights[at - 1];
      }
      edgeWinner[at] = winner;
      weights[at] = weight;
    }
  }
}
