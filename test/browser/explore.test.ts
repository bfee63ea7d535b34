// The page that runs the election, walked through as its readers would, and held to the command line.
import { encodeAddress } from '@polkadot/util-crypto';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { explore, predict, serve, snapshot } from '../../dist/index.js';
import { describeAmount, describeRoughly } from '../../src/model/amount.js';
import { launchChromium } from '../support/chromium.js';
import { phragmenJson } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { expectUsable, headingsOf, openPage, PHONE, rowsOf } from '../support/pages.js';

const SOURCE = 'sample:seasons';
const scratch = scratchFolder();
const browser = await launchChromium();
const file = scratch.path('page.html');
await explore(SOURCE, { output: file });
const prediction = await predict(SOURCE, { margins: true });
const [waiting] = prediction.waiting;
const exactly = (planck) => describeAmount(BigInt(planck), prediction.token);

/** Waits until the headline says this, and nothing on the page is outdated. */
async function shows(page, headline) {
  await page.locator('main[aria-busy=false] h1', { hasText: headline }).waitFor();
  await page.locator('[aria-busy=true]').waitFor({ state: 'detached' });
}

async function find(page, typed) {
  await page.getByRole('searchbox').fill(typed);
  await page.keyboard.press('Enter');
}

const figure = (page, label) =>
  page
    .locator('.figures > div', { has: page.getByText(label, { exact: true }) })
    .locator('dd')
    .first()
    .textContent();

async function saveScenario(page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByText('Save scenario').click(),
  ]);
  return scratch.write('scenario.json', readFileSync(await download.path(), 'utf8'));
}

async function allRows(page, name) {
  await page.locator(`.card:has(table[data-name=${name}])`).getByText('Show all').click();
  await page.locator(`.card:has(table[data-name=${name}])`).getByText('Show fewer').waitFor();
  await page.locator('td', { hasText: /^…$/ }).first().waitFor({ state: 'detached' });
  return rowsOf(page, name);
}

test('it opens on the answer, with every candidate as the command line has it', async () => {
  const page = await openPage(browser, file);
  await shows(page, 'The same 32 validators');
  expect(await figure(page, 'Least support')).toBe(
    describeRoughly(prediction.score.minimalStake, prediction.token),
  );
  const rows = await allRows(page, 'validators');
  const { validators } = await phragmenJson('validators', SOURCE);
  expect(rows.map(([id, seat, , support, commission]) => [id, seat, support, commission])).toEqual(
    validators.map((row) => [
      row.id,
      row.wins ? 'yes' : 'no',
      row.support ? exactly(row.support) : '',
      `${row.commission}%`,
    ]),
  );
  const margins = new Map(rows.map(([id, , margin]) => [id, margin]));
  for (const { id, spare } of prediction.lastSeats) expect(margins.get(id)).toBe(exactly(spare));
  for (const { id, shortfall } of prediction.waiting) expect(margins.get(id)).toBe(exactly(-shortfall));
  await expectUsable(page);
});

test('a validator finds itself by name, bonds what it lacks, shares that, and undoes it, by keyboard', async () => {
  const page = await openPage(browser, file, { colorScheme: 'dark' });
  await shows(page, 'The same 32 validators');
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Tab', 'Tab');
  await page.keyboard.type(prediction.identities[waiting.id].name.toLowerCase());
  await page.locator('.results .address', { hasText: waiting.id }).waitFor();
  await expectUsable(page);
  // A name selects nothing: the first Enter only moves to the list.
  await press('Enter');
  expect(page.url()).not.toContain('account');
  await press('Enter');
  await shows(page, 'does not win');
  const before = await phragmenJson('explain', waiting.id, SOURCE);
  expect(await figure(page, 'It lacks')).toBe(exactly(before.needs.amount));

  const amount = page.getByLabel('Amount (UNIT)');
  while (!(await amount.evaluate((input) => input === input.ownerDocument.activeElement))) await press('Tab');
  await page.keyboard.type('3,5');
  await press('Enter');
  await page.getByRole('alert').getByText('misplaced separator').waitFor();
  await page.keyboard.type('00');
  await press('Enter');
  await shows(page, 'wins, in round');
  await expectUsable(page);

  const scenario = await saveScenario(page);
  const simulation = await phragmenJson('simulate', SOURCE, '--scenario', scenario);
  expect(simulation.changes).toEqual([{ kind: 'bond', id: waiting.id, amount: '3500000000000000' }]);
  expect(await page.locator('.enters .address').allTextContents()).toEqual(simulation.entered);
  expect(await page.locator('.leaves .address').allTextContents()).toEqual(simulation.left);
  const after = await phragmenJson('explain', waiting.id, SOURCE, '--scenario', scenario);
  expect(await allRows(page, 'backers')).toEqual(
    after.backers.map(({ id, stake, given, elsewhere }) => [id, ...[stake, given, elsewhere].map(exactly)]),
  );
  expect((await rowsOf(page, 'exits')).slice(0, 12).map(([id]) => id)).toEqual(
    after.risk.exits.slice(0, 12).map(({ id }) => id),
  );

  const shared = await openPage(browser, file, { fragment: new URL(page.url()).hash });
  await shows(shared, 'wins, in round');
  await shared.getByText('See all that moved').click();
  await shows(shared, 'bonds 3,500 UNIT');
  expect(await allRows(shared, 'supports')).toEqual(
    simulation.supports.map(({ id, before, after }) => [
      id,
      ...[before, after, BigInt(after) - BigInt(before)].map(exactly),
    ]),
  );

  await page.getByText('Undo').press('Enter');
  await shows(page, 'does not win');
});

test('a nominator on a phone sees where its stake lands, changes its targets, and gets a plan to sign', async () => {
  const pool = await phragmenJson('explain', 'pool:1', SOURCE);
  const page = await openPage(browser, file, PHONE);
  await find(page, 'pool 1');
  await shows(page, 'backs 2 winners');
  await find(page, encodeAddress(pool.id, 0));
  await shows(page, 'Pool 1');
  expect((await rowsOf(page, 'targets')).map(([id, , gets]) => [id, gets])).toEqual(
    pool.targets.map(({ id, stake }) => [id, stake === '0' ? '' : exactly(stake)]),
  );
  expect(await figure(page, 'Expected return')).toBe(`${pool.expectedReturn.toPrecision(3)}%`);

  await page.getByText('Try a change').click();
  await page.getByLabel('Change targets').check();
  await page.getByLabel('Add a target').fill(waiting.id);
  await page.getByText('Run the election').click();
  await page.getByRole('alert').getByText('Choose a target').waitFor();
  await expectUsable(page);
  await page.locator('.offers button').click();
  await page.getByText('Run the election').click();
  await page.locator('table[data-name=targets] .address', { hasText: waiting.id }).waitFor();

  await page.getByText('Plan its nominations').click();
  await shows(page, 'Nominate the');
  await expectUsable(page);
  const plan = await phragmenJson(
    'plan',
    'nominate',
    SOURCE,
    '--account',
    'pool:1',
    '--scenario',
    await saveScenario(page),
  );
  expect(await page.locator('pre').allTextContents()).toEqual([
    plan.calls[0].hex,
    plan.calls[0].targets.join('\n'),
  ]);
  expect(await page.getByText('Open it in polkadot.js').getAttribute('href')).toBe(plan.calls[0].link);
  await page.getByText('Try this plan').click();
  await shows(page, 'is in the election');
  expect(await figure(page, 'Expected return')).toBe(`${plan.expectedReturn.toPrecision(3)}%`);
});

test('an account can be added, one chilled and the seats changed, and each change removed', async () => {
  const page = await openPage(browser, file);
  const run = async (kind, fields, headline) => {
    await page.getByLabel(kind).check();
    for (const [label, value] of Object.entries(fields))
      await page.getByLabel(label, { exact: true }).fill(value);
    if (kind === 'Add an account') await page.locator('.offers button').click();
    await page.getByText('Run the election').click();
    await shows(page, headline);
  };
  await run('Add an account', { 'Stake (UNIT)': '0.2M', 'Add a target': waiting.id }, 'new-1 nominates');
  await run('Chill', { Account: prediction.winners[0].id }, 'chills');
  await run('Change seats', { Seats: '20' }, 'With 3 changes');
  const simulation = await phragmenJson('simulate', SOURCE, '--scenario', await saveScenario(page));
  expect(await figure(page, 'Least support')).toBe(
    describeRoughly(BigInt(simulation.score.minimalStake), prediction.token),
  );
  expect(await figure(page, 'Winners')).toBe('20');
  await page.getByLabel('Remove change 1').click();
  await shows(page, 'chills and the election has 20 seats');
  await page.getByText('Clear all').click();
  await shows(page, 'The same 32 validators');
});

test.for([
  ['#changes=%5B%7B%22kind', 'may have been cut short'],
  [`#changes=${encodeURIComponent('[{"kind":"steal"},null]')}`, 'These changes cannot be run'],
  [
    `#account=${encodeURIComponent('<img src=x onerror=alert(1)>')}`,
    '<img src=x onerror=alert(1)>" is not a valid address',
  ],
])('the link %s gets a clear message', async ([fragment, message]) => {
  const page = await openPage(browser, file, { fragment });
  await page.getByText(message).first().waitFor();
  expect(await page.locator('img').count()).toBe(0);
});

test('names from anyone stay text, and the policy would stop what did not', async () => {
  const read = await snapshot(SOURCE);
  const name = '</script><img src=x onerror=alert(1)><a href=//x>';
  const hostile = scratch.path('hostile.html');
  const identities = read.identities.map((identity) => ({ ...identity, name }));
  const names = { [waiting.id]: `mine ${name}` };
  await explore({ ...read, chain: { ...read.chain, name }, identities }, { output: hostile, names });
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(`file://${hostile}`);
  await page.locator('.of-accounts .name', { hasText: `mine ${name}` }).waitFor();
  expect(await page.title()).toContain(name);
  expect(await page.locator('img, a:not([href^="#"])').count()).toBe(0);
  const blocked = await page.evaluate(() => {
    const { document } = globalThis;
    const violation = new Promise((resolve) => document.addEventListener('securitypolicyviolation', resolve));
    document.body.append(Object.assign(document.createElement('script'), { text: 'globalThis.ran = true' }));
    return violation.then(({ violatedDirective }) => [violatedDirective, globalThis.ran]);
  });
  expect(blocked).toEqual(['script-src-elem', undefined]);
});

test('serve gives the same page, and a decided era shows what the chain stored', async () => {
  const server = await serve('sample:finished', { port: 0 });
  onTestFinished(() => server.close());
  expect(await (await fetch(server.url)).text()).toBe((await explore('sample:finished')).html);
  const page = await browser.newPage({ offline: false });
  onTestFinished(() => page.close());
  await page.goto(server.url);
  await shows(page, 'entered in era 7');
  expect(await headingsOf(page)).toContain('The race for the last seats');
  await page.getByText('the chain stored').first().waitFor();
});
