import type { IncentiveOptions } from '../../election/incentive.js';
import { ascending } from '../../election/numeric/amounts.js';
import { spellerFor } from '../../model/accounts.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { commissionInPercent, earningsOf, givenBy, inPercent, type Earnings } from '../backing/backing.js';
import { countOf } from '../odds/odds.js';
import { returnOver, timesLandedOn } from '../odds/returns.js';
import { planCaveats, type PlanBasis } from '../plans/caveats.js';
import { Planner } from '../plans/planner.js';
import type { Concern } from '../record/concerns.js';
import { stakeReturnOf, type StakeReturn } from '../record/stake-return.js';
import { Rerun } from '../rerun/rerun.js';
import type { PreparedElection, RunOptions } from '../run/prepared-election.js';
import { provenanceOf, type Provenance } from '../run/provenance.js';
import { entryStake } from '../seats/stake-needed.js';
import { chilledSinceFreeze, prefsToday } from '../state/today.js';
import { judgeOf } from './best-return.js';
import { accountWarnings, fewChoicesWarnings, listWarnings, recordWarnings } from './caveats.js';
import { DROPOUTS, eligibleIn, type Conditions, type Goal, type Reason } from './eligible.js';
import { bondedAccount, existingNominator, newNominator, type Tried } from './nominator.js';
import { searchForReturn, searchForWeakest, type ChosenList, type Search } from './search.js';

export type NominationRequest = Conditions & {
  goal?: Goal;
  incentive?: IncentiveOptions;
} & ({ stake: bigint } | { account: AccountId });

/** `pays-less` could draw the stake from a better target. `outranked` is good enough, but the list is full. */
export type DropReason = Concern | 'not-a-candidate' | 'too-dear' | 'not-listed' | 'pays-less' | 'outranked';

export interface NominationPlan extends Provenance, PlanBasis, Earnings, StakeReturn {
  goal: Goal;
  /** `null` for a new account. */
  account: string | null;
  stake: bigint;
  targets: string[];
  /** The same, with why each was chosen and how it fares under the plan. Commission is in percent. */
  choices: {
    id: string;
    reason: Reason;
    commission: number | null;
    support: bigint;
    stake: bigint;
    /** In percent a year, at that support. `null` with no seat, or no record. */
    expectedReturn: number | null;
    /** With trials: the share of them that it wins, and in how many of `overTrials.count` it gets some of the stake. */
    share?: number;
    timesBacked?: number;
  }[];
  /** How many trials the shares rest on. */
  trials: number;
  /** How the account fares with the list that it has. `null` for a new one. */
  present: (StakeReturn & { targets: string[]; isActive: boolean }) | null;
  added: string[];
  dropped: { id: string; reason: DropReason }[];
  /** In percent a year, before commission. `null` with no record. */
  networkRate: number | null;
  /** In percent: the limit that was kept, asked for or not. `null` where the source has no commissions. */
  maxCommission: number | null;
  /** The candidates that only this limit kept out. */
  tooDear: string[];
  /** Those that met the conditions, and that their record kept out. */
  passedOver: { id: string; reason: Concern }[];
  /** The chain would take a new nominator, or the account is one already. */
  hasRoom: boolean;
  /** The chain would refuse the account any new list. The figures are then those of its present one. */
  isRefused: boolean;
  isInInput: boolean;
  /** For a new account that is not in the input: the least stake with which it would be, if any. */
  leastStake: bigint | null;
  isActive: boolean;
  /** The stake was still active when this many targets were taken out of the election, those holding it first. */
  survivesDropouts: number;
  displaces: string[];
  scenario: Scenario;
}

export function planNominationFor(
  snapshot: Snapshot,
  request: NominationRequest,
  options: RunOptions = {},
): NominationPlan {
  const { goal = 'return', incentive } = request;
  const holder = 'account' in request ? bondedAccount(snapshot, request.account) : request.stake;
  const planner = Planner.on(snapshot, options);
  const nominator =
    typeof holder === 'bigint' ? newNominator(planner, holder) : existingNominator(planner, holder);
  const { id, currentTargets, asItIs } = nominator;
  const { allowed, limit, tooDear } = eligibleIn(planner, request, currentTargets);
  const judge = judgeOf(snapshot);
  const search = { planner, nominator, judge, allowed };
  const found = goal === 'return' ? searchForReturn(search) : searchForWeakest(search, incentive);

  const { list, tried } = found;
  const { winners, rejection, obstacle, isRefused } = tried;
  const targets = [...list.keys()];
  const dropped = [...new Set(currentTargets)].filter((target) => !list.has(target));
  const prefs = prefsToday(snapshot);
  const spell = spellerFor(snapshot);
  const given = givenBy(id, winners, snapshot);
  const givenTo = (target: AccountId): bigint => given.get(spell(target)) ?? 0n;
  const totals = new Map(winners.map((winner) => [winner.id, winner.total * snapshot.limits.voteFactor]));
  const isActive = given.size > 0;
  const holdersFirst = targets.toSorted((a, b) => ascending(givenTo(b), givenTo(a)));
  const survivesDropouts = isActive && !isRefused ? dropoutsSurvived(tried.prepared, holdersFirst) : 0;

  const returnWith = (each: Tried): StakeReturn =>
    returnOver(
      each.landings(),
      snapshot,
      judge.model,
      stakeReturnOf(id, each.winners, snapshot, judge.model),
    );
  const landings = tried.landings();
  const shares = landings.length > 0 ? tried.trials?.sharesOf(targets) : undefined;

  const warnings = [
    ...accountWarnings(search, isRefused ? [] : dropped),
    ...listWarnings(search, request.validators ?? [], targets),
    ...(obstacle ? [obstacle] : fewChoicesWarnings(search, found, isActive, survivesDropouts)),
    ...recordWarnings(search, goal, targets),
  ];
  return {
    ...provenanceOf(snapshot, planCaveats(planner, rejection, warnings)),
    basis: planner.era.basis,
    rejection,
    goal,
    account: asItIs && spell(id),
    stake: nominator.stake,
    targets: targets.map(spell),
    choices: Array.from(list, ([target, reason]) => {
      const support = totals.get(target) ?? 0n;
      return {
        id: spell(target),
        reason,
        commission: commissionInPercent(prefs.get(target)),
        support,
        stake: givenTo(target),
        expectedReturn: support > 0n ? (judge.model?.expectedReturn(target, support) ?? null) : null,
        ...(shares && {
          share: shares.get(target),
          timesBacked: timesLandedOn(landings, (validator) => validator === target),
        }),
      };
    }),
    trials: shares ? countOf(tried.trials) : 0,
    present: asItIs && {
      targets: currentTargets.map(spell),
      isActive: givenBy(id, asItIs.winners, snapshot).size > 0,
      ...returnWith(asItIs),
    },
    added: targets.filter((target) => !currentTargets.includes(target)).map(spell),
    dropped: dropped.map((target) => ({
      id: spell(target),
      reason: whyDropped(target, search, found, tooDear),
    })),
    ...returnWith(tried),
    networkRate: judge.model?.networkRate ?? null,
    maxCommission: limit === null ? null : inPercent(limit),
    tooDear: tooDear.map(spell),
    passedOver: [...judge.concerns].flatMap(([target, reason]) =>
      goal === 'return' && allowed.has(target) ? { id: spell(target), reason } : [],
    ),
    hasRoom: nominator.hasRoom,
    isRefused,
    isInInput: tried.isInInput,
    leastStake: asItIs || tried.isInInput ? null : entryStake(planner),
    isActive,
    survivesDropouts,
    ...earningsOf(id, winners, snapshot, prefs, incentive),
    displaces: tried === asItIs ? [] : tried.displaces,
    scenario: tried.scenario,
  };
}

function whyDropped(
  id: AccountId,
  { planner, judge, allowed }: Search,
  { goodEnough }: ChosenList,
  tooDear: readonly AccountId[],
): DropReason {
  if (goodEnough.has(id)) return 'outranked';
  if (!planner.prepared.election.candidateIndex.has(id) || chilledSinceFreeze(planner.snapshot).has(id))
    return 'not-a-candidate';
  if (tooDear.includes(id)) return 'too-dear';
  return allowed.has(id) ? (judge.concerns.get(id) ?? 'pays-less') : 'not-listed';
}

function dropoutsSurvived(prepared: PreparedElection, targets: readonly AccountId[]): number {
  const rerun = new Rerun(prepared);
  for (let dropouts = Math.min(DROPOUTS, targets.length - 1); dropouts > 0; dropouts--) {
    const winners = rerun.winners({ withdrawn: targets.slice(0, dropouts), ignoresCut: true });
    if (winners.some((winner) => targets.includes(winner))) return dropouts;
  }
  return 0;
}
