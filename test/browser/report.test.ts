// The HTML reports, in headless Chromium.
import { encodeAddress } from '@polkadot/util-crypto';
import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mainnetSized } from '../../scripts/bench/elections.js';
import { withQueue } from '../../scripts/bench/queued.js';
import { writeSnapshot } from '../../src/files/disk/documents.js';
import { accountOf } from '../../src/model/accounts.js';
import { launchChromium } from '../support/chromium.js';
import { phragmenJson } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { expectUsable, headingsOf, openPage, PHONE, rowsOf } from '../support/pages.js';
import { starter } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

const scratch = scratchFolder();
const browser = await launchChromium();

async function open(args, options) {
  const file = scratch.path('report.html');
  const result = await phragmenJson(...args, '--html', file);
  return { page: await openPage(browser, file, options), result, bytes: statSync(file).size };
}

const RACE = 'The race for the last seats';
const WINNER = 'FXdh7hKYBUNNDqn3vQKSKKzbkaeFi3sXStDXATv4kkmUzBz';

test.for([
  [
    ['predict'],
    /^3 validators are set to enter in era 8/,
    ['Who enters and leaves', RACE, 'How even the support is'],
  ],
  [['audit'], /^Era 7.*reproduced/, [RACE, 'Winners']],
  [['simulate', '--seats', 62], /^If the election has 62 seats, 2 /, [RACE, 'Before against after']],
  [['simulate', '--seats', '58..62'], /in these 5 scenarios/, ['The least support']],
  [
    ['explain', WINNER, '--trials', 0],
    /Willow Nodes.* seat/,
    ['Any one of these costs the seat by chilling', 'Largest nominators'],
  ],
  [['explain', WINNER], /Willow Nodes.* may lose its seat/, ['Largest nominators']],
  [['plan', 'nominate', '--stake', 5000], /^Nominate the/, ['What to sign']],
  [['validators'], /^The going return/, ['Candidates, the best yearly return first']],
  [['diff', 'sample:finished', 'sample:next'], /enter/, []],
  [['optimize', '--time', 1], /support/, []],
])(
  '%j leads with the answer, names flags only in a command, and can be used on a phone',
  async ([args, lead, parts]) => {
    const { page } = await open(args, { ...PHONE, colorScheme: args.length % 2 ? 'dark' : 'light' });
    expect(await page.locator('h1').textContent()).toMatch(lead);
    expect(await headingsOf(page)).toEqual(expect.arrayContaining(parts));
    expect((await page.locator('main :is(h1, h2, p, dl, table)').allTextContents()).join(' ')).not.toMatch(
      / --[a-z]/,
    );
    await expectUsable(page);
  },
);

test('a reproduced audit compares nothing, and can be read with scripts off', async () => {
  const { page } = await open(['audit'], { javaScriptEnabled: false });
  expect(await headingsOf(page)).not.toContain('The chain against our run');
  expect(await page.locator('table[data-name=supports] tbody tr').count()).toBeGreaterThan(0);
});

test('a range of audits shows the eras over time', async () => {
  const { page } = await open(['audit', (await startNode(starter())).url, '--era', '1..2']);
  expect(await page.locator('polyline.main').getAttribute('points')).toMatch(/^0,\S+ 100,\S+$/);
  await expectUsable(page);
});

test('rewards has a report', async () => {
  const { url } = await startNode(starter());
  const { winners } = await phragmenJson('predict', url, '--era', 1);
  const { page } = await open(['rewards', winners[0].id, url], PHONE);
  expect(await page.locator('h1').textContent()).toMatch(/earned/);
  await expectUsable(page);
});

test('in the race, every winner is on one side of the line and every loser on the other', async () => {
  const { page, result } = await open(['predict', '--trials', 0]);
  const rows = await page.$$eval('.of-accounts li', (items) =>
    items.map((item) => ({
      id: item.querySelector('.address').textContent,
      isRight: item.querySelector('rect').getAttribute('x') === item.querySelector('line').getAttribute('x1'),
    })),
  );
  expect(rows.map(({ isRight }) => isRight)).toEqual([...Array(5).fill(true), ...Array(5).fill(false)]);
  for (const { id, isRight } of rows) expect(result.winners.some((winner) => winner.id === id)).toBe(isRight);
  expect(await page.locator('.enters .address').allTextContents()).toEqual(result.entered);
  expect(await page.locator('.leaves .address').allTextContents()).toEqual(result.left);
});

test('the race shows the odds unasked', async () => {
  const { page, result } = await open(['predict']);
  const rows = await page.$$eval('.of-accounts li', (items) =>
    items.map((item) => [item.querySelector('.address').textContent, item.textContent]),
  );
  expect(rows).toHaveLength(10);
  for (const [id, text] of rows) {
    const { share, outlook } = result.odds.find((each) => each.id === id);
    expect(text).toContain(`${Math.round(share * 200)}, ${outlook}`);
  }
});

test('a table says how much of it shows, and is searched and sorted by keyboard alone', async () => {
  const { page, result } = await open(['predict']);
  const winners = async () => (await rowsOf(page, 'winners')).map(([, id]) => id);
  expect(await page.locator('.card:has([data-name=winners]) .more span').textContent()).toBe('12 of 60 rows');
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
    await expect.poll(winners).toEqual([id]);
    await page.keyboard.press('Escape');
    await expect.poll(winners).toHaveLength(12);
  }
  const support = page.locator('[data-name=winners] th button', { hasText: 'support' });
  while (!(await support.evaluate((button) => button === button.ownerDocument.activeElement)))
    await page.keyboard.press('Tab');
  // And then past two more headings to "Show all".
  for (const key of ['Enter', 'Tab', 'Tab', 'Tab', 'Space']) await page.keyboard.press(key);
  const greatestFirst = result.winners.toSorted((a, b) => Number(BigInt(b.total) - BigInt(a.total)));
  await expect.poll(winners).toEqual(greatestFirst.map((winner) => winner.id));
  expect(await page.locator('th[aria-sort=descending]').textContent()).toMatch(/^support/);
});

test("a scenario's name is whole in the headline", async () => {
  const name = 'cut --to 58. Then wait';
  const scenario = scratch.write('named.json', { name, changes: [{ kind: 'seats', seats: 58 }] });
  const { page } = await open(['simulate', '--scenario', scenario]);
  expect(await page.locator('h1').textContent()).toContain(`With ${name},`);
});

test('names stay text', async () => {
  const names = ['</script><script>alert(1)</script>', '"><img src=x onerror=alert(2)>', "<!-- ' &amp;"];
  const election = {
    seats: 2,
    candidates: names,
    voters: names.map((id, at) => ({ id, stake: 9 - at, targets: [id] })),
  };
  const label = '<b onmouseover=alert(3)>bold</b>';
  const labels = scratch.write('names.json', { [names[0]]: label });
  const { page } = await open(['predict', scratch.write('hostile.json', election), '--names', labels]);
  expect((await rowsOf(page, 'winners')).map(([, id]) => id)).toEqual([`${label} ${names[0]}`, names[1]]);
  expect(await page.locator('img, b').count()).toBe(0);
});

test('at mainnet size it stays under 3 MB, with every winner to be found', async () => {
  await writeSnapshot(scratch.path('mainnet.json'), withQueue(mainnetSized()));
  const args = ['simulate', scratch.path('mainnet.json'), '--seats', 610, '--trace', '--incentive'];
  const { page, result, bytes } = await open(args, PHONE);
  expect(bytes).toBeLessThan(3_000_000);
  await expectUsable(page);
  const { id } = result.winners.at(-1);
  await page.fill('input', id);
  await expect.poll(async () => (await rowsOf(page, 'supports')).map(([first]) => first)).toEqual([id]);
});
