import { withContest } from '../analysis/explain/contest.js';
import { explainAccount, explainAccounts, type Explanation } from '../analysis/explain/explain.js';
import { accountsRunBy } from '../analysis/explain/operator.js';
import { worstFirst } from '../analysis/explain/worst-first.js';
import { USUAL_EXITS } from '../analysis/seats/risk.js';
import { InputError } from '../messages/errors.js';
import { grouped } from '../messages/words.js';
import { parseAccount } from '../model/accounts.js';
import { explanationReport } from '../report/explain/explain.js';
import { runContest } from './contest.js';
import { accountsIn } from './era.js';
import { whole } from './options/plain-kinds.js';
import { INCENTIVE_OPTIONS, incentiveOf } from './options/recipe.js';
import { checkTime, CONTEST_OPTIONS } from './options/solvers.js';
import { HISTORY_OPTIONS, historyNeeds } from './options/source.js';
import { account, accountList } from './options/staking-kinds.js';
import { TRIAL_OPTIONS, withTrials } from './options/trials.js';
import { defineQuestion, type Answer, type View } from './question.js';
import * as reply from './replies.js';
import { readChangedEra, WHAT_IF_OPTIONS } from './what-if.js';

/** Room for all of Kusama's seats. */
const MOST_ACCOUNTS = 1_000;

/** More than any chain's input holds. */
const MOST_EXITS = 50_000;

export const question = defineQuestion({
  name: 'explain',
  summary: 'Why a validator, a nominator or a pool fares as it does',
  options: {
    account: { ...account, help: 'An address in any SS58 prefix or in hex, or pool:ID' },
    accounts: { ...accountList, help: 'In place of an account: a file of them, for a row each' },
    operator: {
      ...account,
      help: 'In place of an account: this one and its subs that validate, for a row each',
    },
    exits: {
      ...whole(1, MOST_EXITS),
      help: `How many of the largest voters' exits to try (default ${USUAL_EXITS})`,
    },
    ...WHAT_IF_OPTIONS,
    ...TRIAL_OPTIONS,
    ...HISTORY_OPTIONS,
    ...CONTEST_OPTIONS,
    ...INCENTIVE_OPTIONS,
  },
  subject: { option: 'account', unless: ['accounts', 'operator'] },
  output: 'page',
  examples: [
    ['ADDRESS polkadot', 'Will it win, or will its stake be active?'],
    ['ADDRESS polkadot --bond ADDRESS=2400', 'The same, after a change'],
    ['--accounts mine.txt polkadot', 'A row for each, the worst first'],
    ['pool:1', 'A nomination pool, on the bundled sample'],
  ],
  reply: reply.oneOrList(
    'Explanations',
    reply.result('Explanation', {
      id: reply.text,
      role: { enum: ['validator', 'nominator', 'idle'] },
      stake: reply.planck,
      isInInput: reply.boolean,
    }),
  ),

  async answer(asked, context): Promise<Answer<Explanation | Explanation[]>> {
    const { account, accounts, operator } = asked;
    const subjects = [account, accounts, operator].filter((given) => given !== undefined).length;
    if (subjects !== 1) {
      const fault = subjects === 0 ? 'The account is missing.' : 'Those do not go together.';
      throw new InputError(`${fault} Give one of an account, --accounts and --operator.`);
    }

    checkTime(asked, asked.contested, '--contested');

    const { snapshot, options, supposing } = await readChangedEra(
      withTrials(asked),
      context,
      historyNeeds(asked),
    );
    const settings = { ...options, incentive: incentiveOf(options) };
    const view = (result: Explanation | Explanation[]): View => ({
      report: explanationReport(result),
    });
    const finished = async (explanations: Explanation[]): Promise<Explanation[]> => {
      if (!options.contested) return explanations.map(supposing);
      if (!explanations.some(({ role }) => role === 'validator'))
        throw new InputError(
          '--contested is about seats, so it needs a validator. For all seats: predict --contested',
        );
      const found = await runContest(snapshot, options, context);
      return explanations.map((each) => supposing(withContest(each, found)));
    };
    if (account !== undefined) {
      const [result] = await finished([explainAccount(snapshot, parseAccount(account, snapshot), settings)]);
      return { result, view };
    }

    const { ids, caveats } =
      operator === undefined
        ? { ids: accountsIn(accounts ?? [], snapshot, context, 'account'), caveats: [] }
        : accountsRunBy(snapshot, parseAccount(operator, snapshot));
    if (ids.length === 0) throw new InputError('The list of accounts is empty.');
    if (ids.length > MOST_ACCOUNTS)
      throw new InputError(
        `That is ${grouped(ids.length)} accounts, where the limit is ${grouped(MOST_ACCOUNTS)}.`,
      );
    const explanations = explainAccounts(snapshot, ids, settings).map((each) => ({
      ...each,
      warnings: [...caveats, ...each.warnings],
    }));
    return { result: await finished(explanations.sort(worstFirst)), view };
  },
});
