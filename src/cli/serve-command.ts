import { once } from 'node:events';
import { readOptions } from '../questions/options/read.js';
import { SERVE } from '../questions/serve.js';
import { serve } from '../server/serve.js';
import type { Command } from './command.js';
import { printAll, tell, untilInterrupted } from './terminal.js';

export const command: Command = {
  definition: SERVE,
  async run({ source, given }) {
    const { names, ...values } = readOptions(SERVE.options, given, 'cli').values;
    // A flag's value is always a path.
    const server = await serve(source, { ...values, names: names as string | undefined, onNotice: tell });
    const stopped = once(untilInterrupted(), 'abort');
    if (source === undefined)
      tell('No source was given, so this serves the bundled samples, with synthetic stakers.');
    await printAll([`Listening on ${server.url}\n`]);
    tell('GET /openapi.json describes the routes.');
    await stopped;
    await server.close();
  },
};
