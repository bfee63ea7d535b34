import { expect, test } from 'vitest';
import { backtest } from '../../src/index.js';
import { sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf } from '../support/snapshots.js';

const total = (items, of) => items.reduce((sum, item) => sum + of(item), 0);
const backtestOn = async (name, options) => backtest((await startNode(sharedRecording(name))).url, options);

test('on seasons and hub, the odds beat the plain prediction, and safe seats are kept', async () => {
  const results = [];
  for (const [name, last] of Object.entries({ seasons: 20, hub: 7 })) {
    const [{ marks }, answers] = [sharedRecording(name), sharedAnswers(name)];
    const result = await backtestOn(name, { last });
    results.push(result);
    expect([result.eras.length, result.warnings]).toEqual([last, []]);
    for (const { era, from, seats, rightAsLastEra } of result.eras.slice(1)) {
      const before = new Set(answers[era - 1].winners.map(({ id }) => id));
      expect([from.number, seats, rightAsLastEra]).toEqual([
        marks[`era${era - 1}.active`] - 1,
        answers[era].winners.length,
        answers[era].winners.filter(({ id }) => before.has(id)).length,
      ]);
    }
  }
  const squares = (score) => total(results, (result) => result[score] * result.candidates);
  expect(squares('brier') / squares('brierOfPlain')).toBeLessThanOrEqual(0.9);
  const safe = (count) => total(results, ({ outlooks }) => outlooks[0][count]);
  expect(safe('elected') / safe('candidates')).toBeGreaterThanOrEqual(0.96);

  expect(results[1].eras.slice(2, 6).map(({ recipe }) => recipe)).toMatchObject([
    { miner: 'unsigned' },
    { algorithm: 'phragmms', iterations: 2, reduce: true },
    { algorithm: 'seq-phragmen', iterations: 10, reduce: true },
    null,
  ]);
});

test.for([
  ['rescue', 5, { 2: 'governance' }],
  ['avail', 5, { 5: 'fallback' }],
  ['classic', 2, {}],
  ['zkverify', 3, {}],
])('%s has every era tested, however it was elected', async ([name, last, notMined]) => {
  const { eras, warnings } = await backtestOn(name, { last, trials: 10 });
  expect(eras.map(({ era }) => era)).toEqual(Array.from({ length: last }, (_, at) => at + 1));
  for (const [era, origin] of Object.entries(notMined)) expect(eras[era - 1].origin).toBe(origin);
  expect(codesOf(warnings).includes('not-mined')).toBe(Object.keys(notMined).length > 0);
  expect(total(eras, ({ right }) => right)).toBeGreaterThan(0.8 * total(eras, ({ seats }) => seats));
});
