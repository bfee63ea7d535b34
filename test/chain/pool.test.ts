import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { nodesOf } from '../../src/chain/endpoint.js';
import { NETWORKS } from '../../src/model/networks.js';
import { ChainReader } from '../../src/chain/reader.js';
import { encodeSnapshot } from '../../src/files/snapshot-format.js';
import { audit, InputError, NodeError, predict, snapshot } from '../../src/index.js';
import { starter } from '../support/recordings.js';
import { rpcError, startNode } from '../support/replay-node.js';
import { NEVER, refusalAt, stopClock } from '../support/replay-waits.js';
import { readChain } from '../support/snapshots.js';

const recording = starter();
const ERA = { era: 1, timeout: NEVER };

const start = (options) => startNode(recording, options);
const listOf = (...nodes) => nodes.map(({ url }) => url).join();
const hrefsOf = (source) => nodesOf(source).endpoints.map(({ href }) => href);

let clean;
async function expectClean(source, options = {}) {
  const read = encodeSnapshot(await snapshot(source, { ...ERA, ...options }));
  expect(read).toBe((clean ??= encodeSnapshot(await readChain(recording, ERA))));
}

async function deadNode() {
  const node = await start();
  await node.close();
  return node;
}

const refuse = () => {
  throw rpcError(-32600, 'not for you');
};

describe('a source', () => {
  test.for([
    ['ws://a/x,wss://b:1/y', ['ws://a/x', 'wss://b:1/y']],
    [' ws://a , HTTP://b,ws://a/ ', ['ws://a/', 'http://b/']],
    ['wss://a/?k=1,2', ['wss://a/?k=1,2']],
    ['wss://a/?k=1,2,wss://b/?k=3,4', ['wss://a/?k=1,2', 'wss://b/?k=3,4']],
  ])('%s stands for its URLs and no others', ([source, hrefs]) => {
    expect([hrefsOf(source), nodesOf(source).genesisHash]).toEqual([hrefs, null]);
  });

  test.for(['wss://a.example,b.example', 'polkadot,wss://a/sEcr3t', 'ws://a/sEcr3t,ftp://b', 'ws://a:1,'])(
    '%s is refused, without its key',
    (source) => {
      expect(() => nodesOf(source)).toThrow(InputError);
      expect(() => nodesOf(source)).not.toThrow(/sEcr3t/);
    },
  );

  test('with a comma and no URL is a file', () => expect(nodesOf('a,b.json')).toBeNull());

  test.for(NETWORKS)("$name stands for several nodes, which must have its hub's genesis", (network) => {
    const { endpoints, genesisHash } = nodesOf(network.name);
    expect(new Set(endpoints.map(({ host }) => host)).size).toBeGreaterThan(1);
    expect(endpoints.every(({ protocol }) => protocol === 'wss:')).toBe(true);
    expect(genesisHash).toBe(network.genesis.hub);
    expect(Object.values(network.genesis).join('')).toMatch(/^(?:0x[0-9a-f]{64}){3}$/);
  });
});

describe('in a list', () => {
  test('the second node is not dialled while the first will do', async () => {
    const [first, second] = [await start(), await start()];
    await expectClean(listOf(first, second));
    expect(second.stats).toMatchObject({ calls: 0, connections: 0 });
  });

  test.for([
    ['is dead', null, /Cannot reach/],
    ['refuses', { intercept: refuse }, /not for you/],
    ['asks for a long wait', { refuseFor: 61 }, /wait of 6\d s/],
    ['is syncing', { syncing: true, head: 'era1.before' }, /still syncing/],
    ['is pruned', { prune: 256 }, /lacks past blocks/],
    [
      'sends nonsense',
      { intercept: (method) => (method === 'state_getKeysPaged' ? 7 : undefined) },
      /no sense/,
    ],
  ])('a node that %s is passed over, with a notice', async ([, faults, cause]) => {
    const [first, second] = [await (faults ? start(faults) : deadNode()), await start()];
    const notices = [];
    await expectClean(`${first.url}/sEcr3tKey,${second.url}/?k=sEcr3tKey`, {
      onNotice: (notice) => notices.push(notice),
    });
    expect(notices[0]).toMatch(cause);
    expect(notices[0]).toContain(`Trying ${second.url}.`);
    expect(notices.join()).not.toContain('sEcr3t');
  });

  test('a change of node is a remark on an answer, and no part of a snapshot', async () => {
    const source = listOf(await deadNode(), await start());
    expect((await predict(source)).warnings).toMatchObject([{ code: 'node', level: 'remark' }]);
    await expectClean(source);
  });

  test('a read goes on at the same block, and keeps what it has read', async () => {
    const head = 'era2.before';
    const whole = await start({ head });
    const expected = encodeSnapshot(await snapshot(whole.url));
    const served = whole.stats.calls - 8;
    const first = await start({ head, onCall: (calls) => calls === served && first.close() });
    const ahead = await start();
    expect(encodeSnapshot(await snapshot(listOf(first, ahead), { timeout: NEVER }))).toBe(expected);
    expect(ahead.stats.calls).toBeGreaterThan(0);
    expect(ahead.stats.calls).toBeLessThan(served);
  });

  test("another chain's node is asked only which chain it is", async () => {
    const methods = new Set();
    const other = await start({ genesis: 'other', intercept: (method) => void methods.add(method) });
    const pruned = await start({ prune: 256 });
    await expectClean(listOf(pruned, other, await start()));
    expect((await audit(listOf(pruned, other))).verdict).toBe('unverified');
    expect([...methods].sort()).toEqual(['chain_getBlockHash', 'system_health']);
  });

  test('a genesis hash that is given binds the first node too', async () => {
    const { chain } = await readChain(recording);
    const nodes = [await start({ genesis: 'other' }), await start()];
    const readFrom = (some) => {
      const endpoints = some.map(({ url }) => new URL(url));
      const reader = new ChainReader({ endpoints, genesisHash: chain.genesisHash }, {});
      onTestFinished(() => reader.close());
      return reader.read();
    };
    expect((await readFrom(nodes)).chain).toEqual(chain);
    await expect(readFrom(nodes.slice(0, 1))).rejects.toThrow(/serves another chain/);
  });

  test("when all fail, the error has each one's cause", async () => {
    const reading = snapshot(listOf(await deadNode(), await start({ intercept: refuse })), ERA);
    await expect(reading).rejects.toThrow(/None of the 2 nodes.*nothing listens.*not for you/);
    await expect(reading).rejects.toBeInstanceOf(NodeError);
  });

  test('the only node that works is waited for when it goes away', async () => {
    const dead = await deadNode();
    const first = await start({ onCall: (calls) => calls === 11 && first.close() });
    const reading = expectClean(listOf(first, dead));
    await refusalAt(dead.port);
    await start({ port: first.port });
    await reading;
  });

  test('a node that had the past blocks is waited for, though the other has discarded them', async () => {
    let denied;
    const isDenied = new Promise((resolve) => (denied = resolve));
    const archive = await start({
      intercept: (method) => void (method === 'state_getKeysPaged' && archive.close()),
    });
    const pruned = await start({ prune: 256, onCall: (calls) => calls === 8 && denied() });
    const reading = audit(listOf(archive, pruned), ERA);
    await isDenied;
    await start({ port: archive.port });
    expect((await reading).verdict).toBe('reproduced');
  });

  test('a node that failed is tried again later', async () => {
    stopClock(['performance']);
    const [pruned, archive] = [await start({ prune: 256 }), await deadNode()];
    const reader = new ChainReader(nodesOf(listOf(pruned, archive)), {});
    onTestFinished(() => reader.close());
    expect((await reader.readForAudit(1)).input).toBeNull();
    await start({ port: archive.port });
    vi.advanceTimersByTime(30_000);
    await reader.followHead();
    expect((await reader.readForAudit(1)).input).not.toBeNull();
  });
});

describe('a node that is syncing', () => {
  test.for([false, true])('answers with a caveat if there is no other (a dead one: %s)', async (hasDead) => {
    const nodes = [await start({ syncing: true }), ...(hasDead ? [await deadNode()] : [])];
    const caveats = (await predict(listOf(...nodes))).warnings.filter(({ level }) => !level);
    expect(caveats).toMatchObject([{ message: expect.stringMatching(/syncing, so it is behind/) }]);
  });

  test('is exact at a block that it has, and is blamed for one that it lacks', async () => {
    const { url } = await start({ syncing: true, head: 'era2.before' });
    expect((await snapshot(url, { at: recording.marks['era1.before'] })).notes).toEqual([]);
    await expect(snapshot(url, { at: recording.head })).rejects.toBeInstanceOf(NodeError);
  });
});

test.for([-32601, -32000])('a node that answers system_health with error %d is read', async (code) => {
  const intercept = (method) => {
    if (method === 'system_health') throw rpcError(code, 'Method not allowed');
  };
  await expectClean((await start({ intercept })).url);
});

test('a provider is a source', async () => {
  const { httpUrl } = await start();
  const send = async (method, params) => {
    const reply = await fetch(httpUrl, { method: 'POST', body: JSON.stringify({ id: 1, method, params }) });
    return (await reply.json()).result;
  };
  const provider = { isConnected: true, send, disconnect: vi.fn() };
  await expectClean(provider);
  expect(provider.disconnect).not.toHaveBeenCalled();
});
