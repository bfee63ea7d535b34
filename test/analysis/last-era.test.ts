import { expect, test } from 'vitest';
import { explain, optimize, predict, snapshot } from '../../src/index.js';
import { explanationReport } from '../../src/report/explain/explain.js';
import { predictionReport } from '../../src/report/predict/predict.js';
import { textOf } from '../support/advice.js';
import { idsOf } from '../support/elections.js';
import { codesOf, plain } from '../support/snapshots.js';

/** Sequential Phragmén takes A and B, with 1,000 each. B and C have 1,100 each. D always has 5,000. */
const trap = plain(3, ['A', 'B', 'C', 'D'], {
  x: [900, 'A', 'B'],
  y: [900, 'A', 'C'],
  b: [200, 'B'],
  c: [200, 'C'],
  d: [5000, 'D'],
});

const after = (ids, total = 1100n) => ({
  ...trap,
  era: 2,
  previous: { era: 1, winners: [...ids].map((id) => ({ id, total })) },
});

const tableOf = ({ tables }, name) => tables.find((table) => table.name === name);
const headingsOf = ({ columns }) => columns.map(([heading]) => heading);

test("a plain prediction leads with the last era's winners where they score better", async () => {
  const result = await predict(after('BCD'));
  expect(result).toMatchObject({ entered: ['A'], left: ['C'] });
  expect(result.lastEraAhead).toEqual({ leastSupport: 1100n, ourLeastSupport: 1000n, entered: [], left: [] });
  expect(codesOf(result.warnings)).toContain('last-era-ahead');
  const report = predictionReport(result);
  expect(report.headline).toMatch(/^Era 1's winners still score better .* no seat is likely to change/);
  expect(report.movement).toEqual({ entered: [], left: [] });
  expect(report.charts()).toEqual([]);
  expect(textOf(report)).not.toMatch(/enter|leave/);
});

test('one that has left is replaced', async () => {
  const result = await predict(after('BCE'));
  expect(result.lastEraAhead).toMatchObject({ leastSupport: 1100n, entered: ['D'], left: ['E'] });
  expect(predictionReport(result).headline).toMatch(/only 1 validator is likely to enter, and 1 to leave/);
});

test.for([
  ['they no longer score better', after('ACD'), {}],
  ['their miner did no better than ours', after('BCD', 1000n), {}],
  [
    'the chain has accepted a solution like ours',
    { ...after('BCD'), queuedScore: { minimalStake: 1000n, sumStake: 7000n, sumStakeSquared: 27_000_000n } },
    {},
  ],
  ['a recipe was chosen', after('BCD'), { iterations: 3 }],
])('it does not where %s', async ([, source, options]) => {
  const result = await predict(source, options);
  expect(result).not.toHaveProperty('lastEraAhead');
  expect(predictionReport(result).headline).toMatch(/^1 validator is set to enter/);
});

test('they are a solver of contested seats, in a column of CSV that comes after the others', async () => {
  const options = { contested: true, time: 0 };
  const result = await predict(after('BCD'), options);
  expect(result.contested).toEqual([
    { id: 'A', winsUnder: ['seq-phragmen', 'phragmms'] },
    { id: 'C', winsUnder: ['last-era', 'optimized'] },
  ]);
  const { csv, csvExtra } = tableOf(predictionReport(result), 'contested');
  expect(headingsOf(csv)).toEqual(['validator', 'seq-phragmen', 'phragmms', 'optimized']);
  expect([headingsOf(csvExtra), csvExtra.rows()]).toEqual([['last-era'], [['waits'], ['wins']]]);
  expect(textOf(explanationReport(await explain('B', after('BCD'), options)))).toMatch(/all four agree/);
});

test('the optimiser starts from them', async () => {
  expect((await optimize(trap, { time: 0 })).score.minimalStake).toBe(1000n);
  expect(idsOf((await optimize(after('BCD'), { time: 0 })).winners).sort()).toEqual(['B', 'C', 'D']);
});

test('odds take the place of the race, and text shows only the seats in doubt', async () => {
  const result = await predict(await snapshot(), { odds: true, trials: 20 });
  const report = predictionReport(result);
  const safe = result.odds.filter(({ outlook }) => outlook === 'safe');
  expect(textOf(report)).toMatch(new RegExp(`Safe seats +${safe.length} of 60`));
  expect(textOf(report)).not.toMatch(/Last seats in|Closest to a seat/);
  const { rows, csv, shown } = tableOf(report, report.mainTable);
  expect(csv.rows()).toEqual(
    result.odds.map(({ id, outlook, share }) => [id, outlook, Math.round(share * 20), 20]),
  );
  expect(rows()).toHaveLength(result.odds.length);
  expect(shown).toBeGreaterThan(0);
  for (const [, outlook] of rows().slice(0, shown)) expect(['safe', 'out']).not.toContain(outlook);
  const bars = report.charts()[0].rows;
  expect(bars.map(({ label }) => idsOf(result.winners).includes(label))).toEqual([
    ...Array(5).fill(true),
    ...Array(5).fill(false),
  ]);
  expect(predictionReport(result, false).mainTable).toBe('winners');
});

test('a decided era says that it has no odds', async () => {
  const result = await predict('sample:finished', { odds: true });
  expect(textOf(predictionReport(result, true))).toMatch(/Odds +none, as the era is decided/);
});
