import { scoreOfSupports } from '../../election/score.js';
import type { Score, Winner } from '../../election/types.js';
import type { Exposure } from '../../model/snapshot.js';

/** The chain's exposures in the engine's shape, and in its unit, votes. */
export function winnersOf(exposures: readonly Exposure[], voteFactor: bigint): Winner[] {
  return exposures.map(({ id, total, own, pages }) => ({
    id,
    total: total / voteFactor,
    own: own / voteFactor,
    backers: pages.flatMap(({ backers }) =>
      backers.map((backer) => ({ id: backer.id, stake: backer.stake / voteFactor })),
    ),
  }));
}

export const scoreOf = (winners: readonly Winner[]): Score =>
  scoreOfSupports(winners.map(({ total }) => total));

/** The chain stores no order of election, so its winners take that of our run, and any others come last. */
export function inOrderOf(ours: readonly Winner[], onChain: readonly Winner[]): Winner[] {
  const roundOf = new Map(ours.map(({ id }, round) => [id, round]));
  return onChain.toSorted(
    (a, b) => (roundOf.get(a.id) ?? roundOf.size) - (roundOf.get(b.id) ?? roundOf.size),
  );
}
