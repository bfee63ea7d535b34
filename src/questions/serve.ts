import { LIBRARY } from './options/option.js';
import { NAME_OPTIONS } from './options/output.js';
import { callback, duration, text, toggle, whole } from './options/plain-kinds.js';
import { NODE_OPTIONS } from './options/source.js';
import { accountList } from './options/staking-kinds.js';
import { defineCommand } from './question.js';

/** In seconds. */
export const DEFAULT_EVERY = 600;

export const SERVE = defineCommand({
  name: 'serve',
  summary: "Answer the same questions over HTTP, and the staking miner's too",
  options: {
    port: { ...whole(0, 65_535), help: 'The port, or 0 for any that is free (default 8080)' },
    host: { ...text, help: 'The address to listen on (default 127.0.0.1)' },
    exactMiner: {
      ...toggle,
      help: "In the staking miner's routes, copy its spelling of data_source and overrides too",
    },
    accounts: { ...accountList, help: 'A file of validators and nominators for /metrics' },
    every: { ...duration(0.1, 604_800), help: 'How often to refresh /metrics (default 10m)' },
    names: { ...NAME_OPTIONS.names, help: 'Your names for those accounts, as CSV or JSON' },
    ...NODE_OPTIONS,
    onNotice: {
      ...callback<string>(),
      help: 'Hears of doubts about those files, and why a refresh of /metrics failed',
      only: LIBRARY,
    },
  },
  examples: [
    ['polkadot --port 8080', 'Then: curl http://127.0.0.1:8080/v1/predict'],
    ['polkadot --accounts mine.txt', 'With your accounts in /metrics, for Prometheus'],
  ],
});
