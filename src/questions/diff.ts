import { REASONS } from '../analysis/diff/causes.js';
import { diffOf, type Diff } from '../analysis/diff/diff.js';
import { InputError } from '../messages/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import { diffReport } from '../report/diff/diff.js';
import { accountsIn } from './era.js';
import type { OpenSource } from './host.js';
import { LOCAL, type Values } from './options/option.js';
import { NAME_OPTIONS } from './options/output.js';
import { SOURCE_OPTIONS } from './options/source.js';
import { accountList, source } from './options/staking-kinds.js';
import { defineQuestion, type Answer, type Context } from './question.js';
import * as reply from './replies.js';

const OPTIONS = {
  new: {
    ...source,
    help: 'The newer snapshot, or a node. Without it, a node compares its last decided era with now',
    only: LOCAL,
  },
  accounts: { ...accountList, help: 'A file of your validators or nominators: only what concerns them' },
  ...SOURCE_OPTIONS,
  era: { ...SOURCE_OPTIONS.era, help: 'The newer era (default: the earliest that is not decided)' },
  ...NAME_OPTIONS,
};

const seat = reply.named(
  'SeatCauses',
  reply.record({
    id: reply.text,
    reason: { enum: REASONS },
    causes: reply.list({ type: 'object', description: 'A change, as in a scenario' }),
    ignoreRules: reply.boolean,
  }),
);

export const question = defineQuestion({
  name: 'diff',
  summary: 'Which seats changed hands, and why',
  options: OPTIONS,
  afterSource: 'new',
  output: 'page',
  examples: [
    ['polkadot', 'From the last decided era to now'],
    ['monday.json.gz tuesday.json.gz', 'Between two snapshots, the older first'],
    ['monday.json.gz polkadot --accounts mine.txt', 'What has happened to my accounts since'],
  ],
  reply: reply.result('Diff', {
    entered: reply.list(seat),
    left: reply.list(seat),
    moves: reply.list(reply.record({ id: reply.text, amount: reply.planck })),
  }),

  async answer(asked, context): Promise<Answer<Diff>> {
    const [older, newer] = await readPair(asked, context);
    const scope = { ...newer, spellings: { ...newer.spellings, ...older.spellings }, names: context.names };
    const accounts = asked.accounts === undefined ? undefined : accountsIn(asked.accounts, scope, context);
    if (accounts?.length === 0) throw new InputError('The list of accounts is empty.');
    return {
      result: diffOf(older, newer, { accounts, onProgress: asked.onProgress }),
      view: (result) => ({ report: diffReport(result) }),
    };
  },
});

/** `era` and `at` choose the newer. A node that stands for the older gives the era before that. */
function readPair(asked: Values<typeof OPTIONS>, context: Context): Promise<[Snapshot, Snapshot]> {
  const { new: second, era } = asked;
  const readNewer = (open: OpenSource): Promise<Snapshot> => open.read(era, { withToday: false });
  return context.withSource(second === undefined ? asked : { ...asked, at: undefined }, async (open) => {
    if (second === undefined && open.kind === 'file')
      throw new InputError('A file holds only one era, and a diff needs two snapshots, or a node.');
    const newer = await (second === undefined
      ? readNewer(open)
      : context.disk.open(second)(asked, readNewer));
    if (open.kind === 'file') return [await open.read(), newer];
    if (!newer.era) throw new InputError('The newer snapshot has no era before it to compare with.');
    return [await open.read(newer.previous?.era ?? newer.era - 1), newer];
  });
}
