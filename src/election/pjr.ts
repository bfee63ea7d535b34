import { divideToNearest, greatest, least, sum } from './numeric/amounts.js';
import { approversOf, indexElection } from './numeric/indexed.js';
import { BILLION } from './rounding/shares.js';
import { backersWithOwn, hasEdge } from './score.js';
import type { Election, Winner } from './types.js';

const UNIT = BigInt(BILLION);

export interface PjrCheck {
  passes: boolean;
  /** All stake divided by the number of winners: what one seat is worth. */
  threshold: bigint;
  /** On a failure, the loser whose voters have the most stake to spare, and how much. */
  suspect: { id: string; slack: bigint } | null;
}

/**
 * The chain's test for proportional justified representation. Passing proves that the winners have it.
 * Failing only names a suspect, because the test depends on how well the weights are balanced.
 */
export function checkPjr(election: Election, winners: readonly Winner[]): PjrCheck {
  const indexed = indexElection(election);
  const seated = winners.filter(hasEdge);
  const threshold = sum(indexed.voters.map(({ stake }) => stake)) / BigInt(Math.max(1, seated.length));

  // What each voter must leave in place for its winners to keep the threshold.
  const committed = new Map<string, bigint>();
  for (const winner of seated) {
    const { total } = winner;
    const rate = total === 0n ? UNIT : least(UNIT, (threshold * UNIT) / total);
    for (const backer of backersWithOwn(winner)) {
      committed.set(backer.id, (committed.get(backer.id) ?? 0n) + divideToNearest(backer.stake * rate, UNIT));
    }
  }
  const slacks = indexed.voters.map(({ id, stake }) => greatest(0n, stake - (committed.get(id) ?? 0n)));

  const seatedIds = new Set(seated.map(({ id }) => id));
  let suspect: PjrCheck['suspect'] = null;
  for (const [candidate, id] of indexed.candidateIds.entries()) {
    if (seatedIds.has(id)) continue;
    const slack = sum(Array.from(approversOf(indexed, candidate), (voter) => slacks[voter]));
    if (slack >= threshold && (!suspect || slack > suspect.slack)) suspect = { id, slack };
  }
  return { passes: suspect === null, threshold, suspect };
}
