import type { AccountId, Staker } from './snapshot.js';

/** An account with no bond and no role. */
export const nonStaker = (id: AccountId): Staker => ({ id, stake: 0n, role: 'idle', targets: [] });

export const isStaker = ({ stake, role }: Staker): boolean => stake > 0n || role !== 'idle';

export const isSameList = (a: readonly AccountId[], b: readonly AccountId[]): boolean =>
  a.length === b.length && a.every((id, at) => id === b[at]);

export const isSameStaker = (a: Staker, b: Staker): boolean =>
  a.stake === b.stake && a.role === b.role && isSameList(a.targets, b.targets);
