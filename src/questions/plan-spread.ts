import { planSpreadFor, type SpreadPlan } from '../analysis/plan/spread.js';
import { spreadReport } from '../report/plans.js';
import { accountsIn } from './era.js';
import { percentage, whole } from './options/plain-kinds.js';
import { accountList, amount } from './options/staking-kinds.js';
import { PLAN_OPTIONS, planAnswer } from './plan.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';
import { readChangedEra } from './what-if.js';

export const question = defineQuestion({
  name: 'plan spread',
  summary: 'How to divide a budget to elect as many listed validators as it can',
  options: {
    budget: { ...amount, help: 'The new stake to divide', isRequired: true },
    validators: { ...accountList, help: 'The validators to elect: one a line, or a CSV', isRequired: true },
    accounts: {
      ...whole(1, 10_000),
      help: 'The most accounts to use (default: one for each validator, if need be)',
    },
    margin: { ...percentage(90), help: 'In percent: the plan should still work with this much less' },
    ...PLAN_OPTIONS,
  },
  output: 'tables',
  examples: [['polkadot --budget 20M --validators cohort.csv --margin 5', "A programme's delegation"]],
  reply: reply.result('SpreadPlan', {
    accounts: reply.list(reply.record({ stake: reply.planck, targets: reply.ids })),
    elected: reply.ids,
    displaces: reply.ids,
  }),

  async answer(asked, context): Promise<Answer<SpreadPlan>> {
    const { snapshot, options, supposing } = await readChangedEra(asked, context);
    const request = {
      ...options,
      budget: options.budget(snapshot, 'The budget'),
      validators: accountsIn(options.validators, snapshot, context),
    };
    return planAnswer(supposing(planSpreadFor(snapshot, request, options)), spreadReport, options);
  },
});
