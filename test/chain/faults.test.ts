import { describe, expect, onTestFinished, test } from 'vitest';
import { nodesOf, withoutUrlKeys } from '../../src/chain/endpoint.js';
import { openLink } from '../../src/chain/rpc/open-link.js';
import { Transport } from '../../src/chain/rpc/transport.js';
import { MAX_IN_FLIGHT } from '../../src/chain/rpc/window.js';
import { encodeSnapshot } from '../../src/files/snapshot-format.js';
import { InputError, NodeError, snapshot } from '../../src/index.js';
import { address, frozenVoter, mockHub, variant } from '../support/mock-chain.js';
import { starter } from '../support/recordings.js';
import { rpcError, startNode } from '../support/replay-node.js';
import { startHttp } from '../support/replay-servers.js';
import { NEVER, refusalAt, runClockUntil, stopClock } from '../support/replay-waits.js';
import { readChain } from '../support/snapshots.js';

const recording = starter();
let cleanBytes;

const expectNodeError = async (reading, message) => {
  await expect(reading).rejects.toThrow(message);
  await expect(reading).rejects.toBeInstanceOf(NodeError);
};

describe.for(['url', 'httpUrl'])('over the %s', (transport) => {
  test.for([
    { rateLimitEvery: 3 },
    { dropEvery: 17 },
    { dropEvery: 4, latency: 5 },
    { hangEvery: 40 },
    { latency: 20 },
    { garbleEvery: 40 },
    { bandwidth: 8_000_000 },
    { rateLimitEvery: 5, dropEvery: 13, hangEvery: 59 },
  ])('a node with %o gives the same bytes', async (faults) => {
    const expected = (cleanBytes ??= encodeSnapshot(await readChain(recording, { era: 2 })));
    const node = await startNode(recording, faults);
    expect(encodeSnapshot(await snapshot(node[transport], { era: 2, timeout: NEVER }))).toBe(expected);
  });

  test('nothing listening fails at once, whatever the timeout', async () => {
    const node = await startNode(recording);
    await node.close();
    await expectNodeError(snapshot(node[transport], { timeout: NEVER }), /nothing listens/);
  });

  test.for([
    [{ hangEvery: 1 }, /no progress for 0.5 s: it does not answer/],
    [{ rateLimitEvery: 1 }, /no progress.*rate limit/],
    [{ dropEvery: 1 }, /no progress.*connection was lost/],
  ])('a node with %o is given up after the timeout, and is not hammered', async ([faults, message]) => {
    const node = await startNode(recording, faults);
    const url = new URL(node[transport]);
    const link = openLink(url);
    let [sent, ended] = [0, 0];
    const send = (...call) => {
      sent++;
      return link.send(...call).finally(() => ended++);
    };
    const client = new Transport(url, { timeout: 0.5 }, { send, hangUp: () => link.hangUp() });
    onTestFinished(client.close);
    stopClock();
    const start = performance.now();
    const isIdle = () => sent === (faults.hangEvery ? node.stats.calls : ended);
    await expectNodeError(runClockUntil(client.call('system_chain'), isIdle), message);
    expect(performance.now() - start).toBeGreaterThanOrEqual(500);
    expect(performance.now() - start).toBeLessThan(600);
    expect(node.stats.calls).toBeLessThan(10);
  });

  test('a web server that is no node fails at once', async () => {
    const { host } = await startHttp((_request, response) => response.end('<html></html>'));
    await expectNodeError(
      snapshot(`${transport === 'url' ? 'ws' : 'http'}://${host}`, { timeout: NEVER }),
      /Cannot reach a node/,
    );
  });
});

test('calls are pipelined, up to a bound', async () => {
  const node = await startNode(recording, { turns: 20 });
  // Or a call that seemed overdue would be sent again, and counted twice.
  stopClock();
  await snapshot(node.url);
  expect(node.stats.mostInFlight).toBeGreaterThan(2);
  expect(node.stats.mostInFlight).toBeLessThanOrEqual(MAX_IN_FLIGHT);
});

test('a node that goes away and comes back is read to the end', async () => {
  const first = await startNode(recording, { onCall: (calls) => calls === 11 && first.close() });
  const reading = snapshot(first.url, { era: 1, timeout: NEVER });
  await refusalAt(first.port);
  await startNode(recording, { port: first.port });
  expect((await reading).status).toBe('decided');
});

test('a socket that falls silent is replaced', async () => {
  let isDead = true;
  const link = {
    send: () => (isDead ? new Promise(() => undefined) : Promise.resolve('answer')),
    hangUp: () => (isDead = false),
  };
  stopClock();
  const client = new Transport(new URL('ws://127.0.0.1'), { timeout: 2 }, link);
  expect(await runClockUntil(client.call('any'))).toBe('answer');
});

test('a reply slower than our patience still counts', async () => {
  const answers = [];
  // Only the first attempt is ever answered, and only once a second has been sent.
  const send = () => new Promise((resolve) => answers.push(resolve) > 1 && answers[0]('late'));
  stopClock();
  const client = new Transport(new URL('ws://127.0.0.1'), { timeout: 2 }, { send, hangUp: () => undefined });
  expect(await runClockUntil(client.call('any'))).toBe('late');
  expect(answers).toHaveLength(2);
});

test('a request whose reply is too big is split', async () => {
  const intercept = (method, [keys, count]) => {
    const size =
      method === 'state_queryStorageAt' ? keys.length : method === 'state_getKeysPaged' ? count : 0;
    if (size > 40) throw rpcError(-32008, 'Response is too big');
  };
  expect(await readChain(recording, {}, { intercept })).toEqual(await readChain(recording));
});

test('one value that can never fit is named', async () => {
  const voters = Array.from({ length: 3000 }, (_, at) => frozenVoter(`n${at}`, 1, ...Array(16).fill('A')));
  const chain = mockHub()
    .eras(5, 6)
    .set('MultiBlockElection.CurrentPhase', variant('Signed', 1))
    .set('MultiBlockElection.PagedVoterSnapshot', 0, 0, voters);
  chain.set('MultiBlockElection.PagedTargetSnapshot', 0, 0, [address('A')]);
  await expectNodeError(
    readChain(chain, {}, { maxResponse: 2_500_000 }),
    /One value of MultiBlockElection.PagedVoterSnapshot is too big/,
  );
});

describe('a block that is discarded in mid-read', () => {
  const before = recording.marks['era2.before'];
  const jumpOnFirstKeys = (method, _params, clock) =>
    void (method === 'state_getKeysPaged' && (clock.head = recording.head));
  const pruning = { head: before, prune: 256, intercept: jumpOnFirstKeys };

  test('is given up for a newer head, with nothing of it kept', async () => {
    // Only an archive can time past eras.
    const { record, schedule } = await readChain(recording, {}, { prune: pruning.prune });
    expect(await readChain(recording, {}, pruning)).toEqual({
      ...(await readChain(recording)),
      record,
      schedule,
    });
  });

  test('calls for an archive node if it was asked for', async () => {
    const reading = readChain(recording, { at: before }, pruning);
    await expect(reading).rejects.toThrow(/archive node/);
    await expect(reading).rejects.toBeInstanceOf(InputError);
  });
});

test.for([
  ['state_getMetadata', '0x6d6574610e00ff', /metadata will not decode/],
  ['state_getMetadata', '0x1234', /metadata will not decode/],
  ['chain_getFinalizedHead', 42, /makes no sense/],
  ['state_queryStorageAt', [{ changes: [] }], /left part of/],
  ['state_getKeysPaged', ['0x00'], /out of order/],
])('a reply to %s that is always bad fails without waiting', async ([bad, reply, message]) => {
  await expectNodeError(
    readChain(recording, { timeout: NEVER }, { intercept: (method) => (method === bad ? reply : undefined) }),
    message,
  );
});

test('an abort ends a read that is waiting', async () => {
  const stop = new AbortController();
  const reading = readChain(
    recording,
    { signal: stop.signal, timeout: NEVER },
    { hangEvery: 1, onCall: () => stop.abort() },
  );
  await expect(reading).rejects.toThrow(/aborted/);
});

describe('a key in the URL', () => {
  const KEY = 'sEcr3tKey';
  const withKeys = (url) => `${url.replace('//', `//user:${KEY}1@`)}/v2/${KEY}2?apikey=${KEY}3`;

  test.for(['url', 'httpUrl'])(
    'reaches no snapshot, and no message even if the node repeats it, over the %s',
    async (transport) => {
      expect(encodeSnapshot(await snapshot(withKeys((await startNode(recording))[transport])))).not.toContain(
        KEY,
      );
      const intercept = () => {
        throw rpcError(-32600, `bad key ${KEY}1 ${KEY}2 ${KEY}3`);
      };
      await expectNodeError(
        snapshot(withKeys((await startNode(recording, { intercept }))[transport])),
        /bad key … … …\.$/,
      );
    },
  );

  test('goes to an HTTP node as basic authentication', async () => {
    let authorization;
    const { host } = await startHttp((request, response) => {
      authorization = request.headers.authorization;
      response.writeHead(403).end();
    });
    await expectNodeError(snapshot(`http://me:p%40ss@${host}/`), /status 403/);
    expect(atob(authorization.slice('Basic '.length))).toBe('me:p@ss');
  });

  test('is cut from any other text', () => {
    expect(withoutUrlKeys(`Unknown argument: wss://a:${KEY}@rpc.example:443/${KEY}?k=${KEY} here`)).toBe(
      'Unknown argument: wss://rpc.example:443 here',
    );
  });
});

test.for(['polkadot', 'kusama', 'westend'])('the name %s stands for its Asset Hub', (name) => {
  expect(nodesOf(name.toUpperCase()).endpoints[0].href).toBe(`wss://${name}-asset-hub-rpc.polkadot.io/`);
});
