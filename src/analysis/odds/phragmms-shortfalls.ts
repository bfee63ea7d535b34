// A run of PhragMMS costs as much as hundreds of trials, so a search starts from an estimate of what it asks.
import { approversOf } from '../../election/numeric/indexed.js';
import { raiseLeastSupport } from '../../election/weights/max-min.js';
import type { Planner } from '../plans/planner.js';
import type { Contender } from '../solvers/contenders.js';

/** The last seat took a higher score than any loser has now, so each is given this part of a score more. */
const CUSHION = 1 / 16;

/**
 * Roughly the votes that each of PhragMMS's losers lacks, by candidate's index: what would bring its score
 * past the best of them, in a further round. Only a guide, and empty where PhragMMS is out of the running.
 */
export function phragmmsShortfalls(planner: Planner, contenders: readonly Contender[]): Map<number, bigint> {
  const winners = contenders.find(({ solver }) => solver === 'phragmms')?.winners;
  if (!winners?.size) return new Map();
  const { election } = planner.prepared;
  const { allocation } = raiseLeastSupport(election, planner.indicesOf([...winners]), 0);
  const supports = allocation.supports();
  const seatsHeldBy = (voter: number): number => {
    let seats = 0;
    for (let edge = allocation.firstEdge[voter]; edge < allocation.endEdge[voter]; edge++)
      seats += allocation.weights.estimate(edge) / (supports.estimate(allocation.edgeWinner[edge]) || 1);
    return seats;
  };
  const losers = election.candidateIds.flatMap((id, candidate) => {
    if (winners.has(id)) return [];
    const divisor = approversOf(election, candidate).reduce((total, voter) => total + seatsHeldBy(voter), 1);
    return { candidate, divisor, score: election.approvals.estimate(candidate) / divisor };
  });
  const bar = losers.reduce((best, { score }) => Math.max(best, score), 0);
  return new Map(
    losers.map(({ candidate, divisor, score }) => [
      candidate,
      BigInt(Math.ceil((bar - score) * divisor + CUSHION * bar)),
    ]),
  );
}
