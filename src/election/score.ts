import { MAX_SCORE } from './limits.js';
import { ascending, least } from './numeric/amounts.js';
import type { Backer, Score, Winner } from './types.js';

/** The chain never hears of a winner that nobody's stake reaches. */
export function hasEdge({ total, backers }: Winner): boolean {
  return total > 0n || backers.length > 0;
}

/** The winner itself comes first, if it has any stake of its own there. */
export function backersWithOwn({ id, own, backers }: Winner): readonly Backer[] {
  return own > 0n ? [{ id, stake: own }, ...backers] : backers;
}

export function scoreOfSupports(supports: Iterable<bigint>): Score {
  const score: Score = { minimalStake: MAX_SCORE, sumStake: 0n, sumStakeSquared: 0n };
  for (const support of supports) {
    score.minimalStake = least(score.minimalStake, support);
    score.sumStake += support;
    score.sumStakeSquared = least(MAX_SCORE, score.sumStakeSquared + support * support);
  }
  return score;
}

/** Positive if `a` is the better score, negative if `b` is, and 0 for a full tie. */
export function compareScores(a: Score, b: Score): number {
  return (
    ascending(a.minimalStake, b.minimalStake) ||
    ascending(a.sumStake, b.sumStake) ||
    ascending(b.sumStakeSquared, a.sumStakeSquared)
  );
}
