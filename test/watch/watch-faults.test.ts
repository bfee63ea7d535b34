import { expect, test, vi } from 'vitest';
import { hasElectionChanged } from '../../src/chain/election-progress.js';
import { audit } from '../../src/index.js';
import { PollInterval } from '../../src/watch/poll-interval.js';
import { scratchFolder } from '../support/files.js';
import { address, frozenVoter, mockHub, scoreOnChain, variant } from '../support/mock-chain.js';
import { starter } from '../support/recordings.js';
import { History } from '../support/replay-history.js';
import { rpcError, startNode } from '../support/replay-node.js';
import { stopClock } from '../support/replay-waits.js';
import { follower } from '../support/watch.js';

const recording = starter();
const scratch = scratchFolder();
const follow = follower(scratch);
const ELECTION = 'MultiBlockElection';

const phase = (chain, name, countdown) => chain.set(`${ELECTION}.CurrentPhase`, variant(name, countdown));

const freeze = (chain, stake) =>
  phase(chain, 'Signed', 9)
    .set(`${ELECTION}.DesiredTargets`, 0, 1)
    .set(`${ELECTION}.PagedTargetSnapshot`, 0, 0, [address('A')])
    .set(`${ELECTION}.PagedVoterSnapshot`, 0, 0, [frozenVoter('A', stake, 'A')])
    .set(`${ELECTION}.PagedVoterSnapshotHash`, 0, 0, `0x${`${stake}`.repeat(64)}`);

test('a snapshot that is taken again replaces the first, though its taking was not seen', async () => {
  const chain = freeze(mockHub().at(1).eras(5, 6), 5);
  phase(chain.at(50), 'Snapshot', 1);
  freeze(chain.at(52), 7);
  phase(chain.at(60), 'Export', 0).set(
    `${ELECTION}Verifier.QueuedSolutionScore`,
    0,
    scoreOnChain(7n, 7n, 49n),
  );
  phase(chain.at(61), 'Off').set(`${ELECTION}.Round`, 1).exposure(6, 'A', 7).at(99);
  const node = await startNode(chain, { head: 1, prune: 4 });
  const watching = follow(node.url, 'retaken');
  expect(await watching.next(2)).toEqual(['6 saved', '6 predicted']);
  node.clock.head = 52;
  expect(await watching.next(2)).toEqual(['6 saved', '6 predicted']);
  node.clock.head = 99;
  expect(await watching.next()).toEqual(['6 audited reproduced']);
  await watching.end();
});

test('a chain that is stuck is said to be', async () => {
  const chain = freeze(mockHub().at(1).eras(5, 6), 5);
  phase(chain.at(2), 'Off').set(`${ELECTION}.Round`, 1).at(999);
  const node = await startNode(chain, { head: 1 });
  const watching = follow(node.url, 'stuck');
  await watching.next(2);
  node.clock.head = 999;
  expect(await watching.next()).toEqual(['6 stalled stuck']);
  await watching.end();
});

test('a verdict that a better node would change is tried again, and only a change is reported', async () => {
  const pruned = await startNode(recording, { head: 'era2.before', prune: 256 });
  const first = follow(pruned.url, 'doubt');
  await first.hears(/Watching/);
  pruned.clock.head = recording.head;
  expect(await first.next()).toEqual(['2 audited unverified']);
  await first.end();

  const second = follow((await startNode(recording)).url, 'doubt');
  expect(await second.next()).toEqual(['2 audited reproduced']);
  await second.end();
  expect((await audit(scratch.path('doubt/era-2.json.gz'))).verdict).toBe('reproduced');
});

test('it is tried again while the watch runs, too', async () => {
  let isPruned = true;
  const intercept = (method, params) => {
    const isPast = method === 'state_queryStorageAt' && isPruned && !heads.has(params[1]);
    if (isPast) throw rpcError(4003, 'Client error: UnknownBlock: State already discarded for 0x');
  };
  const heads = new Set();
  const history = new History(recording);
  const node = await startNode(recording, { head: 'era2.before', intercept });
  for (const number of [node.clock.head, recording.head]) heads.add(history.hash(number));
  const watching = follow(node.url, 'later');
  await watching.hears(/Watching/);
  node.clock.head = recording.head;
  expect(await watching.next()).toEqual(['2 audited unverified']);
  isPruned = false;
  const later = performance.now() + 31_000;
  stopClock(['performance']);
  vi.advanceTimersByTime(later);
  expect(await watching.next()).toEqual(['2 audited reproduced']);
  await watching.end();
});

test("a node that has lost its head's state gets a notice, and is outlasted", async () => {
  let isLost = false;
  const intercept = (method) => {
    if (isLost && method.startsWith('state_'))
      throw rpcError(4003, 'Client error: UnknownBlock: State already discarded for 0x');
  };
  const node = await startNode(recording, { head: 'era1.before', intercept });
  const watching = follow(node.url, 'lost');
  await watching.hears(/Watching/);
  const calls = node.stats.calls;
  isLost = true;
  node.clock.head = recording.marks['era1.frozen'];
  await watching.hears(/Still trying/);
  isLost = false;
  expect(node.stats.calls - calls).toBeLessThan(100);
  expect(await watching.next(2)).toEqual(['1 saved', '1 predicted']);
  await watching.end();
});

test('a head with no news costs three calls', async () => {
  const methods = [];
  const node = await startNode(mockHub().at(99), {
    head: 1,
    intercept: (method) => void methods.push(method),
  });
  const watching = follow(node.url, 'idle');
  await watching.hears(/Watching/);
  methods.length = 0;
  node.clock.head = 2;
  await expect.poll(() => methods.join()).toMatch(/queryStorageAt,chain_getFinalizedHead/);
  expect(methods.filter((method) => method !== 'chain_getFinalizedHead')).toEqual([
    'chain_getHeader',
    'state_queryStorageAt',
  ]);
  await watching.end();
});

test.for([2_000, 6_000, Infinity])(
  'with a block every %d ms, an idle watch makes under ten calls a minute',
  (blockTime) => {
    const pace = new PollInterval();
    let polls = 0;
    for (let time = 0; time < 3_600_000; polls++) time += pace.afterPoll(Math.floor(time / blockTime), time);
    expect((3 * polls) / 60).toBeLessThan(10);
  },
);

test('it keeps up with a fast chain, and backs off from a failing node', () => {
  const pace = new PollInterval();
  let pause = 0;
  for (let time = 0; time < 60_000; time += pause) pause = pace.afterPoll(Math.floor(time / 10), time);
  expect(pause).toBeLessThan(200);
  expect(Array.from({ length: 8 }, () => pace.afterFailure())).toEqual([
    500, 1000, 2000, 4000, 8000, 16_000, 24_000, 24_000,
  ]);
});

test('a countdown is news only if it has not kept pace with the blocks', () => {
  const at = (block, countdown) =>
    hasElectionChanged({ block: 0, step: '1', countdown: 100 }, { block, step: '1', countdown });
  expect([at(50, 50), at(50, 55), at(1, 101), at(500, 50)]).toEqual([false, false, true, true]);
});

test('it stops in the middle of a computation', async () => {
  const recipe = { algorithm: 'phragmms', iterations: 10_000 };
  const { url } = await startNode(recording, { head: 'era1.frozen' });
  const watching = follow(url, 'interrupted', recipe);
  expect(await watching.next()).toEqual(['1 saved']);
  await watching.end();
});
