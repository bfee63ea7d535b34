import { phragmenScore, seqPhragmen } from '../../election/seq-phragmen.js';
import { ExactLoads } from '../../election/seq-phragmen-loads.js';
import { shortfalls } from '../../election/shortfall.js';
import type { Winner } from '../../election/types.js';
import type { PreparedElection } from '../run/prepared-election.js';

/** A tie is broken by one vote, and a shortfall is rounded up by at most one more. */
const SHORTFALL_OF_A_TIE = 2n;

/**
 * Each loser that had exactly the winning score in a round of sequential Phragmén, and lost only by
 * coming later in the list of candidates, with the winner of the last such round. Both are indices.
 */
export function tiesOf(
  { election, method }: PreparedElection,
  winners: readonly Winner[],
  lacking?: ReadonlyMap<number, bigint>,
): Map<number, number> {
  const ties = new Map<number, number>();
  if (method.recipe.algorithm !== 'seq-phragmen') return ties;
  const ids = new Set(winners.map(({ id }) => id));
  const isSeated = (candidate: number): boolean => ids.has(election.candidateIds[candidate]);
  const close = [...(lacking ?? shortfalls(election, seqPhragmen(election)))].flatMap(([loser, votes]) =>
    votes <= SHORTFALL_OF_A_TIE && !isSeated(loser) ? loser : [],
  );
  if (close.length === 0) return ties;

  const loads = new ExactLoads(election, phragmenScore);
  for (const winner of seqPhragmen(election).winners) {
    const score = loads.scoreOf(winner);
    for (const loser of close)
      if (loser > winner && isSeated(winner) && loads.scoreOf(loser) === score) ties.set(loser, winner);
    loads.addWinner(winner);
  }
  return ties;
}
