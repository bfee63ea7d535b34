// Whom a change hurts or helps among the nominators. One is active while any of its stake backs a winner.
import { ascending } from '../../election/numeric/amounts.js';
import type { Backer, Winner } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';

/** Each active nominator's stake on winners, in votes. */
export type ActiveStakes = ReadonlyMap<AccountId, bigint>;

/** Several parts of one answer need them, and they take a pass over every edge. */
const known = new WeakMap<readonly Winner[], ActiveStakes>();

export function activeStakesOf(winners: readonly Winner[]): ActiveStakes {
  const stakes = known.get(winners) ?? addUp(winners);
  known.set(winners, stakes);
  return stakes;
}

function addUp(winners: readonly Winner[]): ActiveStakes {
  const stakes = new Map<AccountId, bigint>();
  for (const { backers } of winners)
    for (const { id, stake } of backers) if (stake > 0n) stakes.set(id, (stakes.get(id) ?? 0n) + stake);
  return stakes;
}

/** Those active in `one` and not in `other`, but for the exempt, the largest first. */
export function activeOnlyIn(
  one: ActiveStakes,
  other: ActiveStakes,
  exempt: ReadonlySet<AccountId>,
  snapshot: Snapshot,
): Backer[] {
  const spell = spellerFor(snapshot);
  const only: Backer[] = [];
  for (const [id, votes] of one)
    if (!other.has(id) && !exempt.has(id))
      only.push({ id: spell(id), stake: votes * snapshot.limits.voteFactor });
  return only.sort((a, b) => ascending(b.stake, a.stake));
}
