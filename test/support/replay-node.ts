// Serves a recorded chain over JSON-RPC, on WebSocket and HTTP, on loopback, with the faults of a public node.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { History } from './replay-history.js';
import { slowLineTo } from './replay-line.js';

const MAX_KEYS = 1000;

/** The other nodes behind a load balancer: one is this many blocks behind, and one keeps this many. */
const LAG = 2;
const DEFAULT_PRUNE = 256;

/** `nullEvery` loses a value only from a read of more keys than this. */
const FEW_KEYS = 32;

export const rpcError = (code, message) => Object.assign(new Error(message), { code });

/** `upgrades` lists later runtimes, each with the block that it starts at. */
function methodsFor(recording, history, clock, { prune = Infinity, syncing = false }) {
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
    system_health: () => ({ peers: 1, isSyncing: syncing, shouldHavePeers: syncing }),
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

function historyOf(recording, genesis = recording.genesis) {
  if (!histories.has(recording)) histories.set(recording, new Map());
  const byGenesis = histories.get(recording);
  if (!byGenesis.has(genesis)) byGenesis.set(genesis, new History(recording, genesis));
  return byGenesis.get(genesis);
}

/** Answers as one of several nodes behind a load balancer, by whose turn `isDue` says it is. */
function balancerFor(recording, clock, options, isDue) {
  const history = historyOf(recording, options.genesis);
  const lateClock = {
    get head() {
      return Math.max(0, clock.head - LAG);
    },
  };
  const sound = methodsFor(recording, history, clock, options);
  const lagging = methodsFor(recording, history, lateClock, options);
  const pruned = methodsFor(recording, history, clock, { ...options, prune: DEFAULT_PRUNE });
  return (method, params) => {
    if (!Object.hasOwn(sound, method)) throw rpcError(-32601, 'Method not found');
    const methods = isDue(options.lagEvery) ? lagging : isDue(options.prunedEvery) ? pruned : sound;
    const result = methods[method](...params);
    if (method === 'state_queryStorageAt' && isDue(options.nullEvery) && params[0].length > FEW_KEYS) {
      const lost = result[0].changes.findLast(([, value]) => value);
      if (lost) lost[1] = null;
    }
    return result;
  };
}

/**
 * Starts a node that stops when the test ends. Set `clock.head` to move its head.
 * `intercept` sees each request first, and may throw an `rpcError` or return a result.
 * `onCall` hears of every call, answered or not. A reply waits `latency` ms, or `turns` of the event loop.
 * `refuseFor` is seconds of HTTP 429 from the first request, by `performance.now()`, which a test can stop.
 * `bandwidth` is bytes a second, `genesis` any text that makes it another chain, and `syncing` what it says of itself.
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
    refuseFor = 0,
    bandwidth,
    intercept,
  } = options;
  const clock = { head: recording.marks[options.head] ?? options.head ?? recording.head };
  const stats = { calls: 0, bytes: 0, connections: 0, refused: 0, inFlight: 0, mostInFlight: 0 };
  const isDue = (every) => stats.calls % every === 0;
  const resultOf = balancerFor(recording, clock, options, isDue);

  function replyTo({ id, method, params }) {
    try {
      if (isDue(rateLimitEvery)) throw rpcError(-32999, 'RPC rate limit exceeded');
      const text = JSON.stringify({
        jsonrpc: '2.0',
        id,
        result: intercept?.(method, params, clock) ?? resultOf(method, params),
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
    if (isDue(dropEvery)) return drop();
    if (isDue(hangEvery)) return;
    const text = isDue(options.garbleEvery) ? 'upstream error' : replyTo(JSON.parse(body));
    stats.bytes += text.length;
    stats.mostInFlight = Math.max(stats.mostInFlight, ++stats.inFlight);
    if (latency) await new Promise((resolve) => setTimeout(resolve, latency));
    for (let turn = 0; turn < turns; turn++) await nextTurn();
    stats.inFlight--;
    send(text);
  }

  let openAt;
  function refusalHeaders() {
    if (!refuseFor) return undefined;
    const wait = (openAt ??= performance.now() + refuseFor * 1000) - performance.now();
    if (wait <= 0) return undefined;
    stats.refused++;
    return { 'retry-after': `${Math.ceil(wait / 1000)}` };
  }

  const server = createServer(async (request, response) => {
    const refusal = refusalHeaders();
    if (refusal) return response.writeHead(429, refusal).end();
    const body = Buffer.concat(await request.toArray());
    handle(
      body,
      (text) => response.end(text),
      () => request.socket.destroy(),
    );
  });
  const sockets = new WebSocketServer({
    server,
    verifyClient: (_request, answer) => {
      const refusal = refusalHeaders();
      answer(!refusal, 429, undefined, refusal);
    },
  });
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
  const line = bandwidth && slowLineTo(server, bandwidth);
  await once(server.listen(line ? 0 : port, '127.0.0.1'), 'listening');
  if (line) await once(line.listen(port, '127.0.0.1'), 'listening');

  const close = () => {
    sockets.clients.forEach((socket) => socket.terminate());
    server.closeAllConnections();
    line?.close();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  const address = (line ?? server).address();
  return {
    url: `ws://127.0.0.1:${address.port}`,
    httpUrl: `http://127.0.0.1:${address.port}`,
    port: address.port,
    clock,
    stats,
    close,
  };
}
