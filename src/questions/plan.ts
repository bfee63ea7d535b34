// What the plans share.
import type { NominationPlan } from '../analysis/plan-nominate/plan-nominate.js';
import type { SpreadPlan } from '../analysis/plan-spread/plan-spread.js';
import type { StakePlan } from '../analysis/plan-stake/plan-stake.js';
import { callsFor, type UnsignedCall } from '../analysis/signing/plan-calls.js';
import { encodeScenario } from '../files/scenario-file.js';
import { InputError } from '../messages/errors.js';
import { distinct, type Notice } from '../messages/notice.js';
import type { Scenario } from '../model/scenario.js';
import { withCalls, withSafeCalls } from '../report/parts/plans.js';
import type { Report } from '../report/report.js';
import { CLI, inGroup, type Values } from './options/option.js';
import { SAVE_OPTIONS } from './options/output.js';
import { HISTORY_OPTIONS, historyNeeds } from './options/source.js';
import { pathToWrite } from './options/staking-kinds.js';
import { TRIAL_OPTIONS, withTrials } from './options/trials.js';
import type { Answer, Context } from './question.js';
import { readChangedEra, WHAT_IF_OPTIONS, type ChangedEra, type Supposing } from './what-if.js';

export const PLAN_OPTIONS = { ...WHAT_IF_OPTIONS, ...SAVE_OPTIONS };

/** For the plans that have a safe one beside the tightest. */
export const SAFE_PLAN_OPTIONS = {
  ...PLAN_OPTIONS,
  ...inGroup('Output', {
    save: { ...SAVE_OPTIONS.save, help: 'Also save the tightest plan as a scenario, for --scenario' },
    saveSafe: { ...pathToWrite, help: 'The same for the safe plan', only: CLI },
  }),
  ...TRIAL_OPTIONS,
  ...HISTORY_OPTIONS,
};

type Plan = StakePlan | SpreadPlan | NominationPlan;

export interface Actionable extends Supposing {
  /** Unsigned, one for each signer. They make the plan's own changes, and none that it only supposes. */
  calls: UnsignedCall[];
}

export interface SafeCalls {
  safe: { calls: UnsignedCall[]; scenario: Scenario } | null;
}

type PlannedEra = ChangedEra<{ save?: string; saveSafe?: string }>;

/** Past eras say how much the trials move. */
export function readEraWithTrials<Asked extends Values<typeof SAFE_PLAN_OPTIONS>>(
  asked: Asked,
  context: Context,
): Promise<ChangedEra<Asked>> {
  if (asked.saveSafe !== undefined && asked.trials === 0)
    throw new InputError('A safe plan needs trials, so --save-safe cannot go with --trials 0.');
  if (asked.saveSafe !== undefined && asked.saveSafe === asked.save)
    throw new InputError('--save and --save-safe need a file each.');
  return readChangedEra(withTrials(asked), context, asked.trials === 0 ? {} : historyNeeds(asked));
}

/** A call that would fail, or lock up a stake that earns nothing, is not offered. A spread has only calls that were tried. */
function isWorthSigning(plan: Plan): boolean {
  if ('goal' in plan) return plan.isActive && !plan.isRefused && plan.commission !== 100;
  return 'budget' in plan || (plan.hasRoom && !plan.blocked);
}

export function actionable<Each extends Plan>(
  plan: Each,
  era: PlannedEra,
  { nodeUrl }: Context,
): Each & Actionable {
  const { calls, warnings } = isWorthSigning(plan)
    ? callsFor(plan.scenario, era.snapshot, nodeUrl)
    : { calls: [], warnings: [] };
  return era.supposing({ ...plan, warnings: [...plan.warnings, ...warnings], calls });
}

export function planAnswer<Each extends Plan>(
  plan: Each,
  reportOf: (plan: Each) => Report,
  era: PlannedEra,
  context: Context,
): Answer<Each & Actionable> {
  const result = actionable(plan, era, context);
  const { save } = era.options;
  return {
    result,
    view: (finished) => ({
      report: withCalls(reportOf(finished), finished.calls),
    }),
    files: save === undefined ? undefined : [{ path: save, text: encodeScenario(result.scenario) }],
  };
}

export function safelyActionable<Each extends StakePlan | SpreadPlan>(
  plan: Each,
  era: PlannedEra,
  context: Context,
): Each & Actionable & SafeCalls {
  const result: Each & Actionable = actionable(plan, era, context);
  const acted = plan.safe && actionable<Plan>({ ...plan, scenario: plan.safe.scenario }, era, context);
  const added: SafeCalls & { warnings: Notice[] } = {
    warnings: distinct([...result.warnings, ...(acted?.warnings ?? [])]),
    safe: acted && { ...plan.safe, scenario: acted.scenario, calls: acted.calls },
  };
  return { ...result, ...added };
}

/** `--save` has always written the plan of `scenario`, and programs rely on that. */
export function safePlanAnswer<Each extends StakePlan | SpreadPlan>(
  plan: Each,
  reportOf: (plan: Each) => Report,
  era: PlannedEra,
  context: Context,
): Answer<Each & Actionable & SafeCalls> {
  const result = safelyActionable(plan, era, context);
  const { save, saveSafe } = era.options;
  const { scenario, safe } = result;
  if (saveSafe !== undefined && !safe)
    throw new InputError(
      plan.odds
        ? 'No amount makes this seat safe, so --save-safe has nothing to save.'
        : 'A decided era has no safe plan, so --save-safe has nothing to save.',
    );
  const savesOnlyTightest = save !== undefined && saveSafe === undefined;
  return {
    result,
    view: (finished) => {
      const report = withCalls(reportOf(finished), finished.calls);
      return {
        report: safe && hasOwnSafePlan(plan) ? withSafeCalls(report, safe.calls, savesOnlyTightest) : report,
      };
    },
    files: [
      ...(save === undefined ? [] : [{ path: save, text: encodeScenario(scenario) }]),
      ...(saveSafe === undefined || !safe ? [] : [{ path: saveSafe, text: encodeScenario(safe.scenario) }]),
    ],
  };
}

const hasOwnSafePlan = (plan: StakePlan | SpreadPlan): boolean =>
  'budget' in plan ? plan.safe?.isTightest === false : plan.safe?.amount !== plan.amount;
