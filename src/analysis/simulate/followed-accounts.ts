// How the nominators that some scenarios change fare in each of them.
import type { Backer, ElectionResult } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { backingBy } from '../backing/backing.js';
import { landingsOf, returnOver, trialsAfter, trialsWithWeights } from '../odds/returns.js';
import { returnModelOf } from '../record/return-model.js';
import { stakeReturnOf, type StakeReturn } from '../record/stake-return.js';
import { isSelfVote, type PreparedElection, type RunOptions } from '../run/prepared-election.js';
import { stakerToday } from '../state/today.js';

/** Past this, scenarios are about the election and not about somebody's stake. */
const MOST_FOLLOWED = 10;

/** More scenarios than this share the trials that so many would get, down to the least number. */
const SCENARIOS_IN_FULL = 8;
const LEAST_TRIALS = 10;

export interface Standing extends StakeReturn {
  /** The winners that its stake lands on in the one run, the most first. None if it is idle. */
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

/** How the accounts fare in one of the elections that are compared. Each of those gets the same trials. */
export type Follower = (prepared: PreparedElection, result: ElectionResult) => Standing[];

export function followerOf(ids: readonly AccountId[], scenarios: number, options: RunOptions): Follower {
  return (prepared, result) => {
    if (ids.length === 0) return [];
    const { snapshot } = prepared;
    const model = returnModelOf(snapshot);
    const backing = backingBy(ids, result.winners, snapshot);
    const trials = model && trialsAfter(prepared, result, options);
    const landings = trials && landingsOf(trials, ids, shareOf(trialsWithWeights(trials), scenarios));
    return ids.map((id) => ({
      backs: backing.get(id) ?? [],
      ...returnOver(landings?.get(id), snapshot, model, stakeReturnOf(id, result.winners, snapshot, model)),
    }));
  };
}

const shareOf = (trials: number, scenarios: number): number =>
  Math.min(trials, Math.max(LEAST_TRIALS, Math.floor((trials * SCENARIOS_IN_FULL) / scenarios)));

export function followedAccounts(
  ids: readonly AccountId[],
  before: readonly Standing[],
  after: readonly Standing[],
  snapshot: Snapshot,
): FollowedAccount[] {
  const spell = spellerFor(snapshot);
  return after.map((now, at) => ({ id: spell(ids[at]), ...now, before: before[at] }));
}
