// The page that runs the election, walked through as its readers would, and held to the command line.
import { encodeAddress } from '@polkadot/util-crypto';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { explain, explore, plan, predict, serve, snapshot } from '../../dist/index.js';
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
const prediction = await predict(SOURCE, { odds: true });
const [waiting] = prediction.waiting;
const exactly = (planck) => describeAmount(BigInt(planck), prediction.token);

/** Waits until the headline says this, and nothing on the page is outdated. */
async function shows(page, headline) {
  await page.locator('main[aria-busy=false] .headline', { hasText: headline }).waitFor();
  await page.locator('[aria-busy=true]').waitFor({ state: 'detached' });
  await page.locator('.busy:empty').waitFor({ state: 'attached' });
  await page.locator('[data-awaits-odds=true]').waitFor({ state: 'detached' });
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
  expect(rows.map(([id, seat, , , commission, support]) => [id, seat, support, commission])).toEqual(
    validators.map((row) => [
      row.id,
      row.odds.outlook,
      row.support ? exactly(row.support) : '',
      `${row.commission}%`,
    ]),
  );
  const won = new Map(rows.map(([id, , trials]) => [id, trials]));
  for (const { id, share } of prediction.odds) expect(won.get(id)).toBe(`${Math.round(share * 200)}`);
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
  await shows(page, 'is not set to win');
  const before = await phragmenJson('explain', waiting.id, SOURCE);
  expect(await figure(page, 'Needs')).toBe(exactly(before.needs.amount));

  const amount = page.getByLabel('Amount (UNIT)');
  while (!(await amount.evaluate((input) => input === input.ownerDocument.activeElement))) await press('Tab');
  await page.keyboard.type('3,5');
  await press('Enter');
  await page.getByRole('alert').getByText('misplaced separator').waitFor();
  await page.keyboard.type('00');
  await press('Enter');
  await shows(page, 'is set to gain one');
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
  expect(await figure(page, 'Outlook')).toBe(after.odds.outlook);
  expect(await figure(page, 'Unseated by')).toBe(exactly(after.risk.smallestMove.amount));

  const shared = await openPage(browser, file, { fragment: new URL(page.url()).hash });
  await shows(shared, 'is set to gain one');
  await shared.getByText('See all that moved').click();
  await shows(shared, 'bonds 3,500 UNIT');
  expect(await allRows(shared, 'supports')).toEqual(
    simulation.supports.map(({ id, before, after }) => [
      id,
      ...[before, after, BigInt(after) - BigInt(before)].map(exactly),
    ]),
  );

  await page.getByText('Undo').press('Enter');
  await shows(page, 'is not set to win');
});

test('a nominator on a phone sees where its stake lands, changes its validators, and gets a plan to sign', async () => {
  const pool = await phragmenJson('explain', 'pool:1', SOURCE);
  const page = await openPage(browser, file, PHONE);
  await find(page, 'pool 1');
  await shows(page, 'on 2 validators');
  await find(page, encodeAddress(pool.id, 0));
  await shows(page, 'Pool 1');
  expect((await rowsOf(page, 'targets')).map(([id, , backedIn]) => [id, backedIn])).toEqual(
    pool.targets.map(({ id, timesBacked }) => [
      id,
      timesBacked ? `${timesBacked} of ${pool.overTrials.count}` : '',
    ]),
  );
  expect(await figure(page, 'Expected return')).toBe(`${pool.expectedReturn.toPrecision(3)}% a year`);

  await page.getByText('Try a change').click();
  await page.getByLabel('Change validators').check();
  await page.getByLabel('Add a validator').fill(waiting.id);
  await page.getByText('Run the election').click();
  await page.getByRole('alert').getByText('Choose a validator').waitFor();
  await expectUsable(page);
  await page.locator('.offers button').click();
  await page.getByText('Run the election').click();
  await page.locator('table[data-name=targets] .address', { hasText: waiting.id }).waitFor();

  await page.getByText('Look for a better list').click();
  await shows(page, 'Nominate the');
  await expectUsable(page);
  const planned = await phragmenJson(
    'plan',
    'nominate',
    SOURCE,
    '--account',
    'pool:1',
    '--scenario',
    await saveScenario(page),
  );
  expect(await page.locator('pre').allTextContents()).toEqual([
    planned.calls[0].hex,
    planned.calls[0].targets.join('\n'),
  ]);
  expect(await page.getByText('Open it in polkadot.js').getAttribute('href')).toBe(planned.calls[0].link);
  await page.getByText('Try this plan').click();
  await shows(page, 'is set to be active');
  expect(await figure(page, 'Expected return')).toBe(`${planned.expectedReturn.toPrecision(3)}% a year`);
});

test('an account can be added, one chilled and the seats changed, and each change removed', async () => {
  const page = await openPage(browser, file);
  const run = async (kind, fields, headline) => {
    await page.getByLabel(kind).check();
    for (const [label, value] of Object.entries(fields))
      await page.getByLabel(label, { exact: true }).fill(value);
    if (kind === 'Add a nominator') await page.locator('.offers button').click();
    await page.getByText('Run the election').click();
    await shows(page, headline);
  };
  await run('Add a nominator', { 'Stake (UNIT)': '0.2M', 'Add a validator': waiting.id }, 'new-1 nominates');
  await run('Chill', { Account: prediction.winners[0].id }, 'chills');
  await run('Change seats', { Seats: '20' }, 'With these changes');
  const simulation = await phragmenJson('simulate', SOURCE, '--scenario', await saveScenario(page));
  expect(await figure(page, 'Least support')).toBe(
    describeRoughly(BigInt(simulation.score.minimalStake), prediction.token),
  );
  expect(await figure(page, 'Seats')).toBe('20');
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
  await page.getByText('Method and assumptions').click();
  await page.getByText('the chain stored').first().waitFor();
});

const OFFLINE = 'E7QtF4W3fsBxmdW22ANs2oVv5w2YGjro21oSJW1PaFLw7t6';
const linkTo = ({ changes, ...view }) =>
  `#${new URLSearchParams({ ...view, ...(changes && { changes: JSON.stringify(changes) }) })}`;
const callOn = (page) => page.locator('.sign pre').first().textContent();

/** The sample as a real chain, with Polkadot's minimum bond and length of list. */
async function realPage() {
  const read = await snapshot(SOURCE);
  const minNominatorBond = 250n * 10n ** 12n;
  const source = {
    ...read,
    chain: { ...read.chain, synthetic: false },
    limits: { ...read.limits, minNominatorBond, maxNominations: 16 },
    rules: { ...read.rules, minNominatorBond },
  };
  await explore(source, { output: scratch.path('real.html') });
  return { source, file: scratch.path('real.html') };
}

test('it leads with the going return and a least stake that does earn, and the election follows', async () => {
  const { source, file } = await realPage();
  const page = await openPage(browser, file);
  await shows(page, 'a year, with a stake of 250 UNIT or more');
  const { leastStake } = await plan('nominate', source, { stake: '1 UNIT' });
  expect(await figure(page, 'Least stake that earns')).toBe(exactly(leastStake));
  expect(await plan('nominate', source, { stake: leastStake })).toMatchObject({ isActive: true });
  const rates = (await phragmenJson('validators', SOURCE)).validators.flatMap(
    (row) => row.expectedReturn || [],
  );
  const going = parseFloat(await figure(page, 'Going return'));
  for (const side of [
    rates.filter((rate) => rate < going - 0.05),
    rates.filter((rate) => rate > going + 0.05),
  ])
    expect(side.length).toBeLessThanOrEqual(rates.length / 2);
  expect((await headingsOf(page)).filter((heading) => heading !== 'Try a change').slice(0, 3)).toEqual([
    'Find my account',
    'Whom should I nominate?',
    'The same 32 validators are set to win in era 21.',
  ]);
});

test('a page looks stale once its block is old, though it was left open', async () => {
  const { source, file } = await realPage();
  const page = await openPage(browser, file);
  await page.clock.install({ time: Date.parse((await predict(source)).blockTime) });
  await page.reload();
  await shows(page, 'The same 32 validators');
  expect(await page.locator('.stale').count()).toBe(0);
  await page.clock.fastForward('05:00:00');
  await page.locator('.stale', { hasText: '5 hours ago' }).waitFor();
  await expectUsable(page);
});

test('danger has a colour, in the table of candidates too, and an ordinary change of seats has none', async () => {
  const changes = [{ kind: 'seats', seats: 31 }];
  const page = await openPage(browser, file, { fragment: linkTo({ changes }) });
  await shows(page, 'the election has 31 seats');
  const colourOf = (selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((element) => globalThis.getComputedStyle(element).color);
  const ink = await colourOf('body');
  expect([await colourOf('h1'), await colourOf('.leaves h3')]).toEqual([ink, ink]);
  const left = await page.locator('.leaves .address').textContent();
  await page.getByLabel('in trouble').check();
  const noteOn = (id) => page.locator('.candidates tr.bad', { hasText: id }).locator('.cause').textContent();
  expect(await noteOn(left)).toContain('may lose its seat in era 21');
  expect(await noteOn(OFFLINE)).toContain('offline');
  const danger = await colourOf('tr.bad .cause');
  expect(danger).not.toBe(ink);
  await expectUsable(page);
  await find(page, OFFLINE);
  await shows(page, 'was offline');
  expect(await colourOf('h1')).toBe(danger);
});

test("on a small phone, a plan's list of 16 and the way to sign it are within two screens", async () => {
  const viewport = { width: 375, height: 667 };
  const page = await openPage(browser, (await realPage()).file, { viewport, fragment: '#plan=2M+UNIT' });
  await shows(page, 'Nominate these');
  expect((await rowsOf(page, 'targets')).length).toBe(16);
  for (const part of ['table[data-name=targets]', '.sign .actions']) {
    const { y, height } = await page.locator(part).boundingBox();
    expect(y + height).toBeLessThan(2 * viewport.height);
  }
  await expectUsable(page);
});

test.for([{ account: 'Ed3Ky7DVxkmpCgNxhnmANLhLLbWoABZU3tbwYwyHzK8joaq', plan: '' }, { plan: '5000 UNIT' }])(
  'a plan that was tried still has its call, and so has the plan after it (%j)',
  async (view) => {
    const page = await openPage(browser, file, { fragment: linkTo(view) });
    await shows(page, 'Nominate these');
    const call = await callOn(page);
    await page.getByText('Try this plan').click();
    await shows(page, 'is set to be active');
    expect(await callOn(page)).toBe(call);
    await page.getByText('Look for a better list').click();
    await shows(page, 'Nominate these');
    expect(await callOn(page)).toBe(call);
    await page.getByText('Undo').click();
    await shows(page, view.account ? 'Nominate these' : 'The same 32 validators');
  },
);

test('an edited list has a call, unless the chain would refuse it or it would earn nothing', async () => {
  const { validators } = await phragmenJson('validators', SOURCE);
  const greedy = validators.find(({ wins, commission }) => wins && commission === 100);
  const stake = '300 UNIT';
  const changes = [
    { id: 'sound', stake, targets: [validators[0].id] },
    { id: 'small', stake: '100 UNIT', targets: [validators[0].id] },
    { id: 'idle', stake, targets: [prediction.waiting.at(-1).id] },
    { id: 'unpaid', stake, targets: [greedy.id] },
  ].map((change) => ({ kind: 'nominate', ...change }));
  const page = await openPage(browser, (await realPage()).file, { fragment: linkTo({ changes }) });
  await page.locator('.sign').first().waitFor();
  expect(await page.locator('.sign pre:last-child').allTextContents()).toEqual([validators[0].id]);
  expect(await page.locator('.sign').textContent()).toMatch(/over 300 UNIT.*none of your other changes/);
});

test('a stake under the minimum gets the cause, and the amount that would do', async () => {
  const { file } = await realPage();
  const page = await openPage(browser, file, { fragment: linkTo({ plan: '100 UNIT' }) });
  await shows(page, 'under the minimum bond');
  expect(await page.locator('.sign, :text("Try this plan")').count()).toBe(0);
  await page.getByText('Plan for 250 UNIT').click();
  await shows(page, 'Nominate the');

  for (const [change, cause] of [
    [{ kind: 'nominate', stake: '100 UNIT', targets: [waiting.id] }, 'under the minimum of 250 UNIT'],
    [
      { kind: 'nominate', stake: '300 UNIT', targets: [(await explain('pool:1', SOURCE)).id] },
      'not validating',
    ],
    [{ kind: 'validate', selfStake: '1 planck' }, 'under the minimum'],
  ]) {
    const fragment = linkTo({ account: 'new-1', changes: [{ id: 'new-1', ...change }] });
    const refused = await openPage(browser, file, { fragment });
    await shows(refused, 'The chain would refuse the change that makes new-1');
    expect(await refused.locator('h1').textContent()).toContain(cause);
  }
});

test('an error names no flag', async () => {
  const page = await openPage(browser, file, {
    fragment: linkTo({ account: `0x${'7'.repeat(64)}`, plan: '' }),
  });
  await shows(page, 'has no bond');
  expect(await page.locator('main').textContent()).not.toMatch(/--[a-z]/);
});
