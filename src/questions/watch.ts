import { LIBRARY, Unfit, type Kind } from './options/option.js';
import { NAME_OPTIONS } from './options/output.js';
import { callback, duration, text, textIn } from './options/plain-kinds.js';
import { RECIPE_OPTIONS, SEARCH_OPTIONS } from './options/recipe.js';
import { CONTROL_OPTIONS, NODE_OPTIONS } from './options/source.js';
import { accountList } from './options/staking-kinds.js';
import { defineCommand } from './question.js';

/** In seconds. */
export const DEFAULT_EVERY = 1_800;

/** A complaint never repeats it, since it is a secret. */
const webhook: Kind<URL, string> = {
  schema: { type: 'string' },
  read(given) {
    const written = textIn(given, 'a URL').trim();
    if (/^https?:\/\//i.test(written) && URL.canParse(written)) return new URL(written);
    throw new Unfit('needs a URL that starts with https:// or http://');
  },
};

export const WATCH = defineCommand({
  name: 'watch',
  summary: 'Save, predict and audit each election, and raise alerts',
  options: {
    output: {
      ...text,
      help: 'The folder for snapshots and audits. Use it again to resume',
      alias: 'o',
      isRequired: true,
    },
    accounts: { ...accountList, help: 'A file of validators and nominators to raise alerts about' },
    every: { ...duration(0.1, 604_800), help: 'How often to project the coming election (default 30m)' },
    notify: {
      ...webhook,
      help: 'Post each alert to this Slack or Discord webhook (or set PHRAGMEN_NOTIFY)',
      variable: 'PHRAGMEN_NOTIFY',
    },
    ...SEARCH_OPTIONS,
    ...NODE_OPTIONS,
    timeout: {
      ...NODE_OPTIONS.timeout,
      help: 'Give up on a node after this many seconds with no progress (default: never, once begun)',
    },
    ...RECIPE_OPTIONS,
    ...CONTROL_OPTIONS,
    ...NAME_OPTIONS,
    onNotice: {
      ...callback<string>(),
      help: 'Hears when the watch has begun, and when the node, a projection or the webhook fails or is back',
      only: LIBRARY,
    },
  },
  source: 'node',
  output: 'json',
  examples: [
    ['polkadot -o eras', 'One line for each event, until Ctrl-C'],
    ['polkadot -o eras --accounts mine.txt', 'Also warn before the freeze'],
    ['ws://127.0.0.1:9944 -o eras --json >> events.jsonl', 'The same for a program'],
  ],
});
