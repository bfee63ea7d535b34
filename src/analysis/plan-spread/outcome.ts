// What a spread does, whether its accounts are new or a holder's own.
import type { Notice } from '../../messages/notice.js';
import type { Scenario } from '../../model/scenario.js';
import { countOf, type CandidateOdds } from '../odds/odds.js';
import { Trials } from '../odds/trials.js';
import type { Planner } from '../plans/planner.js';
import type { Rejection } from '../run/rejection.js';
import { chooseSafePlan, type RatedPlan, type SafeGoal } from './safe-search.js';

export interface PlannedAccount {
  /** For a new account, its name in the plan's scenario. */
  id: string;
  stake: bigint;
  targets: string[];
  /** Against its present list. */
  added: string[];
  dropped: string[];
  /** Whether any of its stake backs a winner under the plan. */
  isActive: boolean;
}

export interface SpreadOutcome {
  accounts: PlannedAccount[];
  /** The listed validators who win under the plan, and those of them who did not before. */
  elected: string[];
  gained: string[];
  /** Those of `elected` who also win with the margin taken off. */
  electedWithMargin: string[];
  notElected: string[];
  displaces: string[];
  /** Why the chain would not take the election with the plan. */
  rejection: Rejection | null;
  scenario: Scenario;
}

export interface SafeSpread extends Omit<SpreadOutcome, 'elected'> {
  /** The listed validators who are safe with this plan, and all who win today's election with it. */
  elected: string[];
  seated: string[];
  /** How many are safe with no plan. */
  safeWithout: number;
  /** No plan was found that does better than the tightest, so this is that one. */
  isTightest: boolean;
  odds: CandidateOdds[];
  /** Those that are about this plan alone. */
  warnings: Notice[];
}

export interface SpreadOdds {
  /** Of the listed candidates, under the tightest plan. `null` with no trials, or for a decided era, as is `safe`. */
  odds: CandidateOdds[] | null;
  trials: number;
  safe: SafeSpread | null;
}

/** `winners` and `robust` are candidates' indices. */
export function seatsUnder(
  planner: Planner,
  wanted: ReadonlySet<number>,
  winners: readonly number[],
  robust: readonly number[],
): Pick<SpreadOutcome, 'elected' | 'gained' | 'electedWithMargin' | 'notElected'> {
  const elected = [...wanted].filter((candidate) => winners.includes(candidate));
  return {
    elected: planner.spell(elected),
    gained: planner.spell(elected.filter((candidate) => !planner.seated.has(candidate))),
    electedWithMargin: planner.spell(elected.filter((candidate) => robust.includes(candidate))),
    notElected: planner.spell([...wanted].filter((candidate) => !winners.includes(candidate))),
  };
}

/** `outcomeOf` runs the whole election. */
export function spreadOdds<Plan>(
  planner: Planner,
  goalOf: () => SafeGoal<Plan>,
  outcomeOf: (plan: Plan, robust: readonly number[]) => SpreadOutcome & { warnings?: Notice[] },
): SpreadOdds {
  const trials = Trials.of(planner);
  if (!trials) return { odds: null, trials: 0, safe: null };
  const { unchanged, tightest, safest } = chooseSafePlan(trials, goalOf());
  const listed = ({ odds }: RatedPlan<Plan>): CandidateOdds[] =>
    Array.from(odds, ([candidate, its]) => ({ id: planner.spell([candidate])[0], ...its }));
  const { warnings = [], ...outcome } = outcomeOf(safest.plan, safest.robust);
  const safe: SafeSpread = {
    ...outcome,
    elected: planner.spell(safest.safe),
    seated: outcome.elected,
    safeWithout: unchanged.safe.length,
    isTightest: safest === tightest,
    odds: listed(safest),
    warnings,
    scenario: { ...outcome.scenario, name: 'the safe spread plan' },
  };
  return { odds: listed(tightest), trials: countOf(trials), safe };
}
