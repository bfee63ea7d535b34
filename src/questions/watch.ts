import { CLI, LIBRARY } from './options/option.js';
import { NAME_OPTIONS } from './options/output.js';
import { callback, text } from './options/plain-kinds.js';
import { RECIPE_OPTIONS, SEARCH_OPTIONS } from './options/recipe.js';
import { CONTROL_OPTIONS, NODE_OPTIONS } from './options/source.js';
import { defineCommand } from './question.js';

export const WATCH = defineCommand({
  name: 'watch',
  summary: 'Save, predict and audit each election as it happens',
  options: {
    output: {
      ...text,
      help: 'The folder for snapshots and audits. Use it again to resume',
      alias: 'o',
      isRequired: true,
    },
    ...SEARCH_OPTIONS,
    ...NODE_OPTIONS,
    timeout: {
      ...NODE_OPTIONS.timeout,
      help: 'Give up on a node after this many seconds with no progress (default: never, once begun)',
    },
    ...RECIPE_OPTIONS,
    ...CONTROL_OPTIONS,
    names: { ...NAME_OPTIONS.names, only: CLI },
    onNotice: {
      ...callback<string>(),
      help: 'Hears when the watch has begun, when the node fails, and when it is back',
      only: LIBRARY,
    },
  },
  source: 'node',
  output: 'json',
  examples: [
    ['polkadot -o eras', 'One line for each event, until Ctrl-C'],
    ['ws://127.0.0.1:9944 -o eras --json >> events.jsonl', 'The same for a program'],
  ],
});
