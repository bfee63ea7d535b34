// What the plans share.
import { encodeScenario } from '../files/scenario-file.js';
import type { Scenario } from '../model/scenario.js';
import type { Report } from '../report/report.js';
import { SAVE_OPTIONS } from './options/output.js';
import type { Answer } from './question.js';
import { WHAT_IF_OPTIONS } from './what-if.js';

export const PLAN_OPTIONS = { ...WHAT_IF_OPTIONS, ...SAVE_OPTIONS };

export function planAnswer<Plan extends { scenario: Scenario }>(
  plan: Plan,
  reportOf: (plan: Plan) => Report,
  { save }: { save?: string },
): Answer<Plan> {
  return {
    result: plan,
    view: (result) => ({ report: reportOf(result) }),
    files: save === undefined ? undefined : [{ path: save, text: encodeScenario(plan.scenario) }],
  };
}
