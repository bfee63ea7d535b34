import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { audit, NodeError } from '../../src/index.js';
import { scratchFolder } from '../support/files.js';
import { address, frozenVoter, mockHub, variant } from '../support/mock-chain.js';
import { starter } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { refusalAt, stopClock } from '../support/replay-waits.js';
import { follower } from '../support/watch.js';

const recording = starter();
const scratch = scratchFolder();

const follow = follower(scratch);

test('it saves, predicts and audits each era on a pruned node, across a restart, and nothing twice', async () => {
  const node = await startNode(recording, { head: 'era1.before', prune: 256, dropEvery: 23 });
  const moveTo = (mark) => (node.clock.head = recording.marks[mark]);
  const first = follow(node.url, 'eras');
  await first.hears(/Watching from era 1/);
  moveTo('era1.frozen');
  expect(await first.next(2)).toEqual(['1 saved', '1 predicted']);
  await first.end();

  // By the restart, the node has discarded all of era 1's election.
  moveTo('era2.frozen');
  const second = follow(node.httpUrl, 'eras');
  expect(await second.next(3)).toEqual(['1 audited reproduced', '2 saved', '2 predicted']);
  moveTo('era2.decided');
  expect(await second.next()).toEqual(['2 audited reproduced']);
  await second.end();

  const third = follow(node.url, 'eras');
  await third.hears(/Watching from era 3/);
  await third.end();
  expect(readdirSync(scratch.path('eras')).sort()).toEqual([
    'era-1.audit.json',
    'era-1.json.gz',
    'era-2.audit.json',
    'era-2.json.gz',
    'watch.json',
  ]);
  expect((await audit(scratch.path('eras/era-1.json.gz'))).verdict).toBe('reproduced');
});

test('eras that passed unseen are still reported', async () => {
  const node = await startNode(recording, { head: 'era1.before', prune: 256 });
  const watching = follow(node.url, 'unseen');
  await watching.hears(/Watching/);
  node.clock.head = recording.head;
  expect(await watching.next(2)).toEqual(['1 audited unverified', '2 audited unverified']);
  await watching.end();
});

test('it outlasts a node that goes away', async () => {
  const node = await startNode(recording, { head: 'era1.before' });
  const watching = follow(node.url, 'outage');
  await watching.hears(/Watching/);
  await Promise.all([refusalAt(node.port), node.close()]);
  await startNode(recording, { port: node.port, head: 'era1.frozen' });
  expect(await watching.next()).toEqual(['1 saved']);
  await watching.next();
  await watching.end();
});

test('with a timeout it gives up on one', async () => {
  const node = await startNode(recording, { head: 'era1.before' });
  stopClock(['performance']);
  const watching = follow(node.url, 'timeout', { timeout: 3 });
  await watching.hears(/Watching/);
  await Promise.all([refusalAt(node.port), node.close()]);
  vi.advanceTimersByTime(3000);
  await expect(watching.next()).rejects.toBeInstanceOf(NodeError);
});

test('it reports once that the signed phase has started again', async () => {
  const pallet = 'MultiBlockElection';
  const chain = mockHub()
    .at(1)
    .eras(5, 6)
    .set(`${pallet}.DesiredTargets`, 0, 1)
    .set(`${pallet}.PagedTargetSnapshot`, 0, 0, [address('A')]);
  chain
    .set(`${pallet}.PagedVoterSnapshot`, 0, 0, [frozenVoter('A', 5, 'A')])
    .set(`${pallet}.CurrentPhase`, variant('Unsigned', 1));
  chain.at(2).set(`${pallet}.CurrentPhase`, variant('Signed', 9));
  const node = await startNode(chain, { head: 1 });
  const watching = follow(node.url, 'stall');
  expect(await watching.next(2)).toEqual(['6 saved', '6 predicted']);
  node.clock.head = 2;
  expect(await watching.next()).toEqual(['6 stalled']);
  await watching.end();
});

test("it refuses another chain's folder, and a file as its source", async () => {
  const otherGenesis = (method, [number]) =>
    method === 'chain_getBlockHash' && number === 0 ? `0x${'11'.repeat(32)}` : undefined;
  const first = follow((await startNode(recording)).url, 'mixed');
  await first.hears(/Watching/);
  await first.end();
  await expect(
    follow((await startNode(recording, { intercept: otherGenesis })).url, 'mixed').next(),
  ).rejects.toThrow(/another chain/);
  await expect(follow('some.json', 'mixed').next()).rejects.toThrow(/Only a node/);
});
