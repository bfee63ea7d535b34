// Where one voter's stake ends up, and what it would earn there.
import { incentiveShares, type IncentiveOptions, type Pay } from '../../election/incentive.js';
import { ascending, sum } from '../../election/numeric/amounts.js';
import { BILLION } from '../../election/rounding/shares.js';
import { backersWithOwn } from '../../election/score.js';
import type { Backer, Winner } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot, ValidatorPrefs } from '../../model/snapshot.js';

/** For each of the voters, the winners that it backs and with how much, the most first. */
export function backingBy(
  voters: Iterable<AccountId>,
  winners: readonly Winner[],
  snapshot: Snapshot,
): Map<AccountId, Backer[]> {
  const spell = spellerFor(snapshot);
  const backing = new Map(Array.from(voters, (id): [AccountId, Backer[]] => [id, []]));
  for (const winner of winners) {
    const note = ({ id, stake }: Backer): void => {
      const backs = backing.get(id);
      if (backs && stake > 0n)
        backs.push({ id: spell(winner.id), stake: stake * snapshot.limits.voteFactor });
    };
    note({ id: winner.id, stake: winner.own });
    winner.backers.forEach(note);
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

function payOf(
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

/** What is left of a `Pay`'s two shares once its validators have taken their commission. */
export type NetPay = Pick<Pay, 'share' | 'proRataShare'>;

export interface Earnings {
  /** Under the incentive scheme, which no chain pays today, and before commission. */
  pay: Pay | null;
  /** `null`, as `commission` is, if the stake is idle or the source has no commission for a validator that holds it. */
  netPay: NetPay | null;
  /** In percent: the average over its active stake. */
  commission: number | null;
}

export function earningsOf(
  id: AccountId,
  winners: readonly Winner[],
  snapshot: Snapshot,
  prefs: ReadonlyMap<AccountId, ValidatorPrefs>,
  options?: IncentiveOptions,
): Earnings {
  const pay = payOf(id, winners, snapshot, options);
  if (!pay) return { pay, netPay: null, commission: null };
  // With each winner standing in for this voter's stake on it, the shares say where its pay comes from.
  const sources = incentiveShares(
    winners.map((winner) => ({
      ...winner,
      own: sum(backersWithOwn(winner).flatMap((backer) => (backer.id === id ? backer.stake : []))),
      backers: [],
    })),
    options,
  ).nominators;
  if (sources.some((source) => !prefs.has(source.id))) return { pay, netPay: null, commission: null };

  const partKept = (weight: 'stake' | 'weightedStake'): number => {
    const kept = sources.map(
      (source) => source[weight] * BigInt(BILLION - (prefs.get(source.id)?.commission ?? 0)),
    );
    return Number(sum(kept) / sum(sources.map((source) => source[weight]))) / BILLION;
  };
  const kept = partKept('stake');
  return {
    pay,
    netPay: { share: pay.share * partKept('weightedStake'), proRataShare: pay.proRataShare * kept },
    commission: inPercent(Math.round((1 - kept) * BILLION)),
  };
}

export const inPercent = (partsPerBillion: number): number => (100 * partsPerBillion) / BILLION;

export const commissionInPercent = (prefs: ValidatorPrefs | undefined): number | null =>
  prefs ? inPercent(prefs.commission) : null;
