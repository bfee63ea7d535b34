import { expect, onTestFinished, test } from 'vitest';
import { encodeSnapshot } from '../../src/files/snapshot-format.js';
import { connect } from '../../src/host/source.js';
import { starter } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

const recording = starter();

async function readAt(head, era, { withToday, onProgress } = {}) {
  const reader = await connect((await startNode(recording, { head })).url, { onProgress });
  onTestFinished(() => reader.close());
  return reader.read(era, { withToday });
}

test('what changed since the freeze turns the eve into the stakers of today', async () => {
  const [decided, today] = [await readAt('era2.before', 1), await readAt('era2.before')];
  const byId = (...lists) =>
    Object.fromEntries(lists.flat().map(({ id, stake, role, targets }) => [id, { stake, role, targets }]));
  expect(decided.sinceFreeze.stakers.length).toBeGreaterThan(0);
  expect(byId(decided.staking.queue, decided.staking.unlisted, decided.sinceFreeze.stakers)).toEqual(
    byId(today.staking.queue, today.staking.unlisted),
  );
  expect([decided.sinceFreeze.validators, decided.rules]).toEqual([today.validators, today.rules]);
});

test('it is read only on request', async () => {
  expect((await readAt('era2.frozen')).sinceFreeze).toBeDefined();
  expect((await readAt('era2.frozen', undefined, { withToday: false })).sinceFreeze).toBeUndefined();
});

test('an era that is superseded does not depend on the head', async () => {
  const [sooner, later] = [await readAt('era2.decided', 1), await readAt(undefined, 1)];
  expect(sooner.sinceFreeze).toBeUndefined();
  expect(encodeSnapshot(sooner)).toBe(encodeSnapshot(later));
});

test.for([
  ['era2.before', undefined],
  ['era2.frozen', undefined],
  ['era2.decided', 1],
])('progress at %s has a fair total from the start, and ends on it', async ([head, era]) => {
  const steps = [];
  await readAt(head, era, { onProgress: (step) => steps.push(step) });
  for (const { done, total } of steps) expect(done).toBeLessThanOrEqual(total);
  const [first, last] = [steps[0], steps.findLast(({ task }) => task === steps[0].task)];
  expect([first.done, last.done]).toEqual([0, last.total]);
  expect(Math.abs(first.total / last.total - 1)).toBeLessThan(0.2);
});
