import { GOALS } from '../analysis/plan-nominate/eligible.js';
import { planNominationFor, type NominationPlan } from '../analysis/plan-nominate/plan-nominate.js';
import { InputError } from '../messages/errors.js';
import { nominationReport } from '../report/plan-nominate/plan-nominate.js';
import { accountsIn } from './era.js';
import { readWithListOnChain, type Planned } from './list-on-chain.js';
import { oneOf, percentage } from './options/plain-kinds.js';
import { INCENTIVE_OPTIONS, incentiveOf } from './options/recipe.js';
import { HISTORY_OPTIONS, historyNeeds } from './options/source.js';
import { account, accountList, amount } from './options/staking-kinds.js';
import { TRIAL_OPTIONS, withTrials } from './options/trials.js';
import { PLAN_OPTIONS, planAnswer } from './plan.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';
import { readChangedEra, type ChangedEra } from './what-if.js';

export const question = defineQuestion({
  name: 'plan nominate',
  summary: 'Whom a nominator should name, for a good return that stays active',
  options: {
    stake: { ...amount, help: 'The stake of a new account' },
    account: {
      ...account,
      help: 'In place of a stake: a nominator or pool:ID, to re-plan with the bond that it has',
    },
    goal: {
      ...oneOf(GOALS),
      help: "Return net of commission (default), or the incentive scheme's weakest winners",
    },
    maxCommission: { ...percentage(100), help: 'In percent (default: about ten points over the going rate)' },
    validators: { ...accountList, help: 'The validators to choose from' },
    ...PLAN_OPTIONS,
    ...TRIAL_OPTIONS,
    ...HISTORY_OPTIONS,
    ...INCENTIVE_OPTIONS,
  },
  output: 'page',
  examples: [
    ['polkadot --stake 5000 --max-commission 10', 'Whom to nominate with 5,000 DOT'],
    ['polkadot --account ADDRESS', 'What to change in the list that it has'],
    ['sample:seasons --stake 5000', 'On the bundled sample that has a record'],
  ],
  reply: reply.result('NominationPlan', {
    stake: reply.planck,
    targets: reply.ids,
    isActive: reply.boolean,
    displaces: reply.ids,
  }),

  async answer(asked, context): Promise<Answer<NominationPlan>> {
    const { stake, account: written } = asked;
    if (stake && written !== undefined)
      throw new InputError(
        'Give --stake or --account, and not both. To suppose another bond for the account, add --bond or --unbond.',
      );
    const read = async (): Promise<Planned & { era: ChangedEra<typeof asked> }> => {
      if (written !== undefined) return readWithListOnChain(written, asked, context, historyNeeds(asked));
      if (!stake)
        throw new InputError(
          'The stake is missing. Give --stake for a new account, or --account for one that exists.',
        );
      const era = await readChangedEra(asked, context, historyNeeds(asked));
      return { era, subject: { stake: stake(era.snapshot, 'The stake') }, caveats: [] };
    };

    const { era, subject, caveats } = await read();
    const { snapshot, options } = era;
    const { validators } = options;
    const request = {
      ...subject,
      goal: options.goal,
      maxCommission: options.maxCommission,
      validators: validators === undefined ? undefined : accountsIn(validators, snapshot, context),
      incentive: incentiveOf(options),
    };
    const plan = planNominationFor(snapshot, request, withTrials(options));
    return planAnswer({ ...plan, warnings: [...caveats, ...plan.warnings] }, nominationReport, era, context);
  },
});
