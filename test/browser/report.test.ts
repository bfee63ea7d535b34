// The HTML reports, in headless Chromium.
import { encodeAddress } from '@polkadot/util-crypto';
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { mainnetSized } from '../../scripts/bench/elections.js';
import { withQueue } from '../../scripts/bench/queued.js';
import { writeSnapshot } from '../../src/files/disk/documents.js';
import { accountOf } from '../../src/model/accounts.js';
import { launchChromium } from '../support/chromium.js';
import { phragmenJson } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { starter } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

const scratch = scratchFolder();
const browser = await launchChromium();

/** Opens a command's report offline. The test fails if the page logs an error, opens a dialog or fetches anything. */
async function open(args, pageOptions = {}) {
  const file = scratch.path('report.html');
  const result = await phragmenJson(...args, '--html', file);
  const page = await browser.newPage(pageOptions);
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  page.on('dialog', (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => request.url() !== pathToFileURL(file).href && trouble.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  return { page, result, bytes: statSync(file).size };
}

/** Each chart that has been painted, as its title and its series. */
const chartsOn = (page) =>
  page.$$eval('canvas', (canvases) =>
    canvases
      .filter((canvas) =>
        canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean),
      )
      .map(
        (canvas) =>
          `${canvas.closest('section').querySelector('h2').textContent}: ${globalThis.Chart.getChart(canvas)
            .data.datasets.map(({ label }) => label)
            .join(', ')}`,
      ),
  );

const column = (page, number) =>
  page.locator('table').first().locator(`tbody tr:visible td:nth-child(${number})`).allTextContents();

const SUPPORT = 'Support by rank: Own stake, Nominated, MinimumScore';
const RACE = expect.stringMatching(/^The race for the last seats: /);

test.for([
  [['predict'], /^Era 8.*60 winners/, [SUPPORT, RACE]],
  [['audit'], /^Era 7.*reproduced/, [SUPPORT, RACE, 'The chain against our run: On chain, Our run']],
  [['simulate', '--seats', 62], /2 enter/, [SUPPORT, RACE, 'Before against after: Before, After']],
  [['simulate', '--seats', '58..62'], /^5 scenarios/, ['Before against after: Least support, MinimumScore']],
])('%j leads with the answer and draws its charts', async ([args, lead, charts]) => {
  const { page } = await open(args);
  expect(await page.locator('main > :first-child h1').textContent()).toMatch(lead);
  expect(await chartsOn(page)).toEqual(charts);
});

test('a range of audits shows the eras over time', async () => {
  const { page } = await open(['audit', (await startNode(starter())).url, '--era', '1..2']);
  expect(await chartsOn(page)).toEqual([expect.stringMatching(/^The eras over time: Least support/)]);
});

test('the table is searched by any spelling of an address, and sorted, by keyboard alone', async () => {
  const { page, result } = await open(['predict']);
  const { id } = result.winners[17];
  await page.keyboard.press('Tab');
  for (const spelling of [
    id,
    id.slice(0, 10),
    encodeAddress(id, 0),
    encodeAddress(id, 1284),
    accountOf(id).toUpperCase(),
    accountOf(id).slice(2),
  ]) {
    await page.keyboard.insertText(spelling);
    expect(await column(page, 2)).toEqual([id]);
    await page.keyboard.press('Escape');
  }
  // Past the table's own scroll stop and two headings, to "support".
  for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter', 'Space']) await page.keyboard.press(key);
  const greatestFirst = result.winners.toSorted((a, b) => Number(BigInt(b.total) - BigInt(a.total)));
  expect(await column(page, 2)).toEqual(greatestFirst.map((winner) => winner.id));
  expect(await page.locator('th[aria-sort=descending]').textContent()).toMatch(/^support/);
});

test.for(['light', 'dark'])('in %s it has strong contrast, and fits a phone', async (colorScheme) => {
  const { page } = await open(['simulate', '--nominate', 'me=1M@pool:1'], {
    colorScheme,
    viewport: { width: 360, height: 700 },
  });
  const { text, background, overflow } = await page.$eval('body', (body) => {
    const lightness = (colour) => colour.match(/\d+/g).reduce((sum, part) => sum + Number(part), 0) / 765;
    const style = globalThis.getComputedStyle(body);
    return {
      text: lightness(style.color),
      background: lightness(style.backgroundColor),
      overflow: body.parentElement.scrollWidth - body.parentElement.clientWidth,
    };
  });
  expect(colorScheme === 'dark' ? text - background : background - text).toBeGreaterThan(0.7);
  expect(overflow).toBe(0);
});

test('names stay text', async () => {
  const names = ['</script><script>alert(1)</script>', '"><img src=x onerror=alert(2)>', "<!-- ' &amp;"];
  const election = {
    seats: 2,
    candidates: names,
    voters: names.map((id, at) => ({ id, stake: 9 - at, targets: [id] })),
  };
  const labels = scratch.write('names.json', { [names[0]]: '<b onmouseover=alert(3)>bold</b>' });
  const { page } = await open(['predict', scratch.write('hostile.json', election), '--names', labels]);
  expect([await column(page, 2), await column(page, 3)]).toEqual([
    names.slice(0, 2),
    ['<b onmouseover=alert(3)>bold</b>', ''],
  ]);
  expect([await page.locator('img, b').count(), (await chartsOn(page)).length]).toEqual([0, 2]);
});

test('at mainnet size it stays under 3 MB, with every winner to be found', async () => {
  await writeSnapshot(scratch.path('mainnet.json'), withQueue(mainnetSized()));
  const { page, result, bytes } = await open([
    'simulate',
    scratch.path('mainnet.json'),
    '--seats',
    610,
    '--trace',
    '--incentive',
  ]);
  expect(bytes).toBeLessThan(3_000_000);
  expect(await chartsOn(page)).toHaveLength(3);
  await page.fill('input', result.winners.at(-1).id);
  expect(await column(page, 1)).toEqual([result.winners.at(-1).id]);
});
