import { explainAccount, type Explanation } from '../analysis/explain/explain.js';
import { parseAccount } from '../model/accounts.js';
import { explanationReport } from '../report/explanation.js';
import { INCENTIVE_OPTIONS, incentiveOf } from './options/recipe.js';
import { HISTORY_OPTIONS, historyNeeds } from './options/source.js';
import { account } from './options/staking-kinds.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';
import { readChangedEra, WHAT_IF_OPTIONS } from './what-if.js';

export const question = defineQuestion({
  name: 'explain',
  summary: 'Why a validator, a nominator or a pool fares as it does',
  options: {
    account: { ...account, help: 'An address in any SS58 prefix or in hex, or pool:ID', isRequired: true },
    ...WHAT_IF_OPTIONS,
    ...HISTORY_OPTIONS,
    ...INCENTIVE_OPTIONS,
  },
  subject: { option: 'account' },
  output: 'tables',
  examples: [
    ['ADDRESS polkadot', 'Will it win, or will its stake be active?'],
    ['ADDRESS polkadot --bond ADDRESS=2400', 'The same, after a change'],
    ['pool:1', 'A nomination pool, on the bundled sample'],
  ],
  reply: reply.result('Explanation', {
    id: reply.text,
    role: { enum: ['validator', 'nominator', 'idle'] },
    stake: reply.planck,
    isInInput: reply.boolean,
  }),

  async answer(asked, context): Promise<Answer<Explanation>> {
    const { snapshot, options, supposing } = await readChangedEra(asked, context, historyNeeds(asked));
    const id = parseAccount(options.account, snapshot);
    return {
      result: supposing(explainAccount(snapshot, id, { ...options, incentive: incentiveOf(options) })),
      view: (result) => ({ report: explanationReport(result) }),
    };
  },
});
