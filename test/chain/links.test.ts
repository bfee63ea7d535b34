// The connection itself, over real sockets on loopback.
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { BlockUnknown, StateDiscarded, TooBig } from '../../src/chain/errors.js';
import { MAX_REPLY_BYTES } from '../../src/chain/rpc/json-rpc.js';
import { openLink } from '../../src/chain/rpc/open-link.js';
import { starter } from '../support/recordings.js';
import { rpcError, startNode } from '../support/replay-node.js';
import { callIn, resultText, startHttp, startSocket, transportTo } from '../support/replay-servers.js';
import { NEVER, runClockUntil, stopClock } from '../support/replay-waits.js';

const recording = starter();
const allClosed = ({ sockets }) => expect.poll(() => sockets.size).toBe(0);

describe.for(['url', 'httpUrl'])('over the %s', (transport) => {
  test.for([2, 61])('a node that refuses everyone for %i s is asked once in that time', async (refuseFor) => {
    const node = await startNode(recording, { refuseFor });
    stopClock();
    const onNotice = vi.fn(() => setImmediate(() => vi.advanceTimersByTime(refuseFor * 1000)));
    expect(await transportTo(node[transport], { onNotice }).call('system_chain')).toBe(recording.chain);
    expect(node.stats).toMatchObject({ refused: 1, calls: 1 });
    expect(onNotice.mock.calls).toEqual([[expect.stringContaining(`wait of ${refuseFor} s`)]]);
  });

  test.for([
    [4003, 'Client error: UnknownBlock: State already discarded for 0x01', StateDiscarded],
    [4003, 'Client error: UnknownBlock: Header was not found in the database: 0x01', BlockUnknown],
    [4001, 'Cannot resolve a block range [0x01 ... 0x01]', BlockUnknown],
  ])('the error %i, %s, is told apart', async ([code, message, type]) => {
    const intercept = () => {
      throw rpcError(code, message);
    };
    const node = await startNode(recording, { intercept });
    const error = await transportTo(node[transport])
      .call('system_chain')
      .catch((thrown) => thrown);
    expect(error.constructor).toBe(type);
  });

  test('the bytes of a reply are seen before its end', async () => {
    const text = resultText(1, 'x'.repeat(100_000));
    let finish;
    const { host } = await (transport === 'url'
      ? startSocket((_call, socket) => {
          socket.send(text.slice(0, -9), { fin: false });
          finish = () => socket.send(text.slice(-9));
        })
      : startHttp((_request, response) => {
          response.write(text.slice(0, -9));
          finish = () => response.end(text.slice(-9));
        }));
    const link = openLink(new URL(`${transport === 'url' ? 'ws' : 'http'}://${host}`));
    const reply = link.send('any', [], new AbortController().signal);
    await expect.poll(() => link.inflow.isArriving).toBe(true);
    finish();
    expect(await reply).toHaveLength(100_000);
    expect(link.inflow.isArriving).toBe(false);
    link.hangUp();
  });

  test('closing ends a connection that the node never answers', async () => {
    const node = await startHttp(() => undefined);
    const client = transportTo(`${transport === 'url' ? 'ws' : 'http'}://${node.host}`);
    const call = client.call('any');
    await once(node.server, 'request');
    client.close();
    await expect(call).rejects.toThrow(/was closed/);
    await allClosed(node);
  });

  test('a redirect to another host is not followed', async () => {
    const other = await startNode(recording);
    const { host } = await startHttp((_request, response) =>
      response.writeHead(307, { location: `${other[transport]}/key` }).end(),
    );
    await expect(transportTo(`${transport === 'url' ? 'ws' : 'http'}://${host}`).call('any')).rejects.toThrow(
      `redirects to 127.0.0.1:${other.port}, which is not followed`,
    );
    expect(other.stats).toMatchObject({ calls: 0, connections: 0 });
  });
});

describe('a WebSocket', () => {
  test('carries the password in the URL', async () => {
    const { host } = await startSocket(({ id }, socket, { headers }) =>
      socket.send(resultText(id, headers.authorization)),
    );
    expect(await transportTo(`ws://me:p%40ss@${host}`).call('any')).toBe(`Basic ${btoa('me:p@ss')}`);
  });

  test('passes over messages that answer no call', async () => {
    const strays = [
      ...['upstream error', '', 'null', '42', '[]', '{}', '{"id":1}', Buffer.from([0xff, 0])],
      '{"jsonrpc":"2.0","method":"chain_newHead","params":{}}',
      '{"jsonrpc":"2.0","id":null,"error":{"code":-32700,"message":"Parse error"}}',
      resultText(undefined, 'wrong'),
      resultText(99, 'wrong'),
    ];
    const { url } = await startSocket(({ id }, socket) => {
      for (const message of [...strays, resultText(id, 'right')]) socket.send(message);
    });
    stopClock();
    expect(await transportTo(url).call('any')).toBe('right');
  });

  test.for([
    ['an error with no id', {}],
    ['closing', { maxPayload: 1_000 }],
  ])('that refuses a long request by %s fails that call alone', async ([, options]) => {
    const { url } = await startSocket(({ id, params }, socket) => {
      const tooBig = '{"jsonrpc":"2.0","id":null,"error":{"code":-32007,"message":"Request is too big"}}';
      socket.send(params.length > 0 ? tooBig : resultText(id, 'small'));
    }, options);
    const client = transportTo(url);
    const [long, short] = await Promise.allSettled([
      client.call('any', ['x'.repeat(2_000)]),
      client.call('any'),
    ]);
    expect(long.reason).toBeInstanceOf(TooBig);
    expect(short.value).toBe('small');
  });

  test('refuses a reply past the limit by its header, and fails that call alone', async () => {
    const header = Buffer.from([0x81, 127, 0, 0, 0, 0, 0, 0, 0, 0]);
    header.writeUInt32BE(MAX_REPLY_BYTES + 1, 6);
    const { url } = await startSocket(({ id, method }, socket, request) =>
      method === 'long' ? request.socket.write(header) : socket.send(resultText(id, 'small')),
    );
    const client = transportTo(url);
    const [long, short] = await Promise.allSettled([client.call('long'), client.call('short')]);
    expect(long.reason).toBeInstanceOf(TooBig);
    expect(short.value).toBe('small');
  });
});

describe('an HTTP call', () => {
  test('that hangs is sent again, and cancelled once the other is answered', async () => {
    let [hung, isAnswering] = [null, false];
    const { host } = await startHttp(async (request, response) => {
      const { id } = await callIn(request);
      if (isAnswering) response.end(resultText(id, 'second'));
      else hung = request.socket;
      isAnswering = true;
    });
    stopClock();
    const start = performance.now();
    const call = transportTo(`http://${host}`, { timeout: NEVER }).call('any');
    expect(await runClockUntil(call, () => hung && performance.now() - start < 2_500)).toBe('second');
    vi.useRealTimers();
    await expect.poll(() => hung.destroyed).toBe(true);
  });

  test('shares its connection with the next, follows a redirect on its host, and takes gzip', async () => {
    const ports = [];
    const { host } = await startHttp(async (request, response) => {
      if (request.url === '/old') return response.writeHead(308, { location: '/new' }).end();
      ports.push(request.socket.remotePort);
      const { id } = await callIn(request);
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(resultText(id, request.url)));
    });
    stopClock();
    const client = transportTo(`http://${host}/new`);
    for (let calls = 0; calls < 3; calls++) await client.call('any');
    expect(new Set(ports).size).toBe(1);
    expect(await transportTo(`http://${host}/old`).call('any')).toBe('/new');
  });

  test('refuses a reply that unpacks to more than the limit', async () => {
    const packed = gzipSync(Buffer.alloc(MAX_REPLY_BYTES + 1, ' '));
    const { host } = await startHttp((_request, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(packed),
    );
    await expect(transportTo(`http://${host}`).call('any')).rejects.toBeInstanceOf(TooBig);
  });

  test("never takes another call's result", async () => {
    const { host } = await startHttp((_request, response) => response.end(resultText(99, 'stale')));
    await expect(transportTo(`http://${host}`).call('any')).rejects.toThrow(/not JSON-RPC/);
  });
});
