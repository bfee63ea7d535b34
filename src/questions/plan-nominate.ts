import { planNominationFor, type NominationPlan } from '../analysis/plan/nominate.js';
import { nominationReport } from '../report/plans.js';
import { accountsIn } from './era.js';
import { percentage } from './options/plain-kinds.js';
import { INCENTIVE_OPTIONS, incentiveOf } from './options/recipe.js';
import { accountList, amount } from './options/staking-kinds.js';
import { PLAN_OPTIONS, planAnswer } from './plan.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';
import { readChangedEra } from './what-if.js';

export const question = defineQuestion({
  name: 'plan nominate',
  summary: 'Whom a nominator should name to stay active',
  options: {
    stake: { ...amount, help: 'The stake', isRequired: true },
    maxCommission: { ...percentage(100), help: 'In percent (default: about ten points over the going rate)' },
    validators: { ...accountList, help: 'The validators to choose from' },
    ...PLAN_OPTIONS,
    ...INCENTIVE_OPTIONS,
  },
  output: 'tables',
  examples: [['polkadot --stake 5000 --max-commission 10', 'Targets for 5,000 DOT']],
  reply: reply.result('NominationPlan', {
    stake: reply.planck,
    targets: reply.ids,
    isActive: reply.boolean,
    displaces: reply.ids,
  }),

  async answer(asked, context): Promise<Answer<NominationPlan>> {
    const era = await readChangedEra(asked, context);
    const { snapshot, options } = era;
    const { validators } = options;
    const request = {
      ...options,
      stake: options.stake(snapshot, 'The stake'),
      validators: validators === undefined ? undefined : accountsIn(validators, snapshot, context),
      incentive: incentiveOf(options),
    };
    return planAnswer(planNominationFor(snapshot, request, options), nominationReport, era, context);
  },
});
