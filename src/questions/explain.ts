import { explainAccount, type Explanation } from '../analysis/explain/explain.js';
import { parseAccount } from '../model/accounts.js';
import { explanationReport } from '../report/explanation.js';
import { ERA_OPTIONS, readEra } from './era.js';
import { INCENTIVE_OPTIONS, incentiveOf } from './options/recipe.js';
import { account } from './options/staking-kinds.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';

export const question = defineQuestion({
  name: 'explain',
  summary: 'Why a validator, a nominator or a pool fares as it does',
  options: {
    account: { ...account, help: 'An address in any SS58 prefix or in hex, or pool:ID', isRequired: true },
    ...ERA_OPTIONS,
    ...INCENTIVE_OPTIONS,
  },
  subject: { option: 'account' },
  output: 'tables',
  examples: [
    ['ADDRESS polkadot', 'Will it win, or will its stake be active?'],
    ['pool:1', 'A nomination pool, on the bundled sample'],
  ],
  reply: reply.result('Explanation', {
    id: reply.text,
    role: { enum: ['validator', 'nominator', 'idle'] },
    stake: reply.planck,
    isInInput: reply.boolean,
  }),

  async answer(asked, context): Promise<Answer<Explanation>> {
    const { snapshot, options } = await readEra(asked, context);
    const id = parseAccount(options.account, snapshot);
    return {
      result: explainAccount(snapshot, id, { ...options, incentive: incentiveOf(options) }),
      view: (result) => ({ report: explanationReport(result) }),
    };
  },
});
