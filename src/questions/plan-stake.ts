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
import { readEraWithTrials, SAFE_PLAN_OPTIONS, safelyActionable, safePlanAnswer } from './plan.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';

export const question = defineQuestion({
  name: 'plan stake',
  summary: "The stake that makes a validator's seat safe, and the least that wins it",
  options: {
    validator: { ...account, help: 'An address in any SS58 prefix or in hex' },
    waiting: { ...toggle, help: 'In place of a validator: the odds and stakes of every waiting candidate' },
    ...SAFE_PLAN_OPTIONS,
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
      safe: reply.nullable(reply.record({ amount: reply.planck, share: { type: 'number' } })),
    }),
  ),

  async answer(asked, context): Promise<Answer<StakePlan | StakePlan[]>> {
    const { validator, waiting = false, save, saveSafe } = asked;
    if (waiting === (validator !== undefined)) throw new InputError('Give either a validator or --waiting.');
    if (waiting && (save ?? saveSafe) !== undefined)
      throw new InputError(
        `${save === undefined ? '--save-safe' : '--save'} takes one plan. Name a validator in place of --waiting.`,
      );

    const era = await readEraWithTrials(asked, context);
    const { snapshot, options } = era;
    if (validator !== undefined)
      return safePlanAnswer(
        planStakeFor(snapshot, parseAccount(validator, snapshot), options),
        stakeReport,
        era,
        context,
      );
    return {
      result: planStakeForWaiting(snapshot, options).map((plan) => safelyActionable(plan, era, context)),
      view: (plans: StakePlan[]) => ({
        report: waitingReport(plans, plans[0] ?? era.supposing(provenanceWithNoPlans(snapshot, options))),
      }),
    };
  },
});
