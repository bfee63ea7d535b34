import { replanSpreadFor } from '../analysis/plan-spread/own-accounts.js';
import { planSpreadFor, type SpreadPlan } from '../analysis/plan-spread/plan-spread.js';
import { InputError } from '../messages/errors.js';
import { spreadReport } from '../report/plan-spread/plan-spread.js';
import { accountsIn } from './era.js';
import { percentage, whole } from './options/plain-kinds.js';
import { accountList, amount } from './options/staking-kinds.js';
import { readEraWithTrials, SAFE_PLAN_OPTIONS, safePlanAnswer } from './plan.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';

const ACCOUNTS = reply.list(reply.record({ stake: reply.planck, targets: reply.ids }));

export const question = defineQuestion({
  name: 'plan spread',
  summary: 'How to divide a budget to elect as many listed validators as it can',
  options: {
    budget: { ...amount, help: 'New stake to divide among new accounts' },
    using: {
      ...accountList,
      help: 'In place of a budget: your own accounts, to re-plan with the stakes that they have',
    },
    validators: { ...accountList, help: 'The validators to elect: one a line, or a CSV', isRequired: true },
    accounts: {
      ...whole(1, 10_000),
      help: 'The most accounts to use (default: one for each validator, if need be)',
    },
    margin: { ...percentage(90), help: 'In percent: the plan should still work with this much less' },
    ...SAFE_PLAN_OPTIONS,
  },
  output: 'page',
  examples: [
    ['polkadot --budget 20M --validators cohort.csv --margin 5', "A programme's delegation"],
    ['polkadot --using stashes.txt --validators cohort.csv', 'New lists for the accounts that it has'],
  ],
  reply: reply.result('SpreadPlan', {
    accounts: ACCOUNTS,
    elected: reply.ids,
    displaces: reply.ids,
    safe: reply.nullable(reply.record({ accounts: ACCOUNTS, elected: reply.ids })),
  }),

  async answer(asked, context): Promise<Answer<SpreadPlan>> {
    const { budget, using } = asked;
    if ((budget === undefined) === (using === undefined))
      throw new InputError(
        budget
          ? 'Give --budget or --using, and not both.'
          : 'The budget is missing. Give --budget for new stake, or --using for accounts that exist.',
      );
    if (using !== undefined && asked.accounts !== undefined)
      throw new InputError('--accounts bounds new accounts, so it cannot go with --using.');

    const era = await readEraWithTrials(asked, context);
    const { snapshot, options } = era;
    const request = { ...options, validators: accountsIn(options.validators, snapshot, context) };
    const plan = budget
      ? planSpreadFor(snapshot, { ...request, budget: budget(snapshot, 'The budget') }, options)
      : replanSpreadFor(
          snapshot,
          { ...request, using: accountsIn(using ?? [], snapshot, context, 'nominator') },
          options,
        );
    return safePlanAnswer(plan, spreadReport, era, context);
  },
});
