import type { Solution } from '../phragmms.js';
import { scoreOfSupports } from '../score.js';
import { roundOfEach } from '../seq-phragmen.js';
import type { Score, Winner } from '../types.js';

/** An allocation by winner and by id, with backers in the voters' order, and its score. */
export function toExposures({ winners, allocation }: Solution): { winners: Winner[]; score: Score } {
  const { election, firstEdge, endEdge, edgeWinner, weights } = allocation;
  const supports = allocation.supports();
  const roundOf = roundOfEach(election, winners);
  const exposures = winners.map((winner): Winner => ({
    id: election.candidateIds[winner],
    total: supports.get(winner),
    own: 0n,
    backers: [],
  }));
  const hasEdge = new Uint8Array(winners.length);
  for (let voter = 0; voter < endEdge.length; voter++) {
    const { id } = election.voters[voter];
    for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
      const round = roundOf[edgeWinner[edge]];
      const exposure = exposures[round];
      hasEdge[round] = 1;
      if (id === exposure.id) exposure.own = weights.get(edge);
      else exposure.backers.push({ id, stake: weights.get(edge) });
    }
  }
  const scored = exposures.filter((_, round) => hasEdge[round]);
  return { winners: exposures, score: scoreOfSupports(scored.map(({ total }) => total)) };
}
