import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { codeOf } from '../files/disk/file-errors.js';
import { isNode } from '../host/source.js';
import { InputError, messageOf, NodeError } from '../messages/errors.js';
import type { Notice } from '../messages/notice.js';
import type { LibraryOptions } from '../questions/options/option.js';
import { readOptions } from '../questions/options/read.js';
import { DEFAULT_EVERY, SERVE } from '../questions/serve.js';
import type { Source } from '../questions/source.js';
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
  const {
    port = 8080,
    host = '127.0.0.1',
    exactMiner = false,
    accounts,
    every = DEFAULT_EVERY,
    names,
    onNotice,
    ...nodeOptions
  } = values;
  // Loaded only now, so that no other command pays for them.
  const [
    { getRequestListener },
    { createApp, isLoopback },
    { loadRoutes },
    { Metrics },
    { readMonitoredAccounts: readMonitoredAccounts },
  ] = await Promise.all([
    import('@hono/node-server'),
    import('./app.js'),
    import('./routes.js'),
    import('./metrics.js'),
    import('./monitored-accounts.js'),
  ]);

  const setup = { source, exactMiner, nodeOptions };
  const monitored =
    accounts === undefined ? undefined : await readMonitoredAccounts(setup, { accounts, names }, onNotice);
  const queue = new WorkQueue(setup);
  const metrics = new Metrics(new WorkQueue({ ...setup, monitored }), {
    everyMs: isNode(source) ? 1000 * every : Infinity,
    isEager: monitored !== undefined,
    onNotice,
  });
  const listener = getRequestListener(
    createApp(await loadRoutes(setup), queue, metrics, isLoopback(host)).fetch,
    {
      overrideGlobalObjects: false,
    },
  );
  const server = createServer(
    { requestTimeout: REQUEST_TIMEOUT_MS, headersTimeout: REQUEST_TIMEOUT_MS },
    (request, response) => void listener(request, response),
  );
  server.maxConnections = MAX_CONNECTIONS;
  try {
    if (!monitored) await checkSource(queue);
    await once(server.listen(port, host), 'listening').catch((error: unknown) => {
      const cause =
        codeOf(error) === 'EADDRINUSE' ? 'the port is in use. Choose another with --port' : messageOf(error);
      throw new InputError(`Cannot listen on ${host}, port ${port}: ${cause}.`);
    });
  } catch (error) {
    queue.close();
    throw error;
  }

  if (monitored) void metrics.refresh();
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    warnings: remarks,
    async close() {
      queue.close();
      metrics.close();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

async function checkSource(queue: WorkQueue): Promise<void> {
  const { status, text } = await queue.submit({ path: null, query: {}, body: '' });
  if (status !== 200)
    throw status === 400 ? new InputError(text) : status === 500 ? new Error(text) : new NodeError(text);
}
