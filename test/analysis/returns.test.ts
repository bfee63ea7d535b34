// A nominator's return as the mean over trials.
import { beforeAll, describe, expect, test } from 'vitest';
import { troublesOf } from '../../src/analysis/explain/worst-first.js';
import { returnOver, trialsWithWeights } from '../../src/analysis/odds/returns.js';
import { SAMPLES } from '../../src/host/samples.js';
import { explain, plan, predict, simulate, snapshot } from '../../src/index.js';
import { explanationReport } from '../../src/report/explain/explain.js';
import { nominationReport } from '../../src/report/plan-nominate/plan-nominate.js';
import { comparisonReport } from '../../src/report/simulate/comparison.js';
import { simulationReport } from '../../src/report/simulate/simulate.js';
import { frozen, hubOf, textOf, withRecord } from '../support/advice.js';
import { address } from '../support/mock-chain.js';

/** So that no edge is lost to rounding. */
const UNIT = 1e6;

const me = address('me');
const figuresOf = ({ expectedReturn, returnRange, overTrials }) => ({
  expectedReturn,
  returnRange,
  overTrials,
});

/** Every validator wins, and has 40 backers of its own. So the moves decide which is the weakest. */
function hubWith(validators, ...targets) {
  const crowd = Object.keys(validators).flatMap((name) =>
    Array.from({ length: 40 }, (_, at) => [`${name}${at}`, [10_000 * UNIT, name]]),
  );
  const nominators = { ...Object.fromEntries(crowd), me: [100 * UNIT, ...targets] };
  const inUnits = Object.entries(validators).map(([name, [own, percent]]) => [name, [own * UNIT, percent]]);
  return withRecord(
    hubOf({ seats: inUnits.length, validators: Object.fromEntries(inUnits), nominators, places: 1000 }),
  );
}

describe('explain', () => {
  test.each([
    ['all', { A: [1500], Z: [1000, 100] }, 100],
    ['none', { A: [1000], Z: [1500, 100] }, 0],
  ])(
    'follows the trials where one run puts %s of the stake on a validator that keeps it all',
    async (_, two, inOneRun) => {
      const hub = hubWith(two, 'A', 'Z');
      const [one, told] = [await explain(me, hub, { trials: 0 }), await explain(me, hub)];
      expect([one.commission, one.returnRange, one.overTrials]).toEqual([inOneRun, undefined, undefined]);
      const { expectedReturn, returnRange, overTrials, targets } = told;
      const { count, paid } = overTrials;
      expect(returnRange.low).toBe(0);
      expect(expectedReturn / returnRange.high).toBeCloseTo(paid / count, 1);
      expect(Math.abs(paid / count - 0.5)).toBeLessThan(0.2);
      expect(troublesOf(told)).toEqual(['often-unpaid']);
      // It moves in some trials itself, and those are not claimed.
      expect(count).toBeLessThan(told.trials);
      const text = textOf(explanationReport(told), { width: 200 });
      expect(text).toContain(`earns nothing in ${count - paid} of ${count} trials, and can expect`);
      const { timesBacked } = targets.find(({ id }) => id === address('Z'));
      expect(text).toContain(
        `takes 100% commission, and this stake backs it in ${timesBacked} of ${count} trials.`,
      );
      expect(text).toMatch(new RegExp(`0% to .+% over ${count} trials`));
    },
  );

  test('says that a stake earns nothing only if it does so in every trial', async () => {
    const told = await explain(me, hubWith({ A: [1000], Z: [1000, 100] }, 'Z'), { trials: 20 });
    expect(told).toMatchObject({
      expectedReturn: 0,
      yearlyPay: 0n,
      overTrials: { paid: 0, commission: 100 },
    });
    expect(troublesOf(told)).toEqual(['earns-nothing']);
    expect(explanationReport(told).headline).toMatch(/earn nothing.*takes 100% commission/);
  });

  test('gives a frozen input its one run', async () => {
    const two = { A: [1500], Z: [1000, 100] };
    const told = await explain(me, frozen(hubWith(two, 'A', 'Z'), two));
    expect(figuresOf(told)).toEqual({ expectedReturn: 0 });
  });
});

describe('plan nominate', () => {
  test('drops a backup that pays less and gets the stake only in trials', async () => {
    const hub = hubWith({ A: [1000], F: [1500, 15] }, 'A', 'F');
    const targetsWith = async (trials) =>
      (await plan('nominate', hub, { stake: BigInt(100 * UNIT), maxCommission: 20, trials })).targets;
    expect(await targetsWith(0)).toEqual([address('A'), address('F')]);
    expect(await targetsWith(60)).toEqual([address('A')]);
  });

  test('says so where the present list pays as well', async () => {
    const hub = hubWith({ A: [1000], B: [1000] }, 'A', 'B', 'gone');
    const result = await plan('nominate', hub, { account: me, trials: 40 });
    expect(result.present.overTrials.count).toBe(result.overTrials.count);
    expect(nominationReport(result).subhead).toMatch(/^The present list pays about as well/);
    expect(result.choices.map(({ share }) => share)).toEqual([1, 1]);
    expect(textOf(nominationReport(result))).toMatch(/trials won +backed in[^]*40 of 40/);
  });
});

describe('on seasons', () => {
  const trials = 30;
  let seasons, nominators;
  beforeAll(async () => {
    seasons = await snapshot(SAMPLES.seasons);
    const all = (await predict(seasons, { nominators: true })).nominators;
    nominators = all.filter(({ targets }) => targets.length > 4).sort((a, b) => Number(b.stake - a.stake));
  });

  test.each([0, 5, 60])('the plan, explain and simulate agree on nominator %i', async (rank) => {
    const { id } = nominators[rank];
    const planned = await plan('nominate', seasons, { account: id, trials });
    const { scenario } = planned;
    expect(scenario.changes).toHaveLength(1);
    const simulation = await simulate(seasons, { scenario, trials });
    const [after] = simulation.accounts;
    const [now, then] = [
      await explain(id, seasons, { trials }),
      await explain(id, seasons, { scenario, trials }),
    ];
    expect(now.returnRange).toBeDefined();
    expect([planned.present, after.before].map(figuresOf)).toEqual([now, now].map(figuresOf));
    expect([planned, after].map(figuresOf)).toEqual([then, then].map(figuresOf));
    expect(Number(now.yearlyPay) / Number(now.stake)).toBeCloseTo(now.expectedReturn / 100, 6);
    expect(textOf(simulationReport(simulation))).toMatch(
      /Expected return .* trials\n +Return before .* trials/,
    );
  });

  test('they agree on a new account, and its stake never moves', async () => {
    const planned = await plan('nominate', seasons, { stake: '5000', trials });
    const { scenario } = planned;
    const [after] = (await simulate(seasons, { scenario, trials })).accounts;
    const told = await explain(after.id, seasons, { scenario, trials });
    expect([planned, after].map(figuresOf)).toEqual([told, told].map(figuresOf));
    expect(told.overTrials.count).toBe(trials);
  });

  test('an account fares the same in a list as alone', async () => {
    const ids = nominators.slice(0, 3).map(({ id }) => id);
    const listed = (await explain(ids, seasons, { trials })).find(({ id }) => id === ids[1]);
    expect(figuresOf(listed)).toEqual(figuresOf(await explain(ids[1], seasons, { trials })));
  });

  test('a decided era keeps what the chain stored', async () => {
    const { winners } = await predict(SAMPLES.finished);
    const told = await explain(winners[0].backers[0].id, SAMPLES.finished);
    expect([told.basis, told.overTrials, told.returnRange]).toEqual(['chain', undefined, undefined]);
  });

  test('many scenarios share their trials', async () => {
    const changes = [{ kind: 'nominate', id: 'me', stake: 10n ** 15n, targets: nominators[0].targets }];
    const sweep = await simulate(seasons, { changes, sweep: { from: 21, to: 36 }, trials });
    expect(new Set(sweep.map(({ accounts }) => accounts[0].overTrials.count))).toEqual(new Set([15]));
    const two = await simulate(seasons, { scenarios: [{ changes }, { changes: [] }], trials });
    expect(textOf(comparisonReport(two))).toMatch(/mean of 30 trials[^]*return +range[^]*% to [\d.]+%/);
  });
});

test('the range leaves out a tenth at each end, and an idle trial counts as 0', () => {
  const landings = Array.from({ length: 21 }, (_, at) =>
    at === 0 ? [] : [{ validator: 'A', part: 1, support: BigInt(at) }],
  );
  const model = { networkRate: 2, relativeReturn: (_, support) => Number(support) };
  expect(returnOver(landings, hubWith({ A: [1] }), model, {})).toEqual({
    expectedReturn: 20,
    relativeReturn: 10,
    returnRange: { low: 4, high: 36 },
    overTrials: { count: 21, active: 20, paid: 20, commission: null },
  });
});

test.each([
  [1000, 200, 200],
  [22_500, 200, 30],
  [22_500, 1500, 200],
  [22_500, 5, 5],
])('with %i voters and %i trials, %i place the stake', (voters, count, expected) => {
  const planner = { era: { options: {} }, snapshot: { input: { voters: { length: voters } } } };
  expect(trialsWithWeights({ planner, count, hasMoves: true })).toBe(expected);
});
