import { expect, test } from 'vitest';
import { predict, snapshot, validators } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { expectFailure, phragmen } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { codesOf } from '../support/snapshots.js';

const scratch = scratchFolder();
const sample = await snapshot('sample:seasons');
const list = await validators();

test('with no source it answers on the sample that has a record, with the seats that predict gives', async () => {
  expect(list.history).toEqual({ from: 1, to: 19, eras: 19 });
  expect(list.validators.map(({ id }) => accountOf(id)).sort()).toEqual(sample.input.candidates.toSorted());
  const supports = list.validators.flatMap(({ id, wins, support }) => (wins ? [[id, support]] : []));
  expect(new Map(supports)).toEqual(
    new Map((await predict(sample)).winners.map(({ id, total }) => [id, total])),
  );
});

test('only a winner has a return, however good the record of one that waits', () => {
  const waiting = list.validators.filter(({ wins }) => !wins);
  expect(waiting.some(({ points }) => points > 1)).toBe(true);
  expect(list.validators.filter(({ expectedReturn }) => expectedReturn === null)).toEqual(waiting);
});

test.for([32, 24])(
  'with average points and no commission, %d winners share the whole of the pay',
  async (seats) => {
    const eras = sample.record.eras.map((era) => ({
      ...era,
      reward: 10n ** 15n,
      length: { ms: 6 * 3_600_000, basis: 'measured' },
      totalPoints: era.winners.length,
      winners: era.winners.map((winner) => ({ ...winner, points: 1, commission: 0 })),
    }));
    const free = sample.validators.map((prefs) => ({ ...prefs, commission: 0 }));
    const even = await validators(
      { ...sample, validators: free, record: { ...sample.record, eras } },
      { seats },
    );
    const paid = even.validators.reduce(
      (sum, row) => sum + (Number(row.support) * row.expectedReturn) / 100,
      0,
    );
    expect(paid / 1e15).toBeCloseTo(4 * 365.25, 6);
  },
);

test('one that has left since the freeze has no return, and a raised commission counts at once', async () => {
  const [gone, raised] = list.validators.map(({ id }) => accountOf(id));
  const today = sample.validators
    .filter(({ id }) => id !== gone)
    .map((prefs) => (prefs.id === raised ? { ...prefs, commission: 1e9, blocked: true } : prefs));
  const later = await validators({
    ...sample,
    sinceFreeze: { block: sample.block, stakers: [], validators: today },
  });
  const rowOf = (wanted) => later.validators.find(({ id }) => accountOf(id) === wanted);
  expect(rowOf(gone)).toMatchObject({ wins: true, hasLeft: true, commission: null, expectedReturn: null });
  expect(rowOf(raised)).toMatchObject({ commission: 100, blocked: true, expectedReturn: 0 });
});

test.for([
  ['return', (row) => row.expectedReturn, -1],
  ['points', (row) => row.points, -1],
  ['commission', (row) => row.commission, 1],
  ['eras', (row) => row.erasElected, -1],
  ['slashes', (row) => row.slashes.length, -1],
  ['support', (row) => row.support, 1],
])('it sorts by %s, with unknowns last', async ([sort, figureOf, direction]) => {
  const figures = (await validators(sample, { sort })).validators.map(figureOf);
  const known = figures.filter((figure) => figure !== null).sort((a, b) => direction * Number(a - b));
  expect(figures).toEqual([...known, ...figures.filter((figure) => figure === null)]);
});

test('with no record it says so, and claims no clean sheet', async () => {
  const bare = await validators(sample, { history: 0 });
  expect(codesOf(bare.warnings)).toEqual(['no-record']);
  expect(bare.validators[0]).toMatchObject({
    wins: true,
    erasElected: null,
    slashes: null,
    expectedReturn: null,
  });
});

test('a saved record comes back whole, and a copy is cut only on request', async () => {
  const long = { ...sample, record: { ...sample.record, asked: 84 } };
  const output = scratch.path('copy.json');
  await snapshot(long, { output });
  expect(await snapshot(output)).toEqual(long);
  expect((await snapshot(output, { history: 2 })).record.eras.map(({ era }) => era)).toEqual([18, 19]);
});

test('CSV has a row for each candidate, and a wrong sample is named', async () => {
  const rows = (await phragmen('validators', '--csv', '--sort', 'slashes')).stdout.trimEnd().split('\n');
  expect(rows).toHaveLength(1 + list.validators.length);
  expect(rows[1]).toMatch(/,yes,0\.17\d+,slashed,0\.05,0\.05,1\.0\d+,19,.*is an estimate/);
  expectFailure(await phragmen('validators', 'sample:season'), 2, /samples are .*sample:seasons/);
});
