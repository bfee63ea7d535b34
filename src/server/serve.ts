import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { NodeError } from '../chain/errors.js';
import { codeOf } from '../files/disk/file-errors.js';
import { InputError, messageOf } from '../messages/errors.js';
import type { Notice } from '../messages/notice.js';
import type { Source } from '../questions/host.js';
import type { LibraryOptions } from '../questions/options/option.js';
import { readOptions } from '../questions/options/read.js';
import { SERVE } from '../questions/serve.js';
import { WorkQueue } from './work-queue.js';

/** With the limit on a body, this bounds the memory that requests can take. */
const MAX_CONNECTIONS = 256;
const REQUEST_TIMEOUT_MS = 30_000;

export type ServeOptions = LibraryOptions<typeof SERVE.options>;

export interface RunningServer {
  url: string;
  /** Names any option that was not understood. */
  warnings: Notice[];
  close(): Promise<void>;
}

/** Answers the commands over HTTP, for one source. It reads the source once first, so that a bad one fails here. */
export async function serve(source?: Source, options: ServeOptions = {}): Promise<RunningServer> {
  const { values, remarks } = readOptions(SERVE.options, options, 'library');
  const { port = 8080, host = '127.0.0.1', exactMiner = false, ...nodeOptions } = values;
  // Loaded only now, so that no other command pays for them.
  const [{ getRequestListener }, { createApp, isLoopback }, { loadRoutes }] = await Promise.all([
    import('@hono/node-server'),
    import('./app.js'),
    import('./routes.js'),
  ]);

  const setup = { source, exactMiner, nodeOptions };
  const queue = new WorkQueue(setup);
  const listener = getRequestListener(createApp(await loadRoutes(setup), queue, isLoopback(host)).fetch, {
    overrideGlobalObjects: false,
  });
  const server = createServer(
    { requestTimeout: REQUEST_TIMEOUT_MS, headersTimeout: REQUEST_TIMEOUT_MS },
    (request, response) => void listener(request, response),
  );
  server.maxConnections = MAX_CONNECTIONS;
  try {
    const { status, text } = await queue.submit({ path: null, query: {}, body: '' });
    if (status !== 200)
      throw status === 400 ? new InputError(text) : status === 500 ? new Error(text) : new NodeError(text);
    await once(server.listen(port, host), 'listening').catch((error: unknown) => {
      const cause =
        codeOf(error) === 'EADDRINUSE' ? 'the port is in use. Choose another with --port' : messageOf(error);
      throw new InputError(`Cannot listen on ${host}, port ${port}: ${cause}.`);
    });
  } catch (error) {
    queue.close();
    throw error;
  }

  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    warnings: remarks,
    async close() {
      queue.close();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
