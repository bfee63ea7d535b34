import { describe, expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { Moves } from '../../src/analysis/odds/moves.js';
import { oddsFrom } from '../../src/analysis/odds/odds.js';
import { turnoverIn } from '../../src/analysis/odds/rate.js';
import { Trials } from '../../src/analysis/odds/trials.js';
import { Planner } from '../../src/analysis/plans/planner.js';
import { winnerIds } from '../../src/analysis/rerun/rerun.js';
import { applyChanges } from '../../src/analysis/scenario/apply.js';
import { SAMPLES } from '../../src/host/samples.js';
import { explain, predict, snapshot, validators } from '../../src/index.js';
import { explanationReport } from '../../src/report/explain/explain.js';
import { decided, frozen, hubOf, textOf } from '../support/advice.js';
import { address } from '../support/mock-chain.js';
import { randomChain } from '../support/random-chain.js';

const seasons = await snapshot(SAMPLES.seasons);
const { odds, winners } = await predict(SAMPLES.next, { odds: true });
const withOutlook = (outlook, wins) =>
  odds.find((each) => each.outlook === outlook && winners.some(({ id }) => id === each.id) === wins);

describe('a trial', () => {
  test('elects those whom the whole election does after the same moves', () => {
    const random = new Random(19);
    for (let round = 0; round < 60; round++) {
      const chain = randomChain(random);
      const planner = Planner.on(chain, { trials: 4 });
      const trials = Trials.of(planner);
      for (let trial = 0; trial < trials.count; trial++) {
        const voters = new Moves(chain).of(trial, trials.rate);
        expect(trials.winnersIn(trial), `round ${round}`).toEqual(
          winnerIds(planner.rerun.exactly({ voters })),
        );
      }
    }
  });

  test('moves nominators at the rate, in the four ways, and never a validator', () => {
    const moves = Array.from({ length: 200 }, (_, trial) => new Moves(seasons).of(trial, 0.2)).flat();
    const nominators = seasons.staking.queue.filter(({ role, stake }) => role === 'nominator' && stake > 0n);
    expect(moves.length / 200 / nominators.length).toBeCloseTo(0.2, 2);
    const part = (isOfKind) => moves.filter(isOfKind).length / moves.length;
    expect(part(({ stake }) => stake === 0n)).toBeCloseTo(1 / 8, 1);
    expect(part(({ stake, targets }) => stake && targets)).toBeCloseTo(1 / 8, 1);
    expect(part(({ stake, targets }) => stake === undefined && targets)).toBeCloseTo(3 / 8, 1);
    expect(moves.filter(({ id }) => seasons.input.candidates.includes(id))).toEqual([]);
  });

  test('draws the same moves for the others when one nominator has left', () => {
    const { id } = seasons.staking.queue.find(({ role }) => role === 'nominator');
    const { snapshot: after } = applyChanges(seasons, [{ kind: 'chill', id }]);
    const others = new Moves(seasons).of(0, 0.2).filter((move) => !move.id.includes(id));
    expect(new Moves(after, seasons).of(0, 0.2)).toEqual(others);
  });

  test("changes about as many seats as the chain's own eras did", () => {
    const planner = Planner.on(seasons, { trials: 400 });
    const [trials, seated] = [Trials.of(planner), new Set(planner.rerun.winners({}))];
    const entering = Array.from({ length: 400 }, (_, trial) => trials.winnersIn(trial))
      .flat()
      .filter((id) => !seated.has(id));
    const ratio = entering.length / 400 / seated.size / turnoverIn(seasons.record);
    expect(ratio).toBeGreaterThan(0.7);
    expect(ratio).toBeLessThan(1.4);
  });
});

test("turnover is Polkadot's with no record, and leaves out gaps and changes in the number of seats", () => {
  const eraOf = (era, ids) => ({ era, winners: [...ids].map((id) => ({ id })) });
  const usual = 8.4 / 600;
  expect(turnoverIn(undefined)).toBe(usual);
  const eras = [eraOf(1, 'abcd'), eraOf(2, 'abce'), eraOf(3, 'abcefg'), eraOf(5, 'uvwxyz')];
  expect(turnoverIn({ eras })).toBeCloseTo((usual + 1 / 4 + 0) / 3, 12);
});

test.each([
  [0.95, [true, true], 'safe'],
  [0.945, [true, true], 'likely'],
  [0.4, [true, true], 'unlikely'],
  [0.01, [true, true], 'unlikely'],
  [1, [true, false], 'contested'],
  [0, [false, true], 'contested'],
  [0.99, [false, false], 'likely'],
  [0.05, [false, false], 'unlikely'],
  [0.045, [false, false], 'out'],
])('a share of %d, with solvers that elect it or not (%j), is %s', (share, elects, outlook) => {
  const contenders = elects.map((wins) => ({ solver: 'phragmms', winners: new Set(wins ? ['a'] : []) }));
  expect(oddsFrom('a', share, contenders).outlook).toBe(outlook);
});

test('predict, explain, a list and validators give the same odds, and give them again', async () => {
  const near = odds.filter(({ share }) => share > 0 && share < 1).slice(-4);
  expect(near).toHaveLength(4);
  const byId = (rows) => Object.fromEntries(rows.map((row) => [row.id, row.odds]));
  const expected = Object.fromEntries(near.map(({ id, ...its }) => [id, its]));
  expect(byId(await explain(Object.keys(expected), SAMPLES.next, { exits: 1 }))).toEqual(expected);
  expect(byId((await validators(SAMPLES.next)).validators)).toMatchObject(expected);
  expect((await explain(near[0].id, SAMPLES.next, { exits: 1 })).odds).toEqual(expected[near[0].id]);
});

describe("a validator's answer", () => {
  const told = async ({ id }, options) =>
    explanationReport(await explain(id, SAMPLES.next, { exits: 1, ...options }));

  test.each([
    ['safe', true, /is set to keep its seat in era 8\.$/, 'good'],
    ['likely', true, /but the seat is not safe\.$/, 'doubt'],
    ['contested', true, /it depends on whose solution the chain takes\.$/, 'doubt'],
    ['contested', false, /it depends on whose solution the chain takes\.$/, 'doubt'],
  ])(
    'leads with an outlook of %s (wins: %s), and counts the trials',
    async (outlook, wins, headline, tone) => {
      const candidate = withOutlook(outlook, wins);
      const report = await told(candidate);
      expect(report).toMatchObject({ headline: expect.stringMatching(headline), tone });
      const text = textOf(report, { details: true, all: true });
      expect(text).toContain(`${outlook}, wins ${Math.round(candidate.share * 200)} of 200 trials`);
      expect(text).not.toMatch(/chance|could each cost|would take the seat with|costs the seat by chilling/);
    },
  );

  test('has no outlook with no trials', async () => {
    expect(textOf(await told(withOutlook('safe', true), { trials: 0 }))).not.toMatch(/Outlook|trials/);
  });
});

describe('once the input is fixed', () => {
  const stakes = { A: [100], B: [60], C: [59] };
  const hub = hubOf({ seats: 2, validators: stakes, nominators: { m: [50, 'B'], n: [50, 'C'] } });

  test('a frozen era has no moves left, so a narrow seat is safe', async () => {
    expect((await explain(address('C'), hub)).odds.share).toBeLessThan(1);
    const explanation = await explain(address('C'), frozen(hub, stakes));
    expect(explanation).toMatchObject({ trials: 0, odds: { share: 1, outlook: 'safe' } });
    expect(textOf(explanationReport(explanation))).toMatch(/Outlook +safe, the solvers agree/);
  });

  test('a decided era has no odds', async () => {
    const past = decided(hub, { B: { B: 60, m: 50 }, C: { C: 59, n: 50 } });
    expect(await explain(address('C'), past)).toMatchObject({ trials: 0, odds: null });
  });
});
