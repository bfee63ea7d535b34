import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { AccountId, Snapshot, Staker } from '../../model/snapshot.js';
import { validatorsToday } from './today.js';

/** The validators that take no new nominations today. */
export const blockedIn = (snapshot: Snapshot): Set<AccountId> =>
  new Set(validatorsToday(snapshot).flatMap(({ id, blocked }) => (blocked ? id : [])));

/** Gives the reason why the chain would refuse to turn one state of a staker into another, if it would. */
export function ruleCheckFor(
  snapshot: Snapshot,
): (before: Staker | undefined, after: Staker) => Notice | null {
  const { maxNominations, minNominatorBond, minValidatorBond } = snapshot.limits;
  const blocked = blockedIn(snapshot);
  const spell = spellerFor(snapshot);
  const amount = (planck: bigint): string => describeAmount(planck, snapshot.token);

  return (before, { id, role, stake, targets }) => {
    if (role === 'idle') return null;
    if (targets.length > (maxNominations ?? Infinity) && targets !== before?.targets) {
      return {
        code: 'too-many-nominations',
        message: `${spell(id)} has too many nominations: ${targets.length}, where the chain allows ${maxNominations}.`,
      };
    }
    // Those who already nominate a validator that blocks may go on doing so.
    const barred = targets.find((target) => blocked.has(target) && !before?.targets.includes(target));
    if (barred)
      return {
        code: 'blocked-validator',
        message: `${spell(id)} names ${spell(barred)}, which has blocked new nominations.`,
      };

    const minimum = (role === 'validator' ? minValidatorBond : minNominatorBond) ?? 0n;
    const onlyAddsStake = before?.role === role && targets === before.targets && stake >= before.stake;
    if (stake < minimum && !onlyAddsStake) {
      return {
        code: 'bond-under-minimum',
        message: `${spell(id)} would have a bond of ${amount(stake)}, under the minimum of ${amount(minimum)} for a ${role}.`,
      };
    }
    return null;
  };
}
