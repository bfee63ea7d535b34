import { text, toggle, whole } from './options/plain-kinds.js';
import { NODE_OPTIONS } from './options/source.js';
import { defineCommand } from './question.js';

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
    ...NODE_OPTIONS,
  },
  examples: [['polkadot --port 8080', 'Then: curl http://127.0.0.1:8080/v1/predict']],
});
