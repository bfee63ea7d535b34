import { describe, expect, test } from 'vitest';
import { compareScores, elect, ElectionError, incentiveShares } from '../../src/election/index.js';
import { electionOf, idsOf } from '../support/elections.js';

const TWO = electionOf(2, ['A', 'B', 'C'], { n1: [100, 'A', 'B'], n2: [60, 'C'] });

test("a candidate's selfStake is a voter that names only itself", () => {
  const asField = elect({ ...TWO, candidates: ['A', { id: 'B', selfStake: 40n }, 'C'] });
  const asVoter = elect({ ...TWO, voters: [{ id: 'B', stake: 40n, targets: ['B'] }, ...TWO.voters] });
  expect(asField).toEqual(asVoter);
  expect(asField.winners[0]).toEqual({
    id: 'B',
    total: 140n,
    own: 40n,
    backers: [{ id: 'n1', stake: 100n }],
  });
});

test('the trace names the runner-up, and the support that each score stands for', () => {
  const rounds = elect(TWO, { trace: true }).rounds.map(({ winner, runnerUp }) => [
    winner.id,
    winner.support,
    runnerUp.id,
    runnerUp.support,
  ]);
  expect(rounds).toEqual([
    ['A', 100n, 'B', 100n],
    ['C', 60n, 'B', 50n],
  ]);
  expect(elect(TWO, { trace: true, algorithm: 'phragmms' }).rounds[1]).toMatchObject({
    winner: { id: 'C', score: 60n },
    runnerUp: { id: 'B', score: 50n },
  });
});

test('equal weights are exactly equal where the fractions are whole', () => {
  expect(elect(TWO, { weights: 'equal' }).winners.map(({ total }) => total)).toEqual([60n, 60n]);
});

test.for(['chain', 'load', 'equal', 'max-min'])(
  '%s weights cope with no seats, voters or approval',
  (weights) => {
    expect(elect({ ...TWO, seats: 0 }, { weights }).winners).toEqual([]);
    const { winners, score } = elect({ ...TWO, voters: [] }, { weights });
    expect(idsOf(winners)).toEqual(['A', 'B']);
    expect(score).toEqual({ minimalStake: 2n ** 128n - 1n, sumStake: 0n, sumStakeSquared: 0n });
  },
);

test("the runtime's own miners default to their own recipe", () => {
  expect(elect(TWO).recipe).toEqual({ algorithm: 'seq-phragmen', iterations: 10, reduce: false });
  expect(elect(TWO, { miner: 'classic' }).recipe).toEqual({
    algorithm: 'seq-phragmen',
    iterations: 0,
    reduce: true,
  });
});

test('scores compare higher, higher, lower', () => {
  const score = (minimalStake, sumStake, sumStakeSquared) => ({ minimalStake, sumStake, sumStakeSquared });
  expect(compareScores(score(2n, 1n, 9n), score(1n, 9n, 1n))).toBeGreaterThan(0);
  expect(compareScores(score(1n, 2n, 9n), score(1n, 1n, 1n))).toBeGreaterThan(0);
  expect(compareScores(score(1n, 1n, 1n), score(1n, 1n, 2n))).toBeGreaterThan(0);
  expect(compareScores(score(1n, 1n, 1n), score(1n, 1n, 1n))).toBe(0);
});

test.for([
  [{ voters: [TWO.voters[0], TWO.voters[0]] }, {}, /voter n1 is listed twice/],
  [{ candidates: ['A', 'A'] }, {}, /candidate A is listed twice/],
  [{ voters: [{ id: 'n', stake: 2n ** 64n, targets: [] }] }, {}, /stake of n/],
  [{ voters: [{ id: 'n', stake: 5, targets: [] }] }, {}, /must be a bigint/],
  [{ voters: [{ id: 'n', stake: 5n, targets: Array(257).fill('A') }] }, {}, /Too many targets of n/],
  [{ seats: 1.5 }, {}, /seats must be a whole number/],
  [{ seats: 1e9 }, {}, /Too many seats/],
  [{}, { iterations: 1e9 }, /Too many iterations/],
  [{}, { algorithm: 'stv' }, /algorithm must be one of/],
  [{}, { algorithm: 'phragmms', weights: 'equal' }, /no loads/],
  [{}, { algorithm: 'phragmms', miner: 'unsigned' }, /only sequential/],
  [{}, { weights: 'max-min', epsilon: NaN }, /Epsilon/],
  [{}, { epsilon: 0.1 }, /only to max-min/],
])('refuses bad input %#', ([change, options, message]) => {
  const run = () => elect({ ...TWO, ...change }, options);
  expect(run).toThrow(ElectionError);
  expect(run).toThrow(message);
});

describe('the incentive scheme', () => {
  const { winners } = elect(electionOf(3, ['A', 'B', 'C'], { a: [400, 'A'], b: [200, 'B'], c: [100, 'C'] }));
  const weighted = (options) =>
    incentiveShares(winners, options).nominators.map(({ weightedStake }) => weightedStake);

  test('doubles the pay on the weakest third and those level with it', () => {
    const { referenceSupport, nominators } = incentiveShares(winners);
    expect(referenceSupport).toBe(200n);
    expect(weighted()).toEqual([600n, 400n, 200n]);
    expect(nominators[2].share).toBeCloseTo(1 / 6);
    expect(nominators[2].proRataShare).toBeCloseTo(1 / 7);
  });

  test('takes any fraction and factor', () => {
    expect(weighted({ fraction: 0, factor: 3 })).toEqual([600n, 400n, 300n]);
    expect(weighted({ fraction: 1, factor: 1.5 })).toEqual([600n, 300n, 150n]);
    expect(() => weighted({ factor: 0.5 })).toThrow(/factor/);
  });
});
