// A frozen input decides the result, but advice and refusals go by the state at the block asked about.
import type { Notice } from '../../messages/notice.js';
import type { AccountId, Snapshot, Staker, ValidatorPrefs } from '../../model/snapshot.js';
import { isSameStaker, isStaker, nonStaker } from '../../model/stakers.js';
import { Queue } from './queue.js';

/** `null` stands for an account with no bond and no role. */
export interface ChangeSinceFreeze {
  then: Staker | null;
  now: Staker | null;
}

interface StakerIndex {
  then: Map<AccountId, Staker>;
  since: Map<AccountId, Staker>;
}

const indexes = new WeakMap<Snapshot, StakerIndex>();

function indexOf(snapshot: Snapshot): StakerIndex {
  let index = indexes.get(snapshot);
  if (!index) {
    const queue = snapshot.input && Queue.of(snapshot);
    const byId = (stakers: readonly Staker[]): Map<AccountId, Staker> =>
      new Map(stakers.map((staker) => [staker.id, staker]));
    index = {
      then: byId(queue ? [...queue.entries, ...queue.unlisted] : []),
      since: byId(snapshot.sinceFreeze?.stakers ?? []),
    };
    indexes.set(snapshot, index);
  }
  return index;
}

const orNull = (staker: Staker | undefined): Staker | null =>
  staker && isStaker(staker)
    ? { id: staker.id, stake: staker.stake, role: staker.role, targets: staker.targets }
    : null;

type ValidatorScope = Pick<Snapshot, 'validators' | 'sinceFreeze'>;

/** Who validates at the block asked about; the snapshot's own where nothing newer is known. */
export const validatorsToday = ({ sinceFreeze, validators }: ValidatorScope): ValidatorPrefs[] =>
  sinceFreeze?.validators ?? validators;

export const prefsById = (validators: readonly ValidatorPrefs[]): Map<AccountId, ValidatorPrefs> =>
  new Map(validators.map((prefs) => [prefs.id, prefs]));

export const prefsToday = (snapshot: ValidatorScope): Map<AccountId, ValidatorPrefs> =>
  prefsById(validatorsToday(snapshot));

/** Candidates of the frozen input that have stopped validating. */
export function chilledSinceFreeze({ sinceFreeze, input }: Snapshot): Set<AccountId> {
  if (!sinceFreeze) return new Set();
  const today = prefsById(sinceFreeze.validators);
  return new Set(input?.candidates.filter((id) => !today.has(id)));
}

/** The validators that take no new nominations today. */
export const blockedIn = (snapshot: Snapshot): Set<AccountId> =>
  new Set(validatorsToday(snapshot).flatMap(({ id, blocked }) => (blocked ? id : [])));

/** The account at the block asked about, or `null` if no bond or role of it is known. */
export function stakerToday(snapshot: Snapshot, id: AccountId): Staker | null {
  const { then, since } = indexOf(snapshot);
  return orNull(since.get(id) ?? then.get(id));
}

/** `null` if the account's bond, role and targets are as they were, or if that is not known. */
export function changeSinceFreeze(snapshot: Snapshot, id: AccountId): ChangeSinceFreeze | null {
  if (!snapshot.sinceFreeze) return null;
  const { then, since } = indexOf(snapshot);
  const [before, now] = [then.get(id), since.get(id)];
  // Without the queue, one that the input lacks may have been there all along, below the cut.
  if (!now || (!before && !snapshot.staking)) return null;
  return isSameStaker(before ?? nonStaker(id), now) ? null : { then: orNull(before), now: orNull(now) };
}

/** It waits in `VoterList.PendingRebag`, and the chain will list it by itself. */
export const isPendingInList = ({ pendingInList }: Snapshot, id: AccountId): boolean =>
  pendingInList?.includes(id) ?? false;

/** How many more accounts the chain would let nominate. Infinity with no limit, or none known. */
export const roomForNominators = ({ rules }: Snapshot): number =>
  rules ? Math.max(0, (rules.maxNominators ?? Infinity) - rules.nominatorCount) : Infinity;

/**
 * What an answer that gives advice or judges a call had to assume. The limits on stakers matter only
 * where an account takes a new role, so an answer that adds none passes `addsStakers: false`.
 */
export function unknownRuleCaveats(snapshot: Snapshot, { addsStakers = true } = {}): Notice[] {
  const { chain, rules, sinceFreeze, status } = snapshot;
  if (!chain) return [];
  const lacking = [
    ...(!rules && addsStakers ? ["the chain's limits on the number of stakers"] : []),
    ...(status === 'frozen' && !sinceFreeze ? ['who has joined, chilled or blocked since the freeze'] : []),
  ];
  if (lacking.length === 0) return [];
  return [
    {
      code: 'rules-unknown',
      message: `This snapshot does not record ${lacking.join(', or ')}. Take a new one to have that checked.`,
    },
  ];
}
