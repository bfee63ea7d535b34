import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { NodeError } from '../chain/errors.js';
import { codeOf } from '../files/disk/file-errors.js';
import { InputError, messageOf } from '../messages/errors.js';
import { checkRange, checkSourceOptions, type NodeOptions, type Source } from '../operations/options.js';
import { WorkQueue } from './work-queue.js';

/** With the limit on a body, this bounds the memory that requests can take. */
const MAX_CONNECTIONS = 256;
const REQUEST_TIMEOUT_MS = 30_000;

export interface ServeOptions extends Pick<NodeOptions, 'timeout' | 'maxVoters' | 'unsignedPages'> {
  /** Default 8080. With 0, any that is free. */
  port?: number;
  /** Default 127.0.0.1. */
  host?: string;
}

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

/** Answers the commands over HTTP, for one source. It reads the source once first, so that a bad one fails here. */
export async function serve(source?: Source, options: ServeOptions = {}): Promise<RunningServer> {
  const { port = 8080, host = '127.0.0.1', timeout, maxVoters, unsignedPages } = options;
  checkRange('The port', port, 0, 65_535);
  checkSourceOptions(options);
  // Loaded only now, so that no other command pays for them.
  const [{ getRequestListener }, { createApp, isLoopback }] = await Promise.all([
    import('@hono/node-server'),
    import('./app.js'),
  ]);

  const queue = new WorkQueue({ source, nodeOptions: { timeout, maxVoters, unsignedPages } });
  const listener = getRequestListener(createApp(queue, isLoopback(host)).fetch, {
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
    async close() {
      queue.close();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
