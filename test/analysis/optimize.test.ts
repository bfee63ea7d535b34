import { describe, expect, test } from 'vitest';
import { serve } from '../../dist/index.js';
import { Random } from '../../scripts/support/random.js';
import { REAL_STAKES, smallElection } from '../../scripts/support/small-elections.js';
import { optimizationOf } from '../../src/analysis/optimize/optimize.js';
import { prepareElection } from '../../src/analysis/run/prepared-election.js';
import { anneal } from '../../src/analysis/solvers/annealing.js';
import { Incumbent } from '../../src/analysis/solvers/incumbent.js';
import { LevelSearch } from '../../src/analysis/solvers/level-search.js';
import { findOptimum } from '../../src/analysis/solvers/optimum.js';
import { search } from '../../src/analysis/solvers/search.js';
import { backedCandidates } from '../../src/analysis/solvers/solution.js';
import { swapWhileBetter } from '../../src/analysis/solvers/swaps.js';
import { compareScores, elect } from '../../src/election/index.js';
import { indexElection } from '../../src/election/numeric/indexed.js';
import { loadHighs } from '../../src/host/solver/highs.js';
import { optimize } from '../../src/index.js';
import { NO_LIMITS, offlineSnapshot } from '../../src/model/offline.js';
import { optimizationReport } from '../../src/report/optimize/optimize.js';
import { textOf } from '../support/advice.js';
import { codesOf } from '../support/snapshots.js';

const solver = await loadHighs();

/** So long that no result here depends on the machine's speed. */
const HOUR = 3_600;

const onThisThread = (task, hear) => search(task, async () => solver, hear);

const snapshotOf = (election, more) =>
  offlineSnapshot({ ...election, pageSizes: [election.voters.length] }, more);

async function optimized(snapshot, searcher = onThisThread, settings = {}) {
  const prepared = prepareElection(snapshot, {});
  return optimizationOf(prepared, await findOptimum(prepared, { seconds: HOUR, ...settings }, searcher), {});
}

const electionOf = (seats, candidates, ballots) => ({
  seats,
  candidates: [...candidates],
  voters: ballots.map(([stake, targets], at) => ({
    id: `n${at}`,
    stake: BigInt(stake),
    targets: [...targets],
  })),
});

const rulesOf = ({ voters }) => ({
  miner: 'signed',
  maxBackers: Infinity,
  maxBackersPerPage: Infinity,
  pageOf: voters.map(() => 0),
});

/** By Hall's condition, with no flow: a set can give each member the least that any subset has per head. */
function bruteForce({ seats, candidates, voters }) {
  const backed = candidates.filter((id) => voters.some(({ targets }) => targets.includes(id)));
  const masks = voters.map(({ targets }) =>
    backed.reduce((m, id, at) => m | (targets.includes(id) << at), 0),
  );
  const leastOf = [];
  let best = 0n;
  for (let set = 1; set < 1 << backed.length; set++) {
    const members = [...backed.keys()].filter((at) => set & (1 << at));
    const stake = voters.reduce((total, voter, at) => total + (masks[at] & set ? voter.stake : 0n), 0n);
    leastOf[set] = members
      .map((at) => leastOf[set ^ (1 << at)] ?? stake)
      .reduce((a, b) => (a < b ? a : b), stake / BigInt(members.length));
    if (members.length === Math.min(seats, backed.length) && leastOf[set] > best) best = leastOf[set];
  }
  return best;
}

function hasCycle(winners) {
  const parent = new Map();
  const rootOf = (node) => (parent.has(node) ? rootOf(parent.get(node)) : node);
  return winners.some(({ id, backers }) =>
    backers.some((backer) => {
      const [a, b] = [rootOf(`winner ${id}`), rootOf(backer.id)];
      return a === b || !parent.set(a, b);
    }),
  );
}

describe('on small random elections', () => {
  test('it equals brute force, and is no worse than either method', async () => {
    const random = new Random(14);
    for (let round = 0; round < 150; round++) {
      const election = smallElection(random, {
        maxCandidates: 8,
        maxVoters: 16,
        ...(round % 2 && { draws: REAL_STAKES }),
      });
      if (round % 10 === 0) election.seats += election.candidates.length;
      const best = bruteForce(election);
      const { winners, score, bound, isBest, recipe } = await optimized(snapshotOf(election));
      expect(isBest).toBe(true);
      if (best === 0n) continue;

      expect(bound).toBe(best);
      // Each rounding to sixteen bits can move a share of each voter's stake.
      const rounding = election.voters.reduce((total, { stake }) => total + (3n * stake) / 65_535n + 2n, 0n);
      expect(score.minimalStake).toBeGreaterThanOrEqual(best - rounding);
      expect(bruteForce({ ...election, candidates: winners.map(({ id }) => id) })).toBeGreaterThanOrEqual(
        score.minimalStake,
      );
      for (const algorithm of ['seq-phragmen', 'phragmms']) {
        const usual = elect(election, { algorithm });
        if (usual.winners.length === winners.length && usual.winners.every(({ total }) => total > 0n))
          expect(compareScores(score, usual.score)).toBeGreaterThanOrEqual(0);
      }
      for (const { id, own } of winners)
        expect(own).toBe(election.voters.find((voter) => voter.id === id)?.stake ?? 0n);
      if (recipe.reduce) expect(hasCycle(winners)).toBe(false);
      else
        expect(
          ['seq-phragmen', 'phragmms'].map((algorithm) => elect(election, { algorithm }).score),
        ).toContainEqual(score);
    }
  });

  test('annealing alone nearly always comes within 0.1% of brute force, from any start', () => {
    const random = new Random(16);
    let [improvable, reached] = [0, 0];
    for (let round = 0; round < 300; round++) {
      const election = smallElection(random, { maxCandidates: 10, ...(round % 2 && { draws: REAL_STAKES }) });
      const best = bruteForce(election);
      const indexed = indexElection(election);
      const start = backedCandidates(indexed).slice(0, election.seats);
      if (start.length === 0) continue;
      const incumbent = new Incumbent(indexed, rulesOf(election), () => {});
      const atFirst = incumbent.try(start);
      anneal(incumbent, () => false);
      expect(incumbent.reached).toBeLessThanOrEqual(best);
      expect(new Set(incumbent.winners).size).toBe(start.length);
      if (atFirst === 0n || 1000n * atFirst >= 999n * best) continue;
      improvable++;
      if (1000n * incumbent.reached >= 999n * best) reached++;
    }
    expect(improvable).toBeGreaterThan(50);
    expect(reached / improvable).toBeGreaterThan(0.9);
  });

  test('the solver alone closes in on brute force, with a bound that is never below it', () => {
    const random = new Random(15);
    let solved = 0;
    const counting = (...question) => (solved++, solver(...question));
    for (let round = 0; round < 120; round++) {
      const election = smallElection(random, { maxCandidates: 10 });
      const best = bruteForce(election);
      const indexed = indexElection(election);
      const start = backedCandidates(indexed).slice(0, election.seats);
      if (start.length === 0) continue;
      const incumbent = new Incumbent(indexed, rulesOf(election), () => {});
      incumbent.try(start);
      const levels = new LevelSearch(incumbent, counting, 2n * best + 5n, HOUR);
      for (let step = 0; step < 200 && !levels.isOver; step++) {
        levels.step();
        expect(levels.bound).toBeGreaterThanOrEqual(best);
      }
      expect(levels.isOver).toBe(true);
      expect(incumbent.reached).toBeLessThanOrEqual(best);
    }
    expect(solved).toBeGreaterThan(100);
  });
});

describe('among equals', () => {
  // A is the weakest of any three. B and C share a voter, so D in place of either brings in more stake.
  const election = electionOf(3, 'ABCD', [
    [10, 'A'],
    [1000, 'BC'],
    [10, 'D'],
  ]);

  test('a swap brings in more stake', () => {
    const equals = new Incumbent(indexElection(election), rulesOf(election), () => {});
    equals.try([0, 1, 2]);
    swapWhileBetter(equals);
    expect(equals.winners).toEqual(expect.arrayContaining([0, 3]));
  });

  test('the greater sum wins', async () => {
    expect((await optimized(snapshotOf(election))).score).toMatchObject({
      minimalStake: 10n,
      sumStake: 1020n,
    });
  });
});

/** Sequential Phragmén seats A first, and then has 75 a seat. B and C have 100 each. */
const TRAP = electionOf(2, 'ABC', [
  [60, 'AB'],
  [60, 'AC'],
  [40, 'B'],
  [40, 'C'],
]);

describe('MinimumScore', () => {
  const withFloor = (minimalStake) =>
    snapshotOf(TRAP, { minimumScore: { minimalStake, sumStake: 0n, sumStakeSquared: 0n } });

  test.for([
    [50n, null, /^The best winners have a least support 25% above[^]*Least support +100 planck/],
    [90n, 'cleared', /^An ordinary run misses.*this solution clears it/],
    [101n, 'impossible', /^An ordinary run misses.*no solution can clear it/],
  ])('of %s is %s', async ([floor, rescue, text]) => {
    const result = await optimized(withFloor(floor));
    expect(result).toMatchObject({
      rescue,
      bound: 100n,
      ordinary: { score: { minimalStake: 80n }, left: ['A'] },
    });
    expect(textOf(optimizationReport(result))).toMatch(text);
  });

  test('is open where the search had no time', async () => {
    expect(await optimized(withFloor(90n), onThisThread, { seconds: 0 })).toMatchObject({
      rescue: 'open',
      ended: 'time',
      isBest: false,
    });
  });
});

describe('a search that is cut short', () => {
  const thenHanging = (task, hear, signal) =>
    new Promise((resolve) => {
      signal.addEventListener('abort', resolve);
      void onThisThread(task, (news) => 'solution' in news && hear(news));
    });

  test('by a failure keeps what it had found', async () => {
    const result = await optimized(snapshotOf(TRAP), async (task, hear) => {
      await onThisThread(task, hear);
      throw new Error('out of memory');
    });
    expect(result).toMatchObject({ ended: 'failed', score: { minimalStake: 100n } });
    expect(codesOf(result.warnings)).toContain('solver-failed');
  });

  test('by a signal gives its best so far', async () => {
    const controller = new AbortController();
    const pending = optimized(snapshotOf(TRAP), thenHanging, { signal: controller.signal });
    controller.abort();
    const result = await pending;
    expect(result).toMatchObject({ ended: 'interrupted', score: { minimalStake: 100n } });
    expect(codesOf(result.warnings)).toContain('search-interrupted');
  });

  test('by a false bound does not pass it on', async () => {
    const result = await optimized(snapshotOf(TRAP), async (_task, hear) => hear({ bound: 1n }));
    expect(result).toMatchObject({ ended: 'failed', bound: 100n });
  });
});

test.for(['maxBackers', 'maxBackersPerPage'])(
  '%s trims the smallest backers, and never self-stake',
  async (limit) => {
    const election = electionOf(1, 'A', [
      [30, 'A'],
      [20, 'A'],
      [40, 'A'],
    ]);
    election.voters.push({ id: 'A', stake: 1n, targets: ['A'] });
    const result = await optimized(snapshotOf(election, { limits: { ...NO_LIMITS, [limit]: 3 } }));
    expect(result).toMatchObject({ winners: [{ total: 71n, own: 1n }], bound: 91n, isBest: false });
  },
);

test('the library runs the solver on a thread, with other seats and a change', async () => {
  // Too many sets to try each: twelve traps side by side.
  const copies = [...'abcdefghijkl'];
  const election = {
    seats: 1,
    candidates: copies.flatMap((copy) => TRAP.candidates.map((id) => id + copy)),
    voters: copies.flatMap((copy) =>
      TRAP.voters.map(({ id, stake, targets }) => ({
        id: id + copy,
        stake,
        targets: targets.map((each) => each + copy),
      })),
    ),
  };
  const changes = [{ kind: 'nominate', id: 'extra', stake: 500n, targets: ['Ba'] }];
  const result = await optimize(snapshotOf(election), { seats: 24, time: HOUR, changes });
  expect(result).toMatchObject({
    ended: 'finished',
    isBest: true,
    bound: 100n,
    score: { minimalStake: 100n, sumStake: 2900n },
  });
  expect(result.pjr.passes).toBe(true);
});

test('a request has a bounded time', async () => {
  const server = await serve('docs/examples/election.json', { port: 0 });
  try {
    expect((await fetch(`${server.url}/v1/optimize?time=121`)).status).toBe(400);
    expect(await (await fetch(`${server.url}/v1/optimize`)).json()).toMatchObject({ isBest: true });
  } finally {
    await server.close();
  }
});
