// One node whose replies cannot all be believed, and what `watch` asks of the reader.
import { describe, expect, onTestFinished, test } from 'vitest';
import { plainKey } from '../../src/chain/runtime.js';
import { encodeSnapshot } from '../../src/files/snapshot-format.js';
import { connect } from '../../src/host/source.js';
import { audit, NodeError, snapshot } from '../../src/index.js';
import { mockHub, mockRelay } from '../support/mock-chain.js';
import { starter } from '../support/recordings.js';
import { History } from '../support/replay-history.js';
import { rpcError, startNode } from '../support/replay-node.js';
import { NEVER, stopClock } from '../support/replay-waits.js';
import { readChain, voterNames } from '../support/snapshots.js';

const recording = starter();
const history = new History(recording);
const ERA = { era: 2, timeout: NEVER };

let clean;
async function expectClean(faults) {
  clean ??= encodeSnapshot(await readChain(recording, ERA));
  expect(encodeSnapshot(await readChain(recording, ERA, faults))).toBe(clean);
}

/** Gives no value for the keys that `isLost` picks. */
const losing =
  (isLost) =>
  (method, [keys, hash]) => {
    if (method !== 'state_queryStorageAt') return undefined;
    const valueOf = (key) => history.value(key, history.number(hash));
    return [{ changes: keys.map((key) => [key, valueOf(key) && isLost(key, hash) ? null : valueOf(key)]) }];
  };

/** True the first time that it is asked about each thing. */
function onceEach() {
  const seen = new Set();
  return (...thing) => !seen.has(thing.join()) && Boolean(seen.add(thing.join()));
}

test.for([
  { lagEvery: 2 },
  { prunedEvery: 2 },
  { nullEvery: 1 },
  { lagEvery: 3, prunedEvery: 7, nullEvery: 5 },
])('a node with %o gives the same bytes', expectClean);

test.for([1, 2])('a lagging reply to question %d for the head does not choose the era', async (turn) => {
  const head = recording.marks['era2.decided'];
  let asked = 0;
  const intercept = (method) =>
    method === 'chain_getFinalizedHead' && ++asked === turn ? history.hash(head - 2) : undefined;
  expect((await readChain(recording, {}, { head, intercept })).block.number).toBe(head);
});

test('a node that falls behind the pinned block is waited for, and never called pruned', async () => {
  const at = recording.head;
  const behind = (method, _params, clock) => void (method === 'state_getMetadata' && (clock.head = at - 2));
  let intercept = behind;
  const node = await startNode(recording, { intercept: (...call) => intercept?.(...call) });
  const onNotice = () => ([intercept, node.clock.head] = [null, at]);
  expect((await snapshot(node.url, { at, onNotice, timeout: NEVER })).block.number).toBe(at);

  intercept = behind;
  const reading = snapshot(node.url, { at, timeout: 0.2 });
  await expect(reading).rejects.toBeInstanceOf(NodeError);
  await expect(reading).rejects.not.toThrow(/archive|discarded/);
});

test('a node that never had the old blocks is like a pruned one', async () => {
  const intercept = (method, params) => {
    const number = history.number(params.at(-1));
    if (method.startsWith('state_') && number < recording.head - 256)
      throw rpcError(4003, 'Client error: UnknownBlock: Header was not found in the database');
  };
  expect((await audit((await startNode(recording, { intercept })).url)).verdict).toBe('unverified');
});

test('a pruned node costs fewer calls than an archive, and no wait', async () => {
  const [archive, pruned] = [await startNode(recording), await startNode(recording, { prune: 256 })];
  stopClock();
  for (const { url } of [archive, pruned]) await snapshot(url, { era: 1 });
  expect(pruned.stats.calls).toBeLessThan(archive.stats.calls);
});

describe('a value that is lost', () => {
  test('once, whichever it is, is asked for again', () => expectClean({ intercept: losing(onceEach()) }));

  test.for([
    ['Staking', 'Ledger'],
    ['Staking', 'ErasStakersPaged'],
    ['MultiBlockElection', 'PagedVoterSnapshot'],
    ['MultiBlockElection', 'PagedTargetSnapshot'],
  ])("for good from %s.%s is the node's fault", async ([pallet, item]) => {
    const intercept = losing((key) => key.startsWith(plainKey(pallet, item)));
    const reading = readChain(recording, ERA, { intercept });
    await expect(reading).rejects.toThrow(`no value for an entry of ${pallet}.${item}`);
    await expect(reading).rejects.toBeInstanceOf(NodeError);
  });
});

describe('a listing of keys', () => {
  const onFirstPage = (change, isLiedAbout = () => true) => {
    const isFirst = onceEach();
    return (method, [prefix, count, after, hash]) =>
      method === 'state_getKeysPaged' && isLiedAbout(prefix) && isFirst(prefix, hash)
        ? change(history.keys(prefix, count, after ?? '', history.number(hash)))
        : undefined;
  };

  test('that is empty once is asked for again', () => expectClean({ intercept: onFirstPage(() => []) }));

  test('that is cut short goes on', () =>
    expectClean({ intercept: onFirstPage((keys) => keys.slice(0, 3)) }));

  test('that skips a key is caught by the counter', () => {
    const isCounted = (prefix) => prefix === plainKey('Staking', 'Nominators');
    return expectClean({ intercept: onFirstPage((keys) => keys.toSpliced(1, 1), isCounted) });
  });

  test("that always disagrees with its counter is the chain's", async () => {
    const chain = mockHub().validator('A', 10).nominator('n', 5, 'A').list([20n, 'A', 'n']);
    chain.set('Staking.CounterForNominators', 7);
    expect(voterNames(await readChain(chain))).toEqual(['A', 'n']);
  });
});

describe('following the head', () => {
  async function follow(options, chain = recording) {
    const node = await startNode(chain, options);
    stopClock();
    const reader = await connect(node.url, {});
    onTestFinished(() => reader.close());
    await reader.followHead();
    const counted = async (job) => {
      const before = node.stats.calls;
      return [await job(), node.stats.calls - before];
    };
    return { node, reader, counted };
  }

  test('takes one call, two if it has moved, and one for any values', async () => {
    const { node, reader, counted } = await follow({ head: 'era1.before' });
    expect(await counted(() => reader.followHead())).toEqual([false, 1]);
    node.clock.head = recording.head;
    expect(await counted(() => reader.followHead())).toEqual([true, 2]);
    const keys = [plainKey('Staking', 'CurrentEra'), '0x00'];
    expect(await counted(() => reader.valuesAtHead(keys))).toEqual([
      [history.value(keys[0], recording.head), null],
      1,
    ]);
  });

  test("the input's hash is the same for as long as the input is", async () => {
    const { node, reader } = await follow({ head: 'era1.before' });
    const hashes = [];
    for (const mark of ['era1.before', 'era1.frozen', 'era1.exporting', 'era2.frozen']) {
      node.clock.head = recording.marks[mark];
      await reader.followHead();
      hashes.push((await reader.status()).inputHash);
    }
    expect(hashes.slice(0, 3)).toEqual([null, expect.stringMatching(/^0x\w{64},0x/), hashes[1]]);
    expect(hashes[3]).not.toBe(hashes[1]);
  });

  test("on a classic chain the snapshot's sizes stand for its hash", async () => {
    const chain = mockRelay().set('ElectionProviderMultiPhase.SnapshotMetadata', { voters: 3, targets: 2 });
    expect((await (await follow({}, chain)).reader.status()).inputHash).toBe('0x0c08');
  });

  test('forgets which blocks were discarded', async () => {
    let isPruned = true;
    const intercept = (method, params) => {
      if (isPruned && method.startsWith('state_') && history.number(params.at(-1)) < recording.head - 256)
        throw rpcError(4003, 'State already discarded');
    };
    const { reader } = await follow({ intercept });
    expect((await reader.readForAudit(1)).input).toBeNull();
    isPruned = false;
    await reader.followHead();
    expect((await reader.readForAudit(1)).input).not.toBeNull();
  });

  test('a node that has lost the state of its head is said to have, in a few calls', async () => {
    const { reader, counted } = await follow({ prune: -1 });
    const [error, calls] = await counted(() => reader.status().catch((thrown) => thrown));
    expect(error.message).toMatch(/lost the state of its own finalized head/);
    expect(calls).toBeLessThan(12);
    expect(await reader.followHead()).toBe(false);
  });
});
