import { expect, test } from 'vitest';
import { SAMPLES } from '../../src/host/samples.js';
import { explain, explore, plan, predict } from '../../src/index.js';
import { HINTS } from '../../src/messages/catalogue.js';
import { explanationReport } from '../../src/report/explain/explain.js';
import { viewOf } from '../../src/report/formats/html-view.js';
import { Labels } from '../../src/report/formats/labels.js';
import { supportChart } from '../../src/report/parts/charts.js';
import { reportOn } from '../../src/report/parts/compose.js';
import { spreadReport } from '../../src/report/plan-spread/plan-spread.js';
import { predictionReport } from '../../src/report/predict/predict.js';
import { textOf } from '../support/advice.js';
import { expectFailure, phragmen, phragmenJson } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { plain } from '../support/snapshots.js';

const scratch = scratchFolder();

const pageOf = (report) => JSON.stringify(viewOf(report, new Labels()));

test.for(Object.entries(HINTS))(
  'the hint for %s is on the command line, and not in a page',
  ([code, hint]) => {
    const result = { chain: null, era: null, token: null, warnings: [{ code, message: 'A caveat.' }] };
    const report = reportOn(result, { title: 'Title', headline: 'The answer.' });
    expect(textOf(report, { details: true })).toContain(`A caveat. ${hint}`);
    expect(pageOf(report)).toContain('"A caveat."');
    expect(pageOf(report)).not.toContain(hint);
  },
);

test('a page names no flag, where the text of the same answer does', async () => {
  const prediction = await predict(SAMPLES.next);
  const validators = [prediction.waiting[0].id];
  for (const [report, flag] of [
    [predictionReport(prediction), '--contested'],
    [predictionReport(await predict(SAMPLES.next, { contested: true, time: 0 })), '--time'],
    [explanationReport(await explain(prediction.winners[0].id, SAMPLES.next, { exits: 1 })), '--exits'],
    [spreadReport(await plan('spread', SAMPLES.next, { budget: '500000', validators })), '--using'],
  ]) {
    expect(textOf(report, { details: true })).toContain(flag);
    expect(pageOf(report)).not.toMatch(/--[a-z]/);
  }
});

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
