import { expect, test } from 'vitest';
import { explore } from '../../src/index.js';
import { withoutFlags } from '../../src/report/html/without-flags.js';
import { supportChart } from '../../src/report/parts/charts.js';
import { expectFailure, phragmen, phragmenJson } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { plain } from '../support/snapshots.js';

const scratch = scratchFolder();

test.for([
  ['It tried 200 (--exits N for more), and 20 (its own).', 'It tried 200, and 20 (its own).'],
  ['Others can win; --contested shows which. That is all.', 'Others can win. That is all.'],
  ['It is not proved. With more --time it may be.', 'It is not proved.'],
  ['A well--known name: stays.', 'A well--known name: stays.'],
])('a page leaves the flag out of %j', ([text, shown]) => expect(withoutFlags(text)).toBe(shown));

test('an outlier takes one band of the support chart, and flattens nothing', () => {
  const [{ rows }] = supportChart(
    { Before: [1000n, 1000n, 1005n, 90_000n, 0n], After: [2000n, 90_000n] },
    null,
  );
  expect(rows.map(({ label, bars }) => [label, ...bars.map(({ role, text }) => `${role} ${text}`)])).toEqual([
    ['1K', 'muted 2'],
    ['1.005K', 'muted 1'],
    ['2K', 'main 1'],
    ['90K', 'muted 1', 'main 1'],
  ]);
});

test('explore needs a file to write, and refuses an election that could not be run', async () => {
  expectFailure(await phragmen('explore'), 2, /output/);
  const file = scratch.path('page.html');
  expect(await phragmenJson('explore', '-o', file)).toMatchObject({ file, era: 8 });
  const seatless = plain(null, ['A'], { n: [5, 'A'] });
  await expect(explore(seatless)).rejects.toThrow(/names no number of seats/);
  expect((await explore(seatless, { seats: 1 })).html).toContain("default-src 'none'");
});
