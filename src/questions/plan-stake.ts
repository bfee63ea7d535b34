import {
  planStakeFor,
  planStakeForWaiting,
  provenanceWithNoPlans,
  type StakePlan,
} from '../analysis/plan-stake/plan-stake.js';
import { InputError } from '../messages/errors.js';
import { parseAccount } from '../model/accounts.js';
import { stakeReport, waitingReport } from '../report/plan-stake/plan-stake.js';
import { toggle } from './options/plain-kinds.js';
import { account } from './options/staking-kinds.js';
import { actionable, PLAN_OPTIONS, planAnswer } from './plan.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';
import { readChangedEra } from './what-if.js';

export const question = defineQuestion({
  name: 'plan stake',
  summary: 'The least stake that would elect a validator',
  options: {
    validator: { ...account, help: 'An address in any SS58 prefix or in hex' },
    waiting: { ...toggle, help: 'In place of a validator: that figure for every waiting candidate' },
    ...PLAN_OPTIONS,
  },
  subject: { option: 'validator', unless: ['waiting'] },
  output: 'page',
  examples: [
    ['ADDRESS polkadot', 'What one validator needs'],
    ['--waiting kusama --csv', 'What each waiting candidate needs'],
  ],
  reply: reply.oneOrList(
    'StakePlans',
    reply.result('StakePlan', {
      validator: reply.text,
      amount: reply.nullable(reply.planck),
      displaces: reply.ids,
    }),
  ),

  async answer(asked, context): Promise<Answer<StakePlan | StakePlan[]>> {
    const { validator, waiting = false, save } = asked;
    if (waiting === (validator !== undefined)) throw new InputError('Give either a validator or --waiting.');
    if (waiting && save !== undefined)
      throw new InputError('--save takes one plan. Name a validator in place of --waiting.');

    const era = await readChangedEra(asked, context);
    const { snapshot, options } = era;
    if (validator !== undefined)
      return planAnswer(
        planStakeFor(snapshot, parseAccount(validator, snapshot), options),
        stakeReport,
        era,
        context,
      );
    return {
      result: planStakeForWaiting(snapshot, options).map((plan) => actionable(plan, era, context)),
      view: (plans: StakePlan[]) => ({
        report: waitingReport(plans, plans[0] ?? era.supposing(provenanceWithNoPlans(snapshot, options))),
      }),
    };
  },
});
