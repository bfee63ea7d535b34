// One definition serves the library, the command line and the routes.
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../dist/index.js';
import { SAMPLES } from '../../src/host/samples.js';
import {
  audit,
  elect,
  ElectionError,
  explain,
  InputError,
  plan,
  predict,
  simulate,
  snapshot,
  toJson,
} from '../../src/index.js';
import { loadQuestions } from '../../src/questions/all.js';
import { takenBy } from '../../src/questions/options/option.js';
import { expectFailure, phragmen, phragmenJson } from '../support/cli.js';
import { ROOT, scratchFolder } from '../support/files.js';
import { starter } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf } from '../support/snapshots.js';

const ALDER = 'CdnAHZNL1dzwoaGG4AyWE2zex6KFGDZG1Rvcb79YHZuxnKq';
const BIRCH = 'DEcbG6XVZgqWz4p3KuPDYXx8ASAgCUzyc4bHPNKxZZsJJpj';
const COHORT = `${ROOT}/docs/examples/cohort.csv`;
const sample = await snapshot(SAMPLES.next);
const scratch = scratchFolder();
const BOND = [{ kind: 'bond', id: ALDER, amount: '2400 UNIT' }];

async function serving() {
  const server = await serve(undefined, { port: 0 });
  onTestFinished(() => server.close());
  return async (path, body) =>
    (await fetch(server.url + path, body && { method: 'POST', body: JSON.stringify(body) })).json();
}

test('changes, with amounts in tokens, give one answer through every front end', async () => {
  const request = await serving();
  const printed = (await phragmen('simulate', '--bond', `${ALDER}=2400 UNIT`, '--json')).stdout;
  expect(toJson(await simulate(sample, { changes: BOND }))).toBe(printed);
  const expected = JSON.parse(printed);
  expect(expected.entered).toEqual([ALDER]);
  expect(await phragmenJson('simulate', '--changes', JSON.stringify(BOND))).toEqual(expected);
  expect(await request('/v1/simulate', { changes: BOND })).toEqual(expected);
  expect(await request(`/v1/simulate?changes=${JSON.stringify(BOND)}`)).toEqual(expected);
  expect((await request('/v1/explain', { account: ALDER, changes: BOND })).wins).toBe(true);
  expect((await request('/v1/predict?seats=1&seats=2')).error).toMatch(
    /seats needs a whole number, not a list/,
  );
  expect((await request('/v1/predict?seat=1')).error).toMatch(/no option "seat".*Did you mean seats/);
});

test('no option that a request may give is only a path', async () => {
  const request = await serving();
  const required = { account: ALDER, validator: ALDER, budget: '1', stake: '1', validators: [ALDER] };
  let tried = 0;
  for (const { name, options } of await loadQuestions()) {
    const body = Object.fromEntries(Object.entries(required).filter(([key]) => key in options));
    for (const [key] of takenBy('http', options).filter(([, { file }]) => file)) {
      const { error } = await (name === 'explore'
        ? request(`/?${new URLSearchParams({ [key]: COHORT })}`)
        : request(`/v1/${name.replace(' ', '/')}`, { ...body, [key]: COHORT }));
      expect([name, key, error]).toEqual([name, key, expect.stringMatching(/opens no path/)]);
      tried++;
    }
  }
  expect(tried).toBeGreaterThan(10);
});

test("a program's unknown option is named in a warning", async () => {
  const { seats, warnings } = await predict(sample, { seat: 30, changes: BOND, absent: undefined });
  expect(seats).toBe(60);
  expect(warnings.filter(({ code }) => code === 'unknown-option').map(({ message }) => message)).toEqual([
    expect.stringMatching(/"seat".*Did you mean seats/),
    expect.stringMatching(/"changes"/),
  ]);
  expect((await snapshot(sample, { out: 'a.json' })).notes).toEqual([expect.stringMatching(/"out"/)]);
  const election = { seats: 1, candidates: ['A'], voters: [] };
  expect(codesOf(elect(election, { seats: 3 }).warnings)).toEqual(['unknown-option']);
  expect(elect(election, { reduce: true })).not.toHaveProperty('warnings');
});

test.for([
  [() => plan('stake'), InputError, /either a validator/],
  [() => plan('spread', sample), InputError, /validators is missing/],
  [() => plan('spread', sample, { validators: [] }), InputError, /budget is missing/],
  [() => plan('nominate', sample, { stake: 5000 }), InputError, /bigint/],
  [() => plan('steak'), InputError, /one of stake/],
  [() => explain(), InputError, /account is missing/],
  [() => predict(sample, 'reduce'), InputError, /must be an object/],
  [() => predict(sample, { pjr: 'no' }), InputError, /pjr must be true or false/],
  [() => predict(sample, { onProgress: 1 }), InputError, /function/],
  [() => predict(sample, { iterations: -1 }), ElectionError, /iterations needs a whole number/],
  [() => predict(sample, { incentive: { factr: 3 } }), ElectionError, /fraction, factor/],
  [() => audit(undefined, { era: 7, last: 2 }), InputError, /either --era or --last/],
])('%s is refused', async ([call, kind, message]) => {
  await expect(call()).rejects.toBeInstanceOf(kind);
  await expect(call()).rejects.toThrow(message);
});

test.for([
  [['predict', '--reduce=yes'], /takes no value/],
  [['predict', '--', 'other.json'], /Unknown argument: other/],
  [['predict', SAMPLES.next, '--source', SAMPLES.finished], /source was given twice/],
  [['explain', ALDER, '--scenario', 'a.csv', '--scenario', 'b.csv'], /given twice/],
  [['simulate', '--seats', 3, '--save', 'a', '--html', './a'], /both write/],
])('%j is not passed over', async ([args, message]) => {
  expectFailure(await phragmen(...args), 2, message);
});

test("the user's names stand for accounts, unless one fits two", async () => {
  const { changes, entered, names } = await phragmenJson(
    'simulate',
    '--bond',
    'alder=2400',
    '--names',
    COHORT,
  );
  expect([changes[0].id, entered, names[ALDER]]).toEqual([ALDER, [ALDER], 'Alder']);
  const twice = { [ALDER]: 'Alder', [BIRCH]: 'ALDER' };
  await expect(explain('Alder', sample, { names: twice })).rejects.toThrow(/fits 2 accounts/);
});

test('explain and plan answer for the changed election, say so, and save all that they suppose', async () => {
  const explained = await phragmen('explain', ALDER, '--bond', `${ALDER}=2400`);
  expect(explained.stdout).toMatch(
    /^.* may win a seat in era 8.*\n! This supposes that \w+ bonds 2,400 UNIT/,
  );
  expect(explained.stdout).toMatch(/Era 8 projected +seat/);

  const saved = scratch.path('chained.json');
  const { amount } = await phragmenJson('plan', 'stake', BIRCH, '--bond', `${ALDER}=2400`, '--save', saved);
  const { changes, entered } = await simulate(sample, { scenario: saved });
  expect(changes).toMatchObject([{ kind: 'bond' }, { kind: 'nominate', stake: BigInt(amount) }]);
  expect(entered).toContain(BIRCH);
  expect((await plan('stake', sample, { validator: BIRCH, scenario: saved })).amount).toBe(0n);
});

test('audit takes the last eras, and says if there are fewer', async () => {
  const { url } = await startNode(starter());
  expect((await audit(url, { last: 1 })).map(({ era }) => era)).toEqual([2]);
  const audits = await audit(url, { last: 9 });
  expect(audits.slice(-2)).toMatchObject([{ era: 1, verdict: 'reproduced' }, { era: 2 }]);
  expect(codesOf(audits[0].warnings)).toContain('fewer-eras');
});
