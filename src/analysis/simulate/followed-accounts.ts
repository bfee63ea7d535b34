// How the nominators that some scenarios change fare in each of them.
import type { Backer, Winner } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { backingBy } from '../backing/backing.js';
import { returnModelOf } from '../record/return-model.js';
import { stakeReturnOf, type StakeReturn } from '../record/stake-return.js';
import { isSelfVote } from '../run/prepared-election.js';
import { stakerToday } from '../state/today.js';

/** Past this, scenarios are about the election and not about somebody's stake. */
const MOST_FOLLOWED = 10;

export interface Standing extends StakeReturn {
  /** The winners that its stake lands on, the most first. None if it is idle. */
  backs: Backer[];
}

export interface FollowedAccount extends Standing {
  id: string;
  /** In the unchanged election. */
  before: Standing;
}

/** Those that any of the scenarios changes, unless one makes a validator of it. None if there are many. */
export function nominatorsChangedBy(scenarios: readonly Scenario[], snapshot: Snapshot): AccountId[] {
  const [changed, validating] = [new Set<AccountId>(), new Set<AccountId>()];
  for (const change of scenarios.flatMap(({ changes }) => changes)) {
    if (!('id' in change)) continue;
    const { id } = change;
    const targets = 'targets' in change ? change.targets : undefined;
    if (change.kind === 'validate' || (targets && isSelfVote({ id, targets }))) validating.add(id);
    else if (targets || stakerToday(snapshot, id)?.role === 'nominator') changed.add(id);
  }
  const ids = [...changed].filter((id) => !validating.has(id));
  return ids.length > MOST_FOLLOWED ? [] : ids;
}

export function standingsOf(
  ids: readonly AccountId[],
  winners: readonly Winner[],
  snapshot: Snapshot,
): Standing[] {
  if (ids.length === 0) return [];
  const model = returnModelOf(snapshot);
  const backing = backingBy(ids, winners, snapshot);
  return ids.map((id) => ({ backs: backing.get(id) ?? [], ...stakeReturnOf(id, winners, snapshot, model) }));
}

export function followedAccounts(
  ids: readonly AccountId[],
  before: readonly Standing[],
  winners: readonly Winner[],
  snapshot: Snapshot,
): FollowedAccount[] {
  const spell = spellerFor(snapshot);
  return standingsOf(ids, winners, snapshot).map((now, at) => ({
    id: spell(ids[at]),
    ...now,
    before: before[at],
  }));
}
