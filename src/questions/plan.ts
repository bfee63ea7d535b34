// What the plans share.
import type { NominationPlan } from '../analysis/plan-nominate/plan-nominate.js';
import type { SpreadPlan } from '../analysis/plan-spread/plan-spread.js';
import type { StakePlan } from '../analysis/plan-stake/plan-stake.js';
import { callsFor, type UnsignedCall } from '../analysis/signing/plan-calls.js';
import { encodeScenario } from '../files/scenario-file.js';
import { withCalls } from '../report/parts/plans.js';
import type { Report } from '../report/report.js';
import { SAVE_OPTIONS } from './options/output.js';
import type { Answer, Context } from './question.js';
import { WHAT_IF_OPTIONS, type ChangedEra, type Supposing } from './what-if.js';

export const PLAN_OPTIONS = { ...WHAT_IF_OPTIONS, ...SAVE_OPTIONS };

type Plan = StakePlan | SpreadPlan | NominationPlan;

export interface Actionable extends Supposing {
  /** Unsigned, one for each signer. They make the plan's own changes, and none that it only supposes. */
  calls: UnsignedCall[];
}

type PlannedEra = ChangedEra<{ save?: string }>;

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
