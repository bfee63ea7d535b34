// What an account has done since its era's input was frozen. It counts for advice, and not for the result.
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { Role, Staker } from '../../model/snapshot.js';
import { nonStaker } from '../../model/stakers.js';
import { inPercent } from '../backing/backing.js';
import { changeSinceFreeze, chilledSinceFreeze, isPendingInList, prefsToday } from '../state/today.js';
import type { AccountInEra } from './account-in-era.js';

export interface Latest {
  /** The account today, if its bond, role or targets are not what the election saw. */
  today: { stake: bigint; role: Role; targets: string[] } | null;
  /** It began to nominate or validate only after the freeze. */
  cameTooLate: boolean;
  /** It joined while the voter list was locked, and the chain will list it by itself. */
  isPending: boolean;
}

export function latestOf({ snapshot, id }: AccountInEra): Latest {
  const change = changeSinceFreeze(snapshot, id);
  const now = change && (change.now ?? nonStaker(id));
  return {
    today: now && { stake: now.stake, role: now.role, targets: now.targets.map(spellerFor(snapshot)) },
    cameTooLate: now !== null && now.role !== 'idle' && (change?.then?.role ?? 'idle') === 'idle',
    isPending: isPendingInList(snapshot, id),
  };
}

export function changeCaveats(account: AccountInEra): Notice[] {
  const deeds = [...stakingDeeds(account), ...validatorDeeds(account)];
  if (deeds.length === 0) return [];
  const message = `Since the freeze it has ${[...new Set(deeds)].join(', and ')}. That does not alter the election of era ${account.snapshot.era}.`;
  return [{ code: 'changed-since-freeze', message }];
}

const CHILLED = 'chilled';

const NEW_ROLES: Record<Role, string> = {
  idle: CHILLED,
  nominator: 'begun to nominate',
  validator: 'begun to validate',
};

function stakingDeeds({ snapshot, id }: AccountInEra): string[] {
  const change = changeSinceFreeze(snapshot, id);
  if (!change) return [];
  const [then, now] = [change.then ?? nonStaker(id), change.now ?? nonStaker(id)];
  const targetsOf = ({ targets }: Staker): string => targets.toSorted().join();
  const amount = (planck: bigint): string => describeAmount(planck, snapshot.token);
  const bond =
    then.stake === 0n
      ? `bonded ${amount(now.stake)}`
      : `gone from a bond of ${amount(then.stake)} to ${amount(now.stake)}`;
  return [
    ...(then.stake === now.stake ? [] : [bond]),
    ...(then.role === now.role ? [] : [NEW_ROLES[now.role]]),
    ...(then.role === now.role && targetsOf(then) !== targetsOf(now) ? ['changed its targets'] : []),
  ];
}

function validatorDeeds({ snapshot, id }: AccountInEra): string[] {
  if (chilledSinceFreeze(snapshot).has(id)) return changeSinceFreeze(snapshot, id) ? [] : [CHILLED];
  const then = snapshot.validators.find((prefs) => prefs.id === id);
  const now = prefsToday(snapshot).get(id);
  if (!then || !now) return [];
  return [
    ...(then.commission === now.commission
      ? []
      : [`changed its commission from ${inPercent(then.commission)}% to ${inPercent(now.commission)}%`]),
    ...(then.blocked === now.blocked ? [] : [`${now.blocked ? 'blocked' : 'unblocked'} new nominations`]),
  ];
}
