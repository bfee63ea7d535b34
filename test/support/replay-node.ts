// Serves a recorded chain over JSON-RPC, on WebSocket and HTTP, on loopback, with the faults of a public node.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { History } from './replay-history.js';

const MAX_KEYS = 1000;

export const rpcError = (code, message) => Object.assign(new Error(message), { code });

/** `upgrades` lists later runtimes, each with the block that it starts at. */
function methodsFor(recording, history, clock, { prune = Infinity }) {
  const known = (hash) => (history.number(hash) <= clock.head ? history.number(hash) : undefined);
  const stateAt = (hash) => {
    const number = known(hash);
    if (number === undefined)
      throw rpcError(4003, `Client error: UnknownBlock: Header was not found in the database: ${hash}`);
    if (number < clock.head - prune)
      throw rpcError(4003, `Client error: UnknownBlock: State already discarded for ${hash}`);
    return number;
  };
  const runtimeAt = (hash) => {
    const number = stateAt(hash);
    return recording.upgrades?.findLast(({ since }) => since <= number) ?? recording;
  };
  return {
    system_chain: () => recording.chain,
    system_properties: () => recording.properties,
    chain_getBlockHash: (number) => (number <= clock.head ? history.hash(number) : null),
    chain_getFinalizedHead: () => history.hash(clock.head),
    chain_getHeader: (hash) => (known(hash) === undefined ? null : history.header(known(hash))),
    state_getRuntimeVersion: (hash) => runtimeAt(hash).runtimeVersion,
    state_getMetadata: (hash) => Object.values(runtimeAt(hash).metadata)[0],
    state_getKeysPaged: (prefix, count, after, hash) => {
      if (count > MAX_KEYS)
        throw rpcError(4002, `count exceeds maximum value. value: ${count}, max: ${MAX_KEYS}`);
      return history.keys(prefix, count, after ?? '', stateAt(hash));
    },
    state_queryStorageAt: (keys, hash) => {
      const number = stateAt(hash);
      return [{ block: hash, changes: keys.map((key) => [key, history.value(key, number)]) }];
    },
  };
}

const histories = new WeakMap();

/**
 * Starts a node that stops when the test ends. Set `clock.head` to move its head.
 * `intercept` sees each request first, and may throw an `rpcError` or return a result.
 * `onCall` hears of every call, answered or not. A reply waits `latency` ms, or `turns` of the event loop.
 */
export async function startNode(recording, options = {}) {
  const {
    port = 0,
    latency = 0,
    turns = 0,
    maxResponse = 15 * 2 ** 20,
    rateLimitEvery,
    dropEvery,
    hangEvery,
    intercept,
  } = options;
  if (!histories.has(recording)) histories.set(recording, new History(recording));
  const clock = { head: recording.marks[options.head] ?? options.head ?? recording.head };
  const methods = methodsFor(recording, histories.get(recording), clock, options);
  const stats = { calls: 0, connections: 0, inFlight: 0, mostInFlight: 0 };

  function replyTo({ id, method, params }) {
    try {
      if (stats.calls % rateLimitEvery === 0) throw rpcError(-32999, 'RPC rate limit exceeded');
      if (!Object.hasOwn(methods, method)) throw rpcError(-32601, 'Method not found');
      const text = JSON.stringify({
        jsonrpc: '2.0',
        id,
        result: intercept?.(method, params, clock) ?? methods[method](...params),
      });
      if (text.length > maxResponse) throw rpcError(-32008, 'Response is too big');
      return text;
    } catch ({ code = -32602, message }) {
      return JSON.stringify({ jsonrpc: '2.0', id, error: { code, message } });
    }
  }

  async function handle(body, send, drop) {
    stats.calls++;
    options.onCall?.(stats.calls);
    if (stats.calls % dropEvery === 0) return drop();
    if (stats.calls % hangEvery === 0) return;
    const text = stats.calls % options.garbleEvery === 0 ? 'upstream error' : replyTo(JSON.parse(body));
    stats.mostInFlight = Math.max(stats.mostInFlight, ++stats.inFlight);
    if (latency) await new Promise((resolve) => setTimeout(resolve, latency));
    for (let turn = 0; turn < turns; turn++) await nextTurn();
    stats.inFlight--;
    send(text);
  }

  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    handle(
      body,
      (text) => response.end(text),
      () => request.socket.destroy(),
    );
  });
  const sockets = new WebSocketServer({ server });
  sockets.on('connection', (socket) => {
    stats.connections++;
    socket.on('error', () => socket.terminate());
    socket.on('message', (body) =>
      handle(
        body,
        (text) => socket.send(text),
        () => socket.close(1000),
      ),
    );
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  const close = () => {
    sockets.clients.forEach((socket) => socket.terminate());
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  const address = server.address();
  return {
    url: `ws://127.0.0.1:${address.port}`,
    httpUrl: `http://127.0.0.1:${address.port}`,
    port: address.port,
    clock,
    stats,
    close,
  };
}
