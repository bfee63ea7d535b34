import { rewardsOf } from '../analysis/rewards/rewards.js';
import type { Rewards } from '../analysis/rewards/types.js';
import { InputError } from '../messages/errors.js';
import { isAccount, notAnAddress, parseAccount } from '../model/accounts.js';
import { DEFAULT_REWARD_ERAS, type RewardChain, type RewardRequest } from '../model/rewards.js';
import type { AccountId } from '../model/snapshot.js';
import { rewardsReport } from '../report/rewards/rewards.js';
import { NAME_OPTIONS } from './options/output.js';
import { U32_MAX, whole, wholeOrRange, type Range } from './options/plain-kinds.js';
import { CONTROL_OPTIONS, SOURCE_OPTIONS } from './options/source.js';
import { account } from './options/staking-kinds.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';

/** The rest are about elections and their cache. */
const { at, timeout, people, onNotice } = SOURCE_OPTIONS;

export const question = defineQuestion({
  name: 'rewards',
  summary: 'What an account earned, through whom, and what is unclaimed',
  options: {
    account: { ...account, help: 'An address in any SS58 prefix or in hex, or pool:ID', isRequired: true },
    era: {
      ...wholeOrRange<number | Omit<Range, 'step'>>(U32_MAX),
      help: 'A finished era, or a range such as 3..7',
    },
    last: {
      ...whole(1, U32_MAX),
      help: `The latest finished eras: this many (default ${DEFAULT_REWARD_ERAS})`,
    },
    at,
    timeout,
    people,
    onNotice,
    ...CONTROL_OPTIONS,
    ...NAME_OPTIONS,
  },
  subject: { option: 'account' },
  source: 'node',
  output: 'page',
  examples: [
    ['ADDRESS polkadot', `The last ${DEFAULT_REWARD_ERAS} eras`],
    ['ADDRESS polkadot --last 84 --table unclaimed', 'All that can still be claimed'],
    ['pool:1 kusama --era 8600..8640 --csv', 'A row for each payment'],
  ],
  reply: reply.result('Rewards', {
    id: reply.text,
    eras: reply.list(
      reply.record({
        era: reply.integer,
        total: reply.planck,
        incentive: reply.planck,
        from: reply.list(
          reply.record({ validator: reply.text, amount: reply.planck, isClaimed: reply.boolean }),
        ),
      }),
    ),
    unclaimed: reply.planck,
    rate: reply.nullable({ type: 'number', description: 'Percent a year, not compounded' }),
  }),

  async answer(options, { withSource, names }): Promise<Answer<Rewards>> {
    const eras = erasAsked(options);
    const accountsOn = (chain: RewardChain): AccountId[] => {
      const id = parseAccount(options.account, { ...chain, names, input: null, spellings: {} });
      if (!isAccount(id)) throw notAnAddress(id);
      return [id];
    };
    const history = await withSource(options, (open) => {
      if (open.readRewards) return open.readRewards({ accountsOn, eras });
      throw new InputError(
        `rewards needs a node, since ${open.kind === 'file' ? 'a file' : 'the sample'} holds no payments. Give a node's URL or a network's name.`,
      );
    });
    return {
      result: rewardsOf(history, history.earners[0], eras),
      view: (result) => ({ report: rewardsReport(result) }),
    };
  },
});

function erasAsked({ era, last }: { era?: number | Range; last?: number }): RewardRequest['eras'] {
  if (era === undefined) return { last: last ?? DEFAULT_REWARD_ERAS };
  if (last !== undefined) throw new InputError('Give either --era or --last.');
  if (typeof era === 'number') return { from: era, to: era };
  if (era.step !== undefined) throw new InputError('A range of eras takes no step.');
  return era;
}
