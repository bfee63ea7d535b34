import { expect, test } from 'vitest';
import { plainKey } from '../../src/chain/runtime.js';
import { connect } from '../../src/host/source.js';
import { accountsOf, sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

const NOW = plainKey('Timestamp', 'Now');

function timeAt({ blocks, marks }, mark) {
  const [, changes] = blocks.findLast(([number, changes]) => number <= marks[mark] && changes[NOW]);
  return Number(Buffer.from(changes[NOW].slice(2), 'hex').readBigUInt64LE());
}

async function withReader(recording, head, use) {
  const reader = await connect((await startNode(recording, { head })).url, {});
  return use(reader).finally(() => reader.close());
}

// Era 11 of `seasons` is decided just after an era of twice the usual length.
test.for([
  ['hub', 3],
  ['seasons', 5],
  ['seasons', 11],
  ['classic', 2],
])('%s: once era %i is decided, the date is exact and the schedule is close', async ([name, era]) => {
  const recording = sharedRecording(name);
  const head = `era${era}.decided`;
  const { blockTime, schedule, active } = await withReader(recording, head, (reader) => reader.read());
  const secondsTo = (mark) => (timeAt(recording, mark) - blockTime) / 1000;

  expect(blockTime).toBe(timeAt(recording, head));
  expect(accountsOf(active.winners)).toEqual(accountsOf(sharedAnswers(name)[era - 1].winners));
  expect(Math.abs(schedule.secondsToNextEra - secondsTo(`era${era}.active`))).toBeLessThan(120);
  if (name === 'classic') return expect(schedule.secondsToFreeze).toBeNull();
  const truth = secondsTo(`era${era + 1}.before`);
  expect(Math.abs(schedule.secondsToFreeze - truth)).toBeLessThan(truth / 10);
});

test('a decided era and a history of rewards are dated by their own blocks', async () => {
  const recording = sharedRecording('seasons');
  const [decided, rewards] = await withReader(recording, 'era5.active', async (reader) => [
    await reader.read(3),
    await reader.readRewards({ accountsOn: () => [], eras: { last: 1 } }),
  ]);
  expect(decided.block.number).toBeLessThanOrEqual(recording.marks['era3.decided']);
  const marks = { ...recording.marks, decided: decided.block.number };
  expect([decided.blockTime, decided.schedule]).toEqual([
    timeAt({ ...recording, marks }, 'decided'),
    undefined,
  ]);
  expect(rewards.blockTime).toBe(timeAt(recording, 'era5.active'));
});
