import { expect, test } from 'vitest';
import { greatestSeenToFail } from '../../src/analysis/seats/threshold.js';
import { explain, plan, predict, simulate, validators } from '../../src/index.js';
import { explanationReport } from '../../src/report/explain/explain.js';
import { spreadReport } from '../../src/report/plan-spread/plan-spread.js';
import { predictionReport } from '../../src/report/predict/predict.js';
import { validatorsReport } from '../../src/report/validators/validators.js';
import { detailsOf, floorOf, hubOf, textOf } from '../support/advice.js';
import { account, address } from '../support/mock-chain.js';
import { plain } from '../support/snapshots.js';

const told = async (id: string, source) => textOf(explanationReport(await explain(id, source)));
const HUB = { seats: 1, validators: { A: [300], B: [100] }, nominators: { n: [40, 'A'] } };

test('a stake that moves more seats than its own says that others enter too', async () => {
  const election = plain(2, ['A', 'B', 'C', 'D'], {
    n0: [600, 'B', 'D'],
    n1: [400, 'C', 'D'],
    n2: [600, 'A', 'C'],
    n3: [800, 'A', 'B'],
  });
  const { needs } = await explain('C', election);
  const { entered, left } = await simulate(election, { scenario: needs.scenario });
  expect([entered.length, left.length]).toEqual([2, 2]);
  expect(await told('C', election)).toMatch(/Unseats +A, D, as 1 other candidate enters too/);
});

test('a queue has a cut only if somebody is below it', async () => {
  expect(detailsOf(explanationReport(await explain(address('n'), hubOf(HUB))))).toContain(
    'place 3 of 3 in the voter list, which has room for all.',
  );
  expect(await told(address('n'), hubOf({ ...HUB, places: 2 }))).toContain(
    'place 3 of 3, and only the first 2 count',
  );
});

test('the bond that gets a voter in is rounded up, and does', async () => {
  const bag = 123_456_789n;
  const hub = hubOf({ ...HUB, validators: { A: [2 * Number(bag)], B: [2_000] }, places: 2 });
  hub.staking.bagThresholds = [...hub.staking.bagThresholds, bag];
  hub.staking.queue[1].bag = bag;
  expect((await explain(address('n'), hub)).waysIn.moreStake).toBe(bag + 1n - 40n);
  expect(await told(address('n'), hub)).toContain('To make its stake count: bond 123,460,000 planck more.');
  const changes = [{ kind: 'bond', id: account('n'), amount: 123_460_000n }];
  expect((await simulate(hub, { changes })).placements[0].leftOut).toBeNull();
});

test('a MinimumScore of nothing is not said to be cleared', async () => {
  const wordsAt = async (floor: number) =>
    textOf(predictionReport(await predict(hubOf({ ...HUB, minimumScore: floorOf(floor) }))), {
      details: true,
    });
  expect(await wordsAt(0)).not.toMatch(/minimum/i);
  expect(await wordsAt(170)).toMatch(
    /340 planck, 100% over the chain's minimum[^]*a least support of 170 planck/,
  );
});

test('with no record, no validator is said to have had no seat', async () => {
  const record = { asked: 28, eraLength: { ms: 86_400_000, basis: 'network' }, eras: [], slashes: [] };
  const [{ columns, rows }] = validatorsReport(await validators(hubOf({ ...HUB, record }))).tables;
  const eras = columns.findIndex(([heading]) => heading === 'eras');
  expect(rows().map((row) => row[eras])).toEqual([null, null]);
});

test('a short list has no "first 16"', async () => {
  const spread = await plan('spread', hubOf(HUB), { budget: 1_000n, validators: [address('B')] });
  expect(detailsOf(spreadReport(spread))).toContain('One account nominating them all would elect 1');
});

test('a search of three tests errs low, by no more than half', () => {
  const most = 1_024n;
  for (let threshold = 1n; threshold <= most; threshold++) {
    let tests = 0;
    const found = greatestSeenToFail((amount) => ++tests > 0 && amount >= threshold, most, 2);
    expect(tests).toBeLessThanOrEqual(3);
    expect(found).toBeLessThan(threshold);
    if (threshold > most / 128n) expect(2n * found).toBeGreaterThanOrEqual(threshold);
    expect(greatestSeenToFail((amount) => amount >= threshold, most, 13)).toBe(threshold - 1n);
  }
});
