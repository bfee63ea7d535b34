// Where one voter's stake ends up, and what it would earn there.
import { incentiveShares, type IncentiveOptions, type Pay } from '../election/incentive.js';
import { ascending } from '../election/numeric/amounts.js';
import { BILLION } from '../election/rounding/shares.js';
import { backersWithOwn } from '../election/score.js';
import type { Backer, Winner } from '../election/types.js';
import { spellerFor } from '../model/accounts.js';
import type { AccountId, Snapshot, ValidatorPrefs } from '../model/snapshot.js';

/** For each of the voters, the winners that it backs and with how much, the most first. */
export function backingBy(
  voters: Iterable<AccountId>,
  winners: readonly Winner[],
  snapshot: Snapshot,
): Map<AccountId, Backer[]> {
  const spell = spellerFor(snapshot);
  const backing = new Map(Array.from(voters, (id): [AccountId, Backer[]] => [id, []]));
  for (const winner of winners) {
    for (const { id, stake } of backersWithOwn(winner)) {
      if (stake > 0n)
        backing.get(id)?.push({ id: spell(winner.id), stake: stake * snapshot.limits.voteFactor });
    }
  }
  for (const backs of backing.values()) backs.sort((a, b) => ascending(b.stake, a.stake));
  return backing;
}

/** What one voter gives each winner, by the winner as the source spells it. */
export function givenBy(
  voter: AccountId,
  winners: readonly Winner[],
  snapshot: Snapshot,
): Map<string, bigint> {
  const backs = backingBy([voter], winners, snapshot).get(voter) ?? [];
  return new Map(backs.map(({ id, stake }) => [id, stake]));
}

export function payOf(
  id: AccountId,
  winners: readonly Winner[],
  snapshot: Snapshot,
  options?: IncentiveOptions,
): Pay | null {
  const { voteFactor } = snapshot.limits;
  const pay = incentiveShares(winners, options).nominators.find((nominator) => nominator.id === id);
  return pay
    ? {
        ...pay,
        id: spellerFor(snapshot)(id),
        stake: pay.stake * voteFactor,
        weightedStake: pay.weightedStake * voteFactor,
      }
    : null;
}

export const commissionInPercent = ({ commission }: ValidatorPrefs): number => (100 * commission) / BILLION;
