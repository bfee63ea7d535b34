import { describe, expect, test } from 'vitest';
import { REAL_STAKES } from '../../scripts/support/small-elections.js';
import { checkPjr, elect } from '../../src/election/index.js';
import { indexElection } from '../../src/election/numeric/indexed.js';
import { seqPhragmen } from '../../src/election/seq-phragmen.js';
import { shortfalls, surplus } from '../../src/election/shortfall.js';
import { edgesOf, forElections, idsOf, spentBy, subsetsOf, total } from '../support/elections.js';
import { floor, followRounds, over, times } from './fractions.js';

const M = 2n ** 128n - 1n;
const CLEAR_OF_THE_CAP = { draws: REAL_STAKES, maxCandidates: 7, maxVoters: 10 };

const inChainUnits = (score) => floor(times(score, [M, 1n]));
const distance = (a, b) => (a > b ? a - b : b - a);
const weightOf = (winners, voter, winner) =>
  edgesOf(winners).find((edge) => edge.voter === voter && edge.winner === winner)?.weight ?? 0n;

/** Each round floors one term per voter and one more, and later rounds inherit the loss. */
const scoreRounding = ({ voters, seats }) => BigInt((voters.length + 1) * seats);

/** That, carried into a weight of up to 2^64 by a score of at least 2^60, and then settled. */
const weightRounding = (election) => 64n * scoreRounding(election) * BigInt(election.seats);

describe('against exact fractions', () => {
  test('each winner has the least score and each runner-up the next, to within the rounding', () => {
    forElections(200, CLEAR_OF_THE_CAP, (election) => {
      const { winners, rounds } = elect(election, { trace: true });
      const slack = scoreRounding(election);
      followRounds(election, idsOf(winners)).rounds.forEach(({ score, rivals }, at) => {
        expect(distance(rounds[at].winner.score, inChainUnits(score))).toBeLessThanOrEqual(slack);
        for (const rival of rivals.values()) {
          expect(inChainUnits(rival) + slack).toBeGreaterThanOrEqual(inChainUnits(score));
          expect(inChainUnits(rival) + slack).toBeGreaterThanOrEqual(rounds[at].runnerUp.score);
        }
        if (rivals.size === 0) return;
        const { id, score: secondScore } = rounds[at].runnerUp;
        expect(distance(secondScore, inChainUnits(rivals.get(id)))).toBeLessThanOrEqual(slack);
      });
    });
  });

  test('load weights follow the loads, and spend every budget that has a winner', () => {
    forElections(200, CLEAR_OF_THE_CAP, (election) => {
      const { winners } = elect(election, { weights: 'load' });
      const { rounds, loads } = followRounds(election, idsOf(winners));
      for (const { winner, edges } of rounds) {
        for (const { voter, load } of edges) {
          const exact = floor(times([voter.stake, 1n], over(load, loads.get(voter.id))));
          expect(distance(weightOf(winners, voter.id, winner), exact)).toBeLessThanOrEqual(
            weightRounding(election),
          );
          expect(spentBy(winners, voter.id)).toBe(voter.stake);
        }
      }
    });
  });

  test('equal weights give every winner one over the last score, self-stake first', () => {
    forElections(200, CLEAR_OF_THE_CAP, (election) => {
      const { winners } = elect(election, { weights: 'equal' });
      const { rounds } = followRounds(election, idsOf(winners));
      const slack = weightRounding(election);
      for (const [at, { winner, edges }] of rounds.entries()) {
        const common = floor(over([1n, 1n], rounds.at(-1).score));
        const selfStake = election.voters.find(({ id }) => id === winner)?.stake ?? 0n;
        const own = selfStake < common ? selfStake : common;
        expect(distance(winners[at].total, common)).toBeLessThanOrEqual(slack);
        expect(winners[at].own).toBe(selfStake < winners[at].total ? selfStake : winners[at].total);

        const claims = edges
          .filter(({ voter }) => voter.id !== winner)
          .map(({ voter, load }) => ({ voter, claim: inChainUnits(times(load, [voter.stake * M, 1n])) }));
        const claimed = total(claims.map(({ claim }) => claim));
        for (const { voter, claim } of claimed > 0n ? claims : []) {
          const exact = ((common - own) * claim) / claimed;
          expect(distance(weightOf(winners, voter.id, winner), exact)).toBeLessThanOrEqual(slack);
        }
      }
    });
  });
});

describe('the guarantees', () => {
  test('winning scores never fall, so neither does any load', () => {
    forElections(300, {}, (election) => {
      const scores = elect(election, { trace: true }).rounds.map(({ winner }) => winner.score);
      expect(scores).toEqual(scores.toSorted((a, b) => Number(a - b)));
    });
  });

  test.for(['chain', 'load', 'equal', 'max-min'])(
    '%s weights are sound and leave self-stake in place',
    (weights) => {
      forElections(150, {}, (election, random) => {
        const { winners } = elect(election, { weights, reduce: random.pick([true, false]) });
        for (const { voter, winner, weight } of edgesOf(winners)) {
          expect(weight).toBeGreaterThanOrEqual(0n);
          expect(election.voters.find(({ id }) => id === voter).targets).toContain(winner);
        }
        for (const { id, stake } of election.voters) {
          expect(spentBy(winners, id)).toBeLessThanOrEqual(stake);
          const seat = winners.find((winner) => winner.id === id);
          if (seat && weights !== 'equal') expect(seat.own).toBe(stake);
        }
      });
    },
  );

  test('with more seats, everyone who won still wins', () => {
    forElections(200, {}, (election) => {
      const withOneMore = idsOf(elect({ ...election, seats: election.seats + 1 }).winners);
      expect(withOneMore.slice(0, election.seats)).toEqual(idsOf(elect(election).winners));
    });
  });

  test('reduction keeps every total and leaves a forest', () => {
    forElections(200, {}, (election) => {
      const [before, after] = [false, true].map(
        (reduce) => elect(election, { weights: 'load', reduce }).winners,
      );
      expect(after.map((winner) => winner.total)).toEqual(before.map((winner) => winner.total));
      for (const { id } of election.voters) expect(spentBy(after, id)).toBe(spentBy(before, id));
      const parents = new Map();
      const rootOf = (node) => (parents.has(node) ? rootOf(parents.get(node)) : node);
      for (const { voter, winner } of edgesOf(after)) {
        expect(rootOf(`voter ${voter}`)).not.toBe(rootOf(winner));
        parents.set(rootOf(`voter ${voter}`), rootOf(winner));
      }
    });
  });

  test('a shortfall seats its candidate, and a millionth less does not', () => {
    forElections(100, { ...CLEAR_OF_THE_CAP, draws: REAL_STAKES.slice(0, 6) }, (election) => {
      const indexed = indexElection(election);
      for (const [candidate, needed] of shortfalls(indexed, seqPhragmen(indexed))) {
        const id = election.candidates[candidate];
        const winsWith = (stake) =>
          idsOf(
            elect({ ...election, voters: [...election.voters, { id: 'new', stake, targets: [id] }] }).winners,
          ).includes(id);
        expect(winsWith(needed)).toBe(true);
        if (needed > 10n ** 7n) expect(winsWith(needed - needed / 10n ** 6n)).toBe(false);
      }
    });
  });

  test('a winner keeps its seat without its surplus, and not without a millionth more', () => {
    let tried = 0;
    forElections(150, { ...CLEAR_OF_THE_CAP, draws: REAL_STAKES.slice(0, 6) }, (election, random) => {
      const candidate = random.integer(0, election.candidates.length - 1);
      const id = election.candidates[candidate];
      const backedBy = (stake) => ({
        ...election,
        voters: [...election.voters, { id: 'own', stake, targets: [id] }],
      });
      const winsWith = (stake) => idsOf(elect(backedBy(stake)).winners).includes(id);
      const own = 2n ** 62n;
      const spare = id !== undefined && winsWith(own) && surplus(indexElection(backedBy(own)), candidate);
      if (!spare || spare >= own) return;
      const needed = own - spare;
      expect(winsWith(needed)).toBe(true);
      if (needed > 10n ** 7n) expect(winsWith(needed - needed / 10n ** 6n)).toBe(false);
      tried++;
    });
    expect(tried).toBeGreaterThan(10);
  });
});

describe('proportional justified representation, by brute force', () => {
  function hasPjr({ seats, candidates, voters }, winners) {
    const allStake = total(voters.map(({ stake }) => stake));
    return subsetsOf(voters).every((group) => {
      const shared = candidates.filter((id) => group.every(({ targets }) => targets.includes(id))).length;
      const earned = Number((total(group.map(({ stake }) => stake)) * BigInt(seats)) / allStake);
      const seated = winners.filter((id) => group.some(({ targets }) => targets.includes(id))).length;
      return seated >= Math.min(shared, earned);
    });
  }
  const TINY = { draws: REAL_STAKES, maxCandidates: 4, maxVoters: 6 };

  test.for(['seq-phragmen', 'phragmms'])('%s has it', (algorithm) => {
    forElections(200, TINY, (election) => {
      expect(hasPjr(election, idsOf(elect(election, { algorithm }).winners))).toBe(true);
    });
  });

  test('the test never passes a set that lacks it, and then names a loser', () => {
    let lacking = 0;
    forElections(300, TINY, (election) => {
      const { winners } = elect({ ...election, candidates: election.candidates.slice(-election.seats) });
      if (winners.some((winner) => winner.total === 0n) || hasPjr(election, idsOf(winners))) return;
      lacking++;
      const { passes, suspect } = checkPjr(election, winners);
      expect(passes).toBe(false);
      expect(idsOf(winners)).not.toContain(suspect.id);
    });
    expect(lacking).toBeGreaterThan(0);
  });
});

describe('max-min weights, by brute force', () => {
  const boundOf = ({ voters }, set) =>
    total(voters.filter(({ targets }) => targets.some((id) => set.includes(id))).map(({ stake }) => stake)) /
    BigInt(set.length);

  test.for([0, 1e-9, 0.01])('reach the optimum to within %d, and certify it', (epsilon) => {
    forElections(200, { maxCandidates: 9 }, (election) => {
      const { winners, certificate } = elect(election, { weights: 'max-min', epsilon });
      const least = (amounts) => amounts.reduce((a, b) => (a < b ? a : b));
      const optimum = least(
        subsetsOf(idsOf(winners))
          .slice(1)
          .map((set) => boundOf(election, set)),
      );
      const reached = least(winners.map((winner) => winner.total));
      expect(idsOf(winners)).toEqual(expect.arrayContaining(certificate.winners));
      expect(certificate.bound).toBe(boundOf(election, certificate.winners));
      expect(reached).toBeLessThanOrEqual(optimum);
      expect((certificate.bound - reached) * 10n ** 9n).toBeLessThanOrEqual(
        certificate.bound * BigInt(epsilon * 1e9),
      );
    });
  });

  test('reach it along a chain of winners, where balancing crawls', () => {
    const candidates = Array.from({ length: 300 }, (_, at) => `c${at}`);
    const links = candidates
      .slice(1)
      .map((id, at) => ({ id: `n${at}`, stake: 10n ** 15n, targets: [candidates[at], id] }));
    const { score } = elect({ seats: 300, candidates, voters: links }, { weights: 'max-min' });
    expect(score.minimalStake).toBe((299n * 10n ** 15n) / 300n);
  });
});
