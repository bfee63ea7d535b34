import { once } from 'node:events';
import { serve } from '../../server/serve.js';
import { flag, text, whole } from '../arguments.js';
import { command } from '../command.js';
import { NODE_FLAGS, SOURCE } from '../flags.js';
import { print, tell, untilInterrupted } from '../terminal.js';

export const serveCommand = command(
  'serve [source]',
  "Answer the same questions over HTTP, and the staking miner's too",
  (parser) =>
    parser
      .positional('source', SOURCE)
      .options({
        port: flag('port', 'The port, or 0 for any that is free (default 8080)', whole),
        host: flag('host', 'The address to listen on (default 127.0.0.1)', text),
        ...NODE_FLAGS,
      })
      .example('$0 serve polkadot --port 8080', 'Then: curl http://127.0.0.1:8080/v1/predict'),
  async (argv) => {
    const { source, port, host, timeout, maxVoters, unsignedPages } = argv;
    const server = await serve(source, { port, host, timeout, maxVoters, unsignedPages });
    const interrupted = untilInterrupted();
    if (source === undefined)
      tell('No source was given, so this serves the bundled samples, with synthetic stakers.');
    print(`Listening on ${server.url}\n`);
    tell('GET /openapi.json describes the routes.');
    await once(interrupted, 'abort');
    await server.close();
  },
);
