import type { Solution } from '../phragmms.js';
import { scoreOfSupports } from '../score.js';
import type { Backer, Score, Winner } from '../types.js';
import type { Allocation } from '../weights/allocation.js';

/** An allocation by winner and by id, with backers in the voters' order, and its score. */
export function toExposures({ winners, allocation }: Solution): { winners: Winner[]; score: Score } {
  const { election, firstEdge, endEdge, edgeWinner, weights } = allocation;
  const { candidateIds } = election;
  const supports = allocation.supports();
  const edges = edgeCounts(allocation);
  // Made at their full length, since lists that grow leave as much again to the garbage collector.
  const backers = Array.from(edges, (count) => new Array<Backer>(count));
  const listed = new Int32Array(candidateIds.length);
  const own = candidateIds.map(() => 0n);
  const listBackers = (voter: number): void => {
    const { id } = election.voters[voter];
    let stake = 0n;
    const self = election.candidateIndex.get(id);
    for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
      const winner = edgeWinner[edge];
      // Where a voter splits evenly, its backers' entries share one BigInt.
      if (edge === firstEdge[voter] || weights.compare(edge, edge - 1) !== 0) stake = weights.get(edge);
      if (winner === self) own[winner] = stake;
      else backers[winner][listed[winner]++] = { id, stake };
    }
  };
  for (let voter = 0; voter < endEdge.length; voter++) listBackers(voter);

  const exposures = winners.map((winner): Winner => {
    backers[winner].length = listed[winner];
    return {
      id: candidateIds[winner],
      total: supports.get(winner),
      own: own[winner],
      backers: backers[winner],
    };
  });
  const scored = exposures.filter((_, round) => edges[winners[round]] > 0);
  return { winners: exposures, score: scoreOfSupports(scored.map(({ total }) => total)) };
}

/** By candidate. */
function edgeCounts({ election, firstEdge, endEdge, edgeWinner }: Allocation): Int32Array {
  const counts = new Int32Array(election.candidateIds.length);
  for (let voter = 0; voter < endEdge.length; voter++)
    for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) counts[edgeWinner[edge]]++;
  return counts;
}
