import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { alertChangesIn } from '../../src/analysis/watch/alert-changes.js';
import { InputError, watch } from '../../src/index.js';
import { eventInWords } from '../../src/report/watch/event.js';
import { scratchFolder } from '../support/files.js';
import { account, address, mockHub, scoreOnChain, TOP_BAG, variant } from '../support/mock-chain.js';
import { startNode } from '../support/replay-node.js';
import { SECRET, startWebhook } from '../support/webhook.js';

const scratch = scratchFolder();
const NAMES = ['A', 'B', 'n', 'm'];
const MINUTE = 60_000n;

/** A sits, by n's stake. In block 2 m outbids it for B, in 3 n is cut and the floor raised, and 4 is as 1. */
function rivalry() {
  const floor = 'MultiBlockElectionVerifier.MinimumScore';
  const chain = mockHub().at(1).validator('A', 10).validator('B', 10).exposure(5, 'A', 10, { n: 50 });
  const asAtFirst = () => chain.nominator('n', 50, 'A').nominator('m', 20, 'A', 'B');
  asAtFirst().list([TOP_BAG, ...NAMES]);
  chain.at(2).nominator('m', 90, 'B');
  chain.at(3).nominator('x', 5, 'B').list([TOP_BAG, 'A', 'B', 'x', 'm', 'n']);
  chain.set(floor, scoreOnChain(1000n, 0n, 0n));
  chain
    .at(4)
    .set(floor, null)
    .list([TOP_BAG, ...NAMES, 'x']);
  asAtFirst();
  return chain;
}

function watching(url, folder, options = {}) {
  const stop = new AbortController();
  const notices = [];
  const alerts = [];
  const events = watch(url, {
    output: scratch.path(folder),
    accounts: NAMES.map((name) => address(name)),
    every: 0.1,
    signal: stop.signal,
    onNotice: (notice) => notices.push(notice),
    ...options,
  });
  const ended = (async () => {
    for await (const event of events) alerts.push(event);
  })();
  const until = (read) => expect.poll(read, { interval: 20 });
  return {
    ended,
    hears: (pattern) => until(() => notices.join()).toMatch(pattern),
    async next(count) {
      await until(() => alerts.length).toBeGreaterThanOrEqual(count);
      return alerts.splice(0);
    },
    end: () => (stop.abort(), ended.then(() => alerts)),
  };
}

const brief = ({ id, kind, hasPassed }) =>
  [NAMES.find((name) => address(name) === id), kind, hasPassed && 'passed'].filter(Boolean).join(' ');

test('each change is said once, with its cause, and again when it has passed, across restarts', async () => {
  const node = await startNode(rivalry(), { head: 1 });
  const first = watching(node.url, 'rivalry');
  await first.hears(/Projected era 6 for 4 accounts: nothing new/);
  node.clock.head = 2;
  const lost = await first.next(3);
  expect(lost.map(brief)).toEqual(['A seat-lost', 'B seat-gained', 'n idle']);
  expect(lost[0]).toMatchObject({ era: 6, status: 'projected', causedBy: [address('m')], shortfall: 41n });
  expect(eventInWords(lost[0])).toMatch(
    /lose its seat\. At block 2, the input is not yet frozen\. Cause: \w+ drops it/,
  );
  expect(eventInWords(lost[2])).toMatch(/Cause: none of its validators wins a seat\.$/);
  expect(await first.end()).toEqual([]);

  const second = watching(node.url, 'rivalry');
  await second.hears(/nothing new/);
  node.clock.head = 3;
  const cut = await second.next(2);
  expect(cut.map(brief)).toEqual(['rejected', 'n left-out']);
  expect(eventInWords(cut[0])).toMatch(/short of MinimumScore/);
  expect(cut[1].reason).toBe('below-cut');
  await second.end();

  node.clock.head = 4;
  const third = watching(node.url, 'rivalry');
  expect((await third.next(4)).map(brief)).toEqual([
    'rejected passed',
    'A seat-lost passed',
    'B seat-gained passed',
    'n left-out passed',
  ]);
  await third.end();
});

test('a webhook that hangs holds up nothing, and a restart posts what it never took', async () => {
  const node = await startNode(rivalry(), { head: 2 });
  const hook = await startWebhook('hang');
  const options = { accounts: [address('A')], notify: hook.url, names: { [address('A')]: 'mine' } };
  const first = watching(node.url, 'hung', options);
  await Promise.all([first.next(1), hook.hears(1)]);
  node.clock.head = 4;
  expect((await first.next(1)).map(brief)).toEqual(['A seat-lost passed']);
  await first.end();
  expect(readFileSync(scratch.path('hung/alerts.json'), 'utf8')).not.toContain(SECRET);

  const second = watching(node.url, 'hung', options);
  await hook.hears(3);
  expect(await second.end()).toEqual([]);
  expect(hook.taken()).toEqual([
    expect.stringContaining(`mine (${address('A')}) is set to lose its seat`),
    expect.stringContaining(`mine (${address('A')}) is set to keep its seat`),
  ]);
});

test('the freeze is timed by the last era, and not when eras are forced or it is overdue', async () => {
  const constants = { 'Staking.SessionsPerEra': 6, 'Staking.PlanningEraOffset': 2 };
  const chain = mockHub({ constants }).at(1).validator('A', 10).list([TOP_BAG, 'A']);
  chain.set('Staking.ActiveEra', { index: 4, start: 60n * MINUTE });
  chain.at(2).set('Staking.ActiveEra', { index: 5, start: 420n * MINUTE });
  chain
    .set('Staking.BondedEras', [
      [4, 24],
      [5, 30],
    ])
    .set('Timestamp.Now', 480n * MINUTE);
  chain.at(3).set('Staking.ForceEra', variant('ForceNone'));
  chain
    .at(4)
    .set('Staking.ForceEra', null)
    .set('Timestamp.Now', 661n * MINUTE);
  const node = await startNode(chain);
  const seconds = [];
  for (const head of [2, 3, 4]) {
    node.clock.head = head;
    const one = watching(node.url, `time-${head}`, { accounts: [address('nobody')] });
    seconds.push((await one.next(1))[0].secondsToFreeze);
    await one.end();
  }
  expect(seconds).toEqual([3 * 3600, null, null]);
});

test('a list that cannot be read ends the watch, and a bad URL is not repeated', async () => {
  const node = await startNode(rivalry());
  const missing = watching(node.url, 'bad', { accounts: scratch.path('missing.txt') });
  await expect(missing.ended).rejects.toThrow(/missing\.txt/);
  const error = await watching(node.url, 'bad', { notify: `hooks/${SECRET}` }).ended.catch((each) => each);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).not.toContain(SECRET);
});

test.for([
  ['a loss that came about', [true, false], [false, false], []],
  ['a loss that the chain did not make', [true, false], [true, true], ['seat-lost passed decided']],
  ['a loss that was not projected', [true, true], [false, false], ['seat-lost decided']],
  ['a seat won back', [true, false], [false, true], ['seat-gained']],
])('in the next era, of %s', ([, before, now, expected]) => {
  const outlook = (era, [hasSeat, wins]) => ({
    era,
    isRejected: true,
    accounts: { [account('A')]: { hasSeat, wins, vote: 'left-out' } },
  });
  const { news } = alertChangesIn(outlook(7, now), outlook(6, before));
  expect(news.map((each) => brief(each) + (each.isDecided ? ' decided' : ''))).toEqual(expected);
});
