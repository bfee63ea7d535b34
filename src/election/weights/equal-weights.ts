import { MAX_SCORE } from '../limits.js';
import { ascending, least, sum } from '../numeric/amounts.js';
import type { IndexedElection } from '../numeric/indexed.js';
import { edgeLoad } from '../seq-phragmen-loads.js';
import type { PhragmenRounds } from '../seq-phragmen.js';
import { Allocation } from './allocation.js';

/**
 * Gives every winner with any approval the same support, one over the last round's score, and leaves
 * the rest of the stake unused. Self-stake covers as much of that as it can, and the nominators share
 * what remains in proportion to the load that the winner put on them.
 *
 * Weights are rounded down. Each winner is then topped up, a planck per nominator, by those that have
 * one to spare, so it never has more than the common support and lacks less than a planck per nominator.
 */
export function equalWeights(election: IndexedElection, rounds: PhragmenRounds): Allocation {
  const { voters, candidateIds, approvals, firstEdge, firstApprover, approverVoter, approverEdge } = election;
  const allocation = new Allocation(election);
  const winners = rounds.winners.filter((winner) => !approvals.isZero(winner));
  if (winners.length === 0) return allocation;
  const { scores, roundBeforeEdge } = rounds.loads();
  const common = MAX_SCORE / scores[winners.length - 1];
  const unused = voters.map(({ stake }) => stake);
  const give = (voter: number, edge: number, wanted: bigint): bigint => {
    const given = least(wanted, unused[voter]);
    unused[voter] -= given;
    allocation.weights.set(edge, allocation.weights.get(edge) + given);
    return given;
  };

  const roundedDown = winners.map((winner, round) => {
    let needed = common;
    const claims: { voter: number; edge: number; claim: bigint }[] = [];
    for (let slot = firstApprover[winner]; slot < firstApprover[winner + 1]; slot++) {
      const voter = approverVoter[slot];
      const edge = allocation.appendEdge(voter, winner);
      const isSelfStake =
        voters[voter].id === candidateIds[winner] && firstEdge[voter + 1] - firstEdge[voter] === 1;
      const claim = voters[voter].stake * edgeLoad(scores, round, roundBeforeEdge[approverEdge[slot]]);
      if (isSelfStake) needed -= give(voter, edge, needed);
      else if (claim > 0n) claims.push({ voter, edge, claim });
    }
    const claimed = sum(claims.map(({ claim }) => claim));
    const given = sum(claims.map(({ voter, edge, claim }) => give(voter, edge, (needed * claim) / claimed)));
    const owing = claims.map(({ voter, edge, claim }) => ({
      voter,
      edge,
      remainder: (needed * claim) % claimed,
    }));
    return { lacking: needed - given, owing: owing.sort((a, b) => ascending(b.remainder, a.remainder)) };
  });

  for (const winner of roundedDown) {
    for (const { voter, edge } of winner.owing)
      winner.lacking -= give(voter, edge, least(1n, winner.lacking));
  }
  allocation.dropEmptyEdges();
  return allocation;
}
