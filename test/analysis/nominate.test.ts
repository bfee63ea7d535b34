// Choosing by the record, and for accounts that exist.
import { describe, expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { SAMPLES } from '../../src/host/samples.js';
import { explain, plan, simulate } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { explanationReport } from '../../src/report/explain/explain.js';
import { nominationReport } from '../../src/report/plan-nominate/plan-nominate.js';
import { comparisonReport } from '../../src/report/simulate/comparison.js';
import { detailsOf, frozen, hubOf, stakerOf, textOf, withRecord } from '../support/advice.js';
import { account, address } from '../support/mock-chain.js';
import { codesOf } from '../support/snapshots.js';

const named = (names) => [...names].map((name) => address(name)).sort();
const GOOD = { A: [1000], B: [1010], C: [1020], D: [1030] };
const hubWith = (more, nominators = {}, rest = {}) => {
  const validators = { ...GOOD, ...more };
  return hubOf({ seats: Object.keys(validators).length, validators, nominators, ...rest });
};

describe('the choice', () => {
  const hub = withRecord(
    hubWith({ S: [500], O: [510], P: [520], R: [530], T: [990, 8] }),
    {
      O: (era) => era === 27 && { points: 0 },
      P: () => ({ points: 60 }),
      R: (era) => era === 10 && { commission: 6e8 },
    },
    ['S'],
  );

  test('leaves out a weak winner that would draw the stake and pay less', async () => {
    const result = await plan('nominate', hub, { stake: 5n });
    expect(result.targets.toSorted()).toEqual(named('ABCD'));
    expect(Object.fromEntries(result.passedOver.map(({ id, reason }) => [reason, id]))).toEqual({
      slashed: address('S'),
      offline: address('O'),
      'low-points': address('P'),
      'raised-commission': address('R'),
    });
  });

  test('for the weakest goes by no record, and warns of what it names', async () => {
    const result = await plan('nominate', hub, { stake: 5n, goal: 'weakest' });
    expect(codesOf(result.warnings)).toContain('poor-record');
    expect(result.targets).toEqual(expect.arrayContaining(named('SOPR')));
  });

  test('is refused where every listed validator has a poor record', async () => {
    await expect(plan('nominate', hub, { stake: 5n, validators: named('SO') })).rejects.toThrow(
      /No candidate .* has done well in past eras/,
    );
  });

  test('states the return of where the stake lands', async () => {
    const one = withRecord(hubOf({ seats: 1, validators: { A: [15_000, 10] } }));
    // An era pays 1, of which 90% is shared among 20,000.
    const result = await plan('nominate', one, { stake: 5000n });
    expect(result.expectedReturn).toBeCloseTo((100 * 365.25 * 0.9) / 20_000, 9);
    expect(nominationReport(result).headline).toMatch(/to earn about 1.64% a year/);
    expect(detailsOf(nominationReport(result))).toMatch(/nobody is slashed/);
  });

  test('with no record goes by support and commission, and says so', async () => {
    const result = await plan('nominate', hubWith({ T: [990, 8], W: [500, 8] }), { stake: 5n });
    expect([result.targets[0], result.expectedReturn]).toEqual([address('W'), null]);
    expect(result.warnings[0].message).toMatch(/^The choice goes by support and commission alone/);
  });

  test('names at most two of one operator', async () => {
    const identities = [...'ABC'].map((name) => ({
      id: account(name),
      name,
      parent: account('X'),
      verified: true,
    }));
    const { targets } = await plan('nominate', { ...hubWith({ E: [1040] }), identities }, { stake: 5n });
    expect(targets.toSorted()).toEqual(named('ABDE'));
  });
});

describe('an account that exists', () => {
  const me = address('me');

  test('keeps what is good enough, and is warned of a drop that cannot be undone', async () => {
    const hub = hubWith({ K: [1500, 0, true], S: [500, 0, true] }, { me: [10, 'A', 'K', 'S', 'gone'] });
    const result = await plan('nominate', withRecord(hub, {}, ['S']), { account: me });
    expect([result.targets.toSorted(), result.added.toSorted()]).toEqual([named('ABCDK'), named('BCD')]);
    expect(result.dropped).toEqual([
      { id: address('S'), reason: 'slashed' },
      { id: address('gone'), reason: 'not-a-candidate' },
    ]);
    expect(result.warnings[0]).toEqual({
      code: 'drops-blocked-validator',
      message: expect.stringContaining(address('S')),
    });
    expect(textOf(nominationReport(result))).toMatch(/Changes +keep 2, add 3, drop 2/);
  });

  test('is told to keep a list that is as good, and gets nothing to sign', async () => {
    const result = await plan('nominate', withRecord(hubWith({ E: [1040] }, { me: [10, ...'ABCD'] })), {
      account: me,
    });
    expect(result).toMatchObject({ added: [], dropped: [], calls: [], scenario: { changes: [] } });
    expect(nominationReport(result).headline).toMatch(/^Keep the list/);
  });

  test('keeps its place in the queue, where a new account of its stake would miss the cut', async () => {
    const hub = hubWith({}, { me: [10, 'D'], next: [10, 'D'] }, { places: 5 });
    expect((await plan('nominate', hub, { account: me })).isActive).toBe(true);
    expect((await plan('nominate', hub, { stake: 10n })).isInInput).toBe(false);
    const behind = await plan('nominate', hub, { account: address('next') });
    expect([behind.isActive, codesOf(behind.warnings)[0]]).toEqual([false, 'misses-the-cut']);
  });

  test('gets no call that the chain would refuse', async () => {
    const hub = hubWith({}, { me: [10, 'D'] }, { rules: { minNominatorBond: 50n } });
    const result = await plan('nominate', hub, { account: me });
    expect(result).toMatchObject({ isRefused: true, calls: [], scenario: { changes: [] } });
    expect(nominationReport(result).headline).toMatch(/^The chain would refuse/);
  });

  test("is compared with today's list, and not the frozen one", async () => {
    const validators = { ...GOOD, Z: [900, 100] };
    const hub = frozen(
      hubWith(validators, { me: [10, ...'ABCD'] }),
      validators,
      stakerOf('me', 10, 'nominator', 'Z'),
    );
    const result = await plan('nominate', withRecord(hub), { account: me });
    expect([result.present.expectedReturn, result.dropped]).toEqual([
      0,
      [{ id: address('Z'), reason: 'too-dear' }],
    ]);
  });

  test('has a call that only nominates, and a pool has its own', async () => {
    const { winners } = await simulate(SAMPLES.next, { seats: 60 });
    const { id } = winners.flatMap(({ backers }) => backers).find((backer) => !backer.id.startsWith('F3op'));
    for (const [who, start] of [
      [id, /^0x5905/],
      ['pool:1', /^0x500801000000/],
    ]) {
      const result = await plan('nominate', SAMPLES.next, { account: who, trials: 5 });
      expect(result.calls).toMatchObject([
        { account: result.account, bonds: null, hex: expect.stringMatching(start) },
      ]);
      expect(result.calls[0].targets.toSorted()).toEqual(result.targets.toSorted());
      expect(result.calls[0].signer === result.account).toBe(who === id);
    }
  });

  test.each([
    [{ account: address('A') }, /is a validator/],
    [{ account: address('nobody') }, /has no bond.*--stake/],
    [{ account: address('A'), stake: 5n }, /not both/],
    [{}, /--stake for a new account, or --account/],
  ])('refuses %o', async (options, message) => {
    await expect(plan('nominate', hubWith({}), options)).rejects.toThrow(message);
  });
});

test('explain gives expected pay, and says what a record has against a target', async () => {
  const hub = withRecord(hubWith({ S: [500] }, { me: [9000, 'A'], other: [10, 'S'] }), {}, ['S']);
  const told = async (name) => textOf(explanationReport(await explain(address(name), hub, { trials: 0 })));
  expect((await explain(address('me'), hub, { trials: 0 })).yearlyPay).toBe(328n);
  expect(await told('me')).toMatch(/Expected return +3.65% a year, about 328/);
  expect(await told('other')).toContain(`${address('other')} backs ${address('S')}, which was slashed.`);
  expect(await told('S')).toMatch(
    /^\w+ was slashed .*for era 3[^]*Last 28 eras +a seat in 28, 100% of average points/,
  );
});

test('strategies side by side lead with the account that they change', async () => {
  const hub = withRecord(
    hubOf({ seats: 1, validators: { A: [9990], B: [10] }, nominators: { me: [10, 'A'] } }),
  );
  const scenarios = [
    { name: 'moving', changes: [{ kind: 'nominate', id: address('me'), targets: [address('B')] }] },
    { name: 'staying', changes: [] },
  ];
  const { headline, tables } = comparisonReport(await simulate(hub, { trials: 0, scenarios }));
  expect(headline).toBe(
    `${address('me')} is active in 1 of 2 scenarios, and earns most with staying: 7.31% a year.`,
  );
  expect(tables[0].rows().map((row) => [row[0], row.at(-1)])).toEqual([
    ['unchanged', address('A')],
    ['moving', null],
    ['staying', address('A')],
  ]);
  const twins = scenarios.map((scenario) => ({ ...scenario, name: 'plan' }));
  expect(textOf(comparisonReport(await simulate(hub, { scenarios: twins })))).toMatch(
    /most with plan \(2\)[^]*plan \(1\).*\n +plan \(2\)/,
  );
});

function randomChain(random) {
  const stake = () => random.integer(10, random.pick([60, 300, 2000]));
  const prefs = () => [random.pick([0, 0, 1, 5, 20, 100]), random.fraction() < 0.15];
  const names = Array.from({ length: random.integer(4, 12) }, (_, at) => `v${at}`);
  const each = (keys, make) => Object.fromEntries(keys.map((key) => [key, make()]));
  const list = () => [...new Set([1, 2, 3, 4, 5].map(() => random.pick(names)))];
  const hub = hubOf({
    seats: random.integer(2, names.length),
    validators: each(names, () => [stake(), ...prefs()]),
    nominators: each(['me', 'a', 'b', 'c', 'd'], () => [stake(), ...list()]),
    places: random.integer(10, 24),
    rules: { minNominatorBond: random.pick([0n, 0n, 40n]) },
  });
  const today = each(names.slice(1), () => [0, ...prefs()]);
  const moved = stakerOf('me', stake(), 'nominator', ...list());
  const chain = random.pick([hub, hub, frozen(hub, today), frozen(hub, today, moved)]);
  const [slashed, poor] = [random.pick(names), random.pick(names)];
  return {
    chain: withRecord(chain, { [poor]: () => ({ points: 30 }) }, [slashed]),
    bad: named([slashed, poor]),
  };
}

test('on random chains, simulate shows what a plan promises', async () => {
  const seen = { changed: 0, kept: 0, fresh: 0, blocked: 0, refused: 0, compared: 0 };
  for (let seed = 1; seed <= 400; seed++) {
    const random = new Random(seed);
    const { chain, bad } = randomChain(random);
    const goal = random.pick(['return', 'return', 'weakest']);
    const who = seed % 4 === 0 ? { stake: BigInt(random.integer(40, 3000)) } : { account: address('me') };
    const result = await plan('nominate', chain, { ...who, goal }).catch((error) => {
      expect(error.message).toMatch(/No candidate meets the conditions/);
    });
    if (!result) continue;
    if (goal === 'return') expect(result.targets.filter((id) => bad.includes(id))).toEqual([]);
    if (result.isRefused) {
      const changes = [{ kind: 'nominate', id: result.account, targets: result.targets }];
      expect((await simulate(chain, { changes })).refused).toHaveLength(1);
      seen.refused++;
      continue;
    }

    const isKept = result.scenario.changes.length === 0;
    const scenario = isKept
      ? { changes: [{ kind: 'nominate', id: result.account, targets: result.targets }] }
      : result.scenario;
    const [{ accounts, refused, left }] = await simulate(chain, {
      scenarios: [scenario],
      ignoreRules: isKept,
    });
    const [{ backs, expectedReturn, before }] = accounts;
    const byId = (list) =>
      Object.fromEntries(list.flatMap(({ id, stake }) => (stake > 0n ? [[id, stake]] : [])));
    expect([byId(backs), backs.length > 0, expectedReturn], `seed ${seed}`).toEqual([
      byId(result.choices),
      result.isActive,
      result.expectedReturn,
    ]);
    if (!isKept) expect([refused, left]).toEqual([[], result.displaces]);
    seen[isKept ? 'kept' : result.account ? 'changed' : 'fresh']++;
    if (!result.account) continue;

    if (!chain.sinceFreeze) expect(result.present.expectedReturn).toBe(before.expectedReturn);
    const blocked = (chain.sinceFreeze ?? chain).validators.filter((prefs) => prefs.blocked);
    const losesOne = result.dropped.some(({ id }) => blocked.some((prefs) => prefs.id === accountOf(id)));
    expect(codesOf(result.warnings).includes('drops-blocked-validator')).toBe(losesOne);
    seen.blocked += Number(losesOne);
    if (
      goal === 'return' &&
      result.dropped.every(({ reason }) => ['pays-less', 'outranked'].includes(reason))
    ) {
      expect(result.expectedReturn * 1.0201, `seed ${seed}`).toBeGreaterThanOrEqual(
        result.present.expectedReturn,
      );
      seen.compared++;
    }
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(2);
});
