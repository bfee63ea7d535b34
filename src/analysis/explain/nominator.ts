import type { IncentiveOptions } from '../../election/incentive.js';
import { sum } from '../../election/numeric/amounts.js';
import { backersWithOwn } from '../../election/score.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId } from '../../model/snapshot.js';
import { commissionInPercent, earningsOf, givenBy, type Earnings } from '../backing/backing.js';
import { returnOver, timesLandedOn, type Landings } from '../odds/returns.js';
import { concernsIn, type Concern } from '../record/concerns.js';
import { returnModelOf } from '../record/return-model.js';
import { stakeReturnOf, type StakeReturn } from '../record/stake-return.js';
import { chilledSinceFreeze } from '../state/today.js';
import type { AccountInEra } from './account-in-era.js';

export interface Nomination {
  id: string;
  /** `inactive` won, but gets none of this stake. */
  status: 'active' | 'inactive' | 'waiting' | 'not-a-candidate';
  stake: bigint;
  support: bigint;
  /** In percent: today's, and on a decided era that at its freeze. */
  commission: number | null;
  /** It has stopped validating since the freeze. */
  hasChilled: boolean;
  /** What its record has against it. */
  concern: Concern | null;
  /** With trials: in how many of `overTrials.count` it gets some of the stake. */
  timesBacked?: number;
}

export interface NominatorFigures extends Earnings, StakeReturn {
  /** In percent a year, before commission. `null` with no record. */
  networkRate: number | null;
  /** In planck: `expectedReturn` on its active stake. With trials it is on the whole stake, since the mean counts those in which it is idle. */
  yearlyPay: bigint | null;
  targets: Nomination[];
  /** On a decided era with its input: how many winners it backs in our own run of that, by the usual recipe, and with how much. */
  ourRun: { active: number; stake: bigint } | null;
}

export function explainNominator(
  account: AccountInEra,
  incentive?: IncentiveOptions,
  landings?: Landings,
): NominatorFigures {
  const { snapshot, id, era, ordinaryWinners, prefs, staker } = account;
  const inOurRun = ordinaryWinners && givenBy(id, ordinaryWinners, snapshot);
  const model = returnModelOf(snapshot);
  const targets = nominationsOf(account, concernsIn(snapshot, model), landings);
  const outlook = returnOver(
    landings,
    snapshot,
    model,
    stakeReturnOf(id, era.result.winners, snapshot, model),
  );
  const earning = outlook.overTrials && staker ? staker.stake : sum(targets.map(({ stake }) => stake));
  return {
    targets,
    ...outlook,
    networkRate: model?.networkRate ?? null,
    yearlyPay:
      outlook.expectedReturn === null
        ? null
        : (earning * BigInt(Math.round(outlook.expectedReturn * 1e7))) / 1_000_000_000n,
    ...earningsOf(id, era.result.winners, snapshot, prefs, incentive),
    ourRun: inOurRun && { active: inOurRun.size, stake: sum(inOurRun.values()) },
  };
}

function nominationsOf(
  { snapshot, id, era, staker, prefs }: AccountInEra,
  concerns: ReadonlyMap<AccountId, Concern>,
  landings: Landings = [],
): Nomination[] {
  const { winners } = era.result;
  const spell = spellerFor(snapshot);
  const given = givenBy(id, winners, snapshot);
  const totals = new Map(winners.map((winner) => [winner.id, winner.total * snapshot.limits.voteFactor]));
  const chilled = chilledSinceFreeze(snapshot);
  // The exposures count even where the input is gone, or does not account for them.
  const backed = winners.filter((winner) => backersWithOwn(winner).some((backer) => backer.id === id));
  return [...new Set([...(staker?.targets ?? []), ...backed.map((winner) => winner.id)])].map((target) => {
    const stake = given.get(spell(target)) ?? 0n;
    const unseated = era.prepared.election.candidateIndex.has(target) ? 'waiting' : 'not-a-candidate';
    return {
      id: spell(target),
      status: stake > 0n ? 'active' : totals.has(target) ? 'inactive' : unseated,
      stake,
      support: totals.get(target) ?? 0n,
      commission: commissionInPercent(prefs.get(target)),
      hasChilled: chilled.has(target),
      concern: concerns.get(target) ?? null,
      ...(landings.length > 0 && { timesBacked: timesLandedOn(landings, (each) => each === target) }),
    };
  });
}
