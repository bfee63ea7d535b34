// A true number must not give a false impression.
import { expect, test } from 'vitest';
import { prepareElection, run } from '../../src/analysis/run/prepared-election.js';
import { tiesOf } from '../../src/analysis/seats/ties.js';
import { SAMPLES } from '../../src/host/samples.js';
import { elect, predict, simulate, snapshot } from '../../src/index.js';
import { offlineSnapshot } from '../../src/model/offline.js';
import { predictionReport } from '../../src/report/predict/predict.js';
import { comparisonReport } from '../../src/report/simulate/comparison.js';
import { simulationReport } from '../../src/report/simulate/simulate.js';
import { detailsOf, textOf } from '../support/advice.js';
import { forElections, idsOf } from '../support/elections.js';
import { mockHub } from '../support/mock-chain.js';
import { codesOf, plain, readChain } from '../support/snapshots.js';

const sample = await snapshot(SAMPLES.next);
const PURGE = [{ kind: 'chill-under', selfStake: '2000 UNIT' }];

test('empty seats are a rejection, which comes first, with how many were chilled', async () => {
  const simulation = await simulate(sample, { changes: PURGE });
  expect(simulation).toMatchObject({
    rejection: { code: 'seats-unfilled' },
    minimumScore: { passes: false },
  });
  expect(simulation.chilled).toHaveLength(sample.input.candidates.length - simulation.winners.length);
  expect(textOf(simulationReport(simulation))).toMatch(
    new RegExp(
      `^The chain would reject this result: only 6 of 60 seats[^]*Chilled +${simulation.chilled.length} validators`,
    ),
  );
  const scenarios = [
    { name: 'purge', changes: PURGE },
    { name: 'calm', changes: [] },
  ];
  const report = comparisonReport(await simulate(sample, { scenarios }));
  const compared = textOf(report);
  expect(compared).toMatch(/^The chain would reject the result in 1 of 2 scenarios: purge\./);
  expect(detailsOf(report)).toMatch(/With purge: The chain would reject.*only 6 of 60 seats/);
  expect(compared).toMatch(/^ +purge .*rejected.*\n +calm .*passes/m);
});

test('a score under the floor is a rejection, and what the chain stored never is', async () => {
  const minimumScore = { ...sample.minimumScore, minimalStake: 10n ** 19n };
  expect((await predict(sample)).rejection).toBeNull();
  expect((await predict({ ...sample, minimumScore })).rejection.code).toBe('below-minimum-score');
  expect((await predict({ ...(await snapshot(SAMPLES.finished)), minimumScore })).rejection).toBeNull();
});

test('a simulation says who stops being active, but not who chose to stop', async () => {
  const election = plain(1, ['A', 'B'], { a1: [6, 'A'], a2: [5, 'A'], a3: [1, 'A'], b: [10, 'B'] });
  const simulation = await simulate(election, { changes: [{ kind: 'chill', id: 'a1' }] });
  expect(simulation.deactivated).toEqual([
    { id: 'a2', stake: 5n },
    { id: 'a3', stake: 1n },
  ]);
  expect(simulation.activated).toEqual([{ id: 'b', stake: 10n }]);
  expect(textOf(simulationReport(simulation))).toMatch(/Stop earning +2 nominators, with 6 planck/);
});

test('a simulation of a decided era starts from what the chain stored', async () => {
  const finished = await snapshot(SAMPLES.finished);
  const { winners, recipe, warnings } = await simulate(finished);
  expect([recipe.reduce, codesOf(warnings).includes('outcome-differs')]).toEqual([true, false]);
  const totalsOf = (list) => Object.fromEntries(list.map(({ id, total }) => [id, total]));
  expect(totalsOf(winners)).toEqual(totalsOf((await predict(finished)).winners));
  expect(codesOf((await simulate(finished, { iterations: 0 })).warnings)).toContain('outcome-differs');
});

test('self-stake that missed the cut is a line of the answer only where it costs a seat', async () => {
  const textWith = async (selfStake) => {
    const chain = mockHub({ pageSize: 2 })
      .validator('A', 0)
      .validator('B', selfStake)
      .nominator('a', 40, 'A')
      .nominator('b', 30, 'B')
      .list([50n, 'a', 'b'], [20n, 'B']);
    return textOf(predictionReport(await predict(await readChain(chain))));
  };
  expect(await textWith(15)).toMatch(/! The own stake of \w+ missed the cut.*would win/);
  expect(await textWith(5)).not.toMatch(/missed the cut|self-stake/);
});

test('a tie is called a tie', async () => {
  const tied = await predict(plain(1, ['A', 'B', 'C'], { n: [10, 'A', 'B'], m: [9, 'C'] }));
  expect(tied.waiting).toMatchObject([
    { id: 'B', tiesWith: 'A' },
    { id: 'C', tiesWith: null },
  ]);
  expect(textOf(predictionReport(tied))).toMatch(/1 waiting candidate ties with a winner[^]*B +tied/);
});

test('a candidate that ties wins when it is listed first', () => {
  let ties = 0;
  forElections(300, {}, (election) => {
    if (election.candidates.some((each) => typeof each !== 'string')) return;
    const prepared = prepareElection(offlineSnapshot(election), {});
    const { winners } = run(prepared);
    for (const [loser] of tiesOf(prepared, winners)) {
      const id = election.candidates[loser];
      const candidates = [id, ...election.candidates.filter((each) => each !== id)];
      expect(idsOf(elect({ ...election, candidates }).winners)).toContain(id);
      ties++;
    }
  });
  expect(ties).toBeGreaterThan(10);
});

test.for([
  ['no stake', plain(1, ['A', 'B'], {})],
  ['no seats', plain(0, ['A'], { n: [5, 'A'] })],
])('with %s the PJR test does not apply', async ([, election]) => {
  const prediction = await predict(election, { pjr: true });
  expect(prediction.pjr).toMatchObject({ applies: false, suspect: null });
  expect(textOf(predictionReport(prediction))).toMatch(/PJR test +does not apply/);
});
