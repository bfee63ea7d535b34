import { VALIDATOR_ORDERS, validatorsOf, type ValidatorList } from '../analysis/validators/validators.js';
import { validatorsReport } from '../report/validators/validators.js';
import { oneOf } from './options/plain-kinds.js';
import { HISTORY_OPTIONS, historyNeeds } from './options/source.js';
import { TRIAL_OPTIONS, withTrials } from './options/trials.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';
import { readChangedEra, WHAT_IF_OPTIONS } from './what-if.js';

const percent = { type: 'number', description: 'In percent' };

export const question = defineQuestion({
  name: 'validators',
  summary: "Every candidate's record, and the return to expect of it",
  options: {
    sort: {
      ...oneOf(VALIDATOR_ORDERS),
      help: `The order: ${VALIDATOR_ORDERS.join(', ')} (default return)`,
    },
    ...WHAT_IF_OPTIONS,
    ...TRIAL_OPTIONS,
    ...HISTORY_OPTIONS,
  },
  output: 'page',
  examples: [
    ['polkadot', 'The best expected return first'],
    ['kusama --history 84 --csv', 'As far back as the chain keeps, for a spreadsheet'],
    ['--sort slashes', 'Who was slashed, on the bundled sample'],
  ],
  reply: reply.result('Validators', {
    networkRate: reply.nullable(percent),
    validators: reply.list(
      reply.record({
        id: reply.text,
        wins: reply.boolean,
        support: reply.nullable(reply.planck),
        commission: reply.nullable(percent),
        highestCommission: reply.nullable(percent),
        erasElected: reply.nullable(reply.integer),
        points: reply.nullable({ type: 'number', description: '1 is the average of the same eras' }),
        slashes: reply.nullable(
          reply.list(reply.record({ era: reply.integer, fraction: percent, isPending: reply.boolean })),
        ),
        expectedReturn: reply.nullable(percent),
      }),
    ),
  }),

  async answer(asked, context): Promise<Answer<ValidatorList>> {
    const { snapshot, options, supposing } = await readChangedEra(withTrials(asked), context, {
      ...historyNeeds(asked),
      isAboutRecord: true,
    });
    return {
      result: supposing(validatorsOf(snapshot, options)),
      view: (result) => ({ report: validatorsReport(result) }),
    };
  },
});
