// What a stake can expect where an election has put it.
import { sum } from '../../election/numeric/amounts.js';
import type { Winner } from '../../election/types.js';
import type { Notice } from '../../messages/notice.js';
import { poolAccountOf } from '../../model/pool-accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { recordCaveats } from './caveats.js';
import type { ReturnModel } from './return-model.js';

/** Both are net of commission, 0 for an idle stake, and `null` with no record. */
export interface StakeReturn {
  /** In percent a year, not compounded. Also `null` if the length of an era is not known. */
  expectedReturn: number | null;
  /** 1 is the network's rate before commission. */
  relativeReturn: number | null;
  /** With trials, both of those are means over them, and these are the 10th and 90th centiles of `expectedReturn`. */
  returnRange?: { low: number; high: number };
  /** Only with trials. */
  overTrials?: StakeTally;
}

/** How a stake fared in the trials that placed it, which can be fewer than were asked for. */
export interface StakeTally {
  count: number;
  /** Those in which it backs a winner, and those in which it backs one that takes under 100% commission. */
  active: number;
  paid: number;
  /** In percent: the mean of today's, where it is active. `null` if it never is, or one is not known. */
  commission: number | null;
}

/** From this part of the trials on, what happens in them shows in the range of a return. */
const OFTEN = 0.1;

export const isOften = (times: number, { count }: StakeTally): boolean => times >= OFTEN * count;

/** The mean of `rateAt` over a nominator's active stake, or 0 if it has none. Supports are in planck, and include it. */
export function meanOverStake(
  nominator: AccountId,
  winners: readonly Winner[],
  { limits }: Snapshot,
  rateAt: (validator: AccountId, support: bigint) => number,
): number {
  const parts = winners.flatMap(({ id, total, backers }) => {
    const stake = backers.find((backer) => backer.id === nominator)?.stake;
    return stake ? { stake, rate: rateAt(id, total * limits.voteFactor) } : [];
  });
  const active = Number(sum(parts.map(({ stake }) => stake)));
  return parts.reduce((mean, { stake, rate }) => mean + (Number(stake) / active) * rate, 0);
}

export function stakeReturnOf(
  nominator: AccountId,
  winners: readonly Winner[],
  snapshot: Snapshot,
  model: ReturnModel | null,
): StakeReturn {
  if (!model) return { expectedReturn: null, relativeReturn: null };
  const relativeReturn = meanOverStake(nominator, winners, snapshot, (id, support) =>
    model.relativeReturn(id, support),
  );
  return {
    expectedReturn: model.networkRate === null ? null : model.networkRate * relativeReturn,
    relativeReturn,
  };
}

/** What an answer must say if it gives these accounts' returns. With no record it gives none. */
export function returnCaveats(ids: readonly AccountId[], snapshot: Snapshot): Notice[] {
  if (ids.length === 0 || !snapshot.record?.eras.length) return [];
  const message = "A pool's members get its return less the pool's own commission, if it takes one.";
  const hasPool = ids.some((id) => poolAccountOf(snapshot, id));
  return [
    ...recordCaveats(snapshot),
    ...(hasPool ? [{ code: 'before-pool-commission' as const, message }] : []),
  ];
}
