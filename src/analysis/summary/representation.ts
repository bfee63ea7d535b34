import { electIndexed } from '../../election/elect.js';
import { indexElection, type IndexedElection } from '../../election/numeric/indexed.js';
import { resolveMethod } from '../../election/options.js';
import { checkPjr, type PjrCheck } from '../../election/pjr.js';
import { hasEdge } from '../../election/score.js';
import type { ElectionResult, Winner } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import type { Snapshot } from '../../model/snapshot.js';

export interface Representation extends PjrCheck {
  /** With no winner, or too little stake to give a seat a worth, there is nothing to test and nothing fails. */
  applies: boolean;
  /** After a failure, whether the same winners pass on max-min weights, which clears them. Otherwise `null`. */
  passesWhenBalanced: boolean | null;
}

/** The best weights that these winners could have had from these voters. */
export function maxMinFor({ voters }: IndexedElection, winners: readonly Winner[]): ElectionResult {
  const candidates = winners.filter(hasEdge).map(({ id }) => id);
  return electIndexed(
    indexElection({ seats: candidates.length, candidates, voters }),
    resolveMethod({ weights: 'max-min' }),
  );
}

export function representationOf(
  snapshot: Snapshot,
  indexed: IndexedElection,
  winners: readonly Winner[],
): Representation {
  const election = { seats: indexed.seats, candidates: indexed.candidateIds, voters: indexed.voters };
  const { passes, threshold, suspect } = checkPjr(election, winners);
  const { voteFactor } = snapshot.limits;
  if (threshold === 0n || !winners.some(hasEdge))
    return {
      applies: false,
      passes: true,
      threshold: threshold * voteFactor,
      suspect: null,
      passesWhenBalanced: null,
    };
  return {
    applies: true,
    passes,
    threshold: threshold * voteFactor,
    suspect: suspect && { id: spellerFor(snapshot)(suspect.id), slack: suspect.slack * voteFactor },
    passesWhenBalanced: passes ? null : checkPjr(election, maxMinFor(indexed, winners).winners).passes,
  };
}
