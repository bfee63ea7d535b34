// What a reader sees first, on the bundled samples.
import { parse } from 'csv-parse/sync';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandWriter } from '../../src/cli/next-command.js';
import { explain, validators } from '../../src/index.js';
import { exactAmount } from '../../src/model/amount.js';
import { question as EXPLAIN } from '../../src/questions/explain.js';
import { sourceInWords } from '../../src/report/parts/source.js';
import { headlineOf, warningsOf, wordsOutsideTables } from '../support/answer-text.js';
import { phragmen, phragmenJson } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';

const OFFLINE = 'E7QtF4W3fsBxmdW22ANs2oVv5w2YGjro21oSJW1PaFLw7t6';
const SLASHED = 'F6GAZt4meEEeZMPbKWqxz1qsaTkunS2R1W6EUpgy9uK9KYZ';
const NOMINATOR = 'Ed3Ky7DVxkmpCgNxhnmANLhLLbWoABZU3tbwYwyHzK8joaq';
const WAITING = 'CdnAHZNL1dzwoaGG4AyWE2zex6KFGDZG1Rvcb79YHZuxnKq';
const COHORT = 'docs/examples/cohort.csv';

const scratch = scratchFolder();
const textOf = async (line) => (await phragmen(...line.split(' '))).stdout;

test.for([
  'predict',
  'audit',
  'validators',
  'diff',
  'optimize --time 0',
  `explain ${WAITING}`,
  `explain ${OFFLINE} sample:seasons`,
  `explain ${NOMINATOR} sample:seasons`,
  `explain --accounts ${COHORT}`,
  `simulate --nominate me=500k@${WAITING}`,
  'simulate --seats 50..70:10',
  `plan stake ${WAITING}`,
  'plan stake --waiting',
  'plan nominate sample:seasons --stake 5000',
  `plan nominate sample:seasons --account ${NOMINATOR}`,
])('%s takes under 90 words outside its tables, and names its sample and its date', async (line) => {
  const text = await textOf(line);
  expect(wordsOutsideTables(text)).toBeLessThan(90);
  expect(text).toMatch(/^sample:\w+, era \d+ \w+, block [\d,]+, \d+ Apr 2026 \d\d:\d\d UTC\./m);
});

test('what holds for every answer is under --details, and still in JSON and CSV', async () => {
  const caveat = 'A return is an estimate';
  expect(await textOf('validators')).not.toContain(caveat);
  for (const flag of ['--details', '--json', '--csv'])
    expect(await textOf(`validators ${flag}`)).toContain(caveat);
});

test('a validator that is offline, slashed or short of points says so first, alone and in a list', async () => {
  const rows = (await validators('sample:seasons')).validators;
  const slow = rows.find(
    ({ wins, points, trouble }) => wins && trouble !== 'offline' && points !== null && points < 0.7,
  );
  const cases = [
    [OFFLINE, /was offline/, 'offline'],
    [SLASHED, /has a pending slash of 2%, for era 8/, 'slashed'],
    [slow.id, /earns few points/, 'few points'],
  ];
  for (const [id, headline, tag] of cases) {
    expect(headlineOf(await textOf(`explain ${id} sample:seasons`))).toMatch(headline);
    writeFileSync(scratch.path('pair.txt'), `${rows[0].id}\n${id}\n`);
    const list = await textOf(`explain sample:seasons --accounts ${scratch.path('pair.txt')}`);
    expect(headlineOf(list)).toContain(id);
    expect(list.split('\n').find((line) => line.startsWith(`  ${id}`))).toContain(tag);
  }
});

test('a nominator is warned of a validator that takes 100%, though it gets none of the stake now', async () => {
  expect(warningsOf(await textOf(`explain ${NOMINATOR} sample:seasons`))).toEqual([
    expect.stringMatching(/takes 100% commission, and this stake backs it in \d+ of \d+ trials/),
    '3 of its 14 validators have stopped validating.',
  ]);
});

test("an account of another sample gets a pointer there, and validators' next step leads to its own", async () => {
  const [{ id }] = (await validators()).validators;
  expect(await textOf('validators')).toContain(`phragmen explain ${id} sample:seasons`);
  expect(warningsOf(await textOf(`explain ${id}`)).join()).toContain('Give sample:seasons as the source.');
  expect((await phragmen('plan', 'stake', id)).stderr).toContain('Give sample:seasons as the source.');
  expect(await textOf(`explain ${WAITING}`)).not.toContain('sample:seasons');
});

test('a list in CSV has exact amounts in columns of their own', async () => {
  const rows = parse(await textOf(`explain --accounts ${COHORT} --csv`), { columns: true });
  const accounts = await explain(undefined, undefined, { accounts: COHORT });
  const exact = (planck) => (planck ? exactAmount(planck, accounts[0].token) : '');
  expect(
    rows.map((row) => [
      row.account,
      row['needs (UNIT)'],
      row['smallest exit (UNIT)'],
      row['rival stake (UNIT)'],
    ]),
  ).toEqual(
    accounts.map(({ id, needs, risk }) => [
      id,
      exact(needs?.amount),
      exact(risk?.exits[0]?.stake),
      exact(risk?.rival?.amount),
    ]),
  );
  expect(rows.some((row) => /\.\d{3}/.test(row['smallest exit (UNIT)']))).toBe(true);
});

test('a plan that would earn nothing has no call, and the amount that it offers instead does earn', async () => {
  const small = await phragmenJson('plan', 'nominate', '--stake', '0.5');
  expect(small).toMatchObject({ isActive: false, calls: [] });
  const [, amount] = /phragmen plan nominate sample:next --stake (\S+)/.exec(
    await textOf('plan nominate --stake 0.5'),
  );
  expect(await phragmenJson('plan', 'nominate', '--stake', amount)).toMatchObject({
    stake: small.leastStake,
    isActive: true,
    calls: [expect.anything()],
  });
});

test('a next step keeps the flags that shaped the election, and a shell takes each word for text', () => {
  const source = `it's $(here) & "now".json`;
  const given = { seats: '16', chill: ['a b', ';c'], reduce: true, exits: '5', json: true };
  const line = commandWriter(EXPLAIN.options, { source, given })({ name: 'plan stake', subject: 'X' });
  const words = execFileSync('sh', ['-c', `phragmen() { printf '%s\\n' "$@"; }; ${line}`], {
    encoding: 'utf8',
  });
  expect(words.trimEnd().split('\n')).toEqual([
    'plan',
    'stake',
    'X',
    source,
    '--reduce',
    '--seats',
    '16',
    '--chill',
    'a b',
    '--chill',
    ';c',
  ]);
});

test("a next step holds no node's key, and in a report to send no path", () => {
  const write = (source, isForOthers) =>
    commandWriter(EXPLAIN.options, { source, given: {} }, isForOthers)({ name: 'audit' });
  expect(['wss://node.example/KEY', 'wss://node.example', 'a.json'].map((source) => write(source))).toEqual(
    ['SOURCE', 'wss://node.example', 'a.json'].map((source) => `phragmen audit ${source}`),
  );
  expect([write('a.json', true), write('polkadot', true)]).toEqual([
    'phragmen audit SOURCE',
    'phragmen audit polkadot',
  ]);
});

test('an old block shows its age, and its time left is put in the past', () => {
  const source = {
    chain: 'Hub',
    position: 'era 7 projected',
    time: '2026-12-21T09:14:00Z',
    secondsToFreeze: 50_400,
    synthetic: false,
  };
  const after = (seconds) => sourceInWords(source, Date.parse(source.time) + 1000 * seconds);
  expect(after(60)).toBe('Hub, era 7 projected, 21 Dec 2026 09:14 UTC. Changes count for about 14 hours.');
  expect(after(3 * 86_400)).toBe(
    'Hub, era 7 projected, 21 Dec 2026 09:14 UTC (3 days ago). Changes then had about 14 hours to count.',
  );
});
