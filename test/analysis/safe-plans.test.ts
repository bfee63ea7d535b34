import { describe, expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { REAL_STAKES, smallElection } from '../../scripts/support/small-elections.js';
import { SAMPLES } from '../../src/host/samples.js';
import { plan, predict, simulate, snapshot } from '../../src/index.js';
import { offlineSnapshot } from '../../src/model/offline.js';
import { spreadReport } from '../../src/report/plan-spread/plan-spread.js';
import { stakeReport } from '../../src/report/plan-stake/plan-stake.js';
import { hubOf, textOf } from '../support/advice.js';
import { idsOf, total } from '../support/elections.js';
import { address } from '../support/mock-chain.js';
import { plain } from '../support/snapshots.js';

const trials = 40;
const MODEST = { draws: REAL_STAKES.slice(0, 2).concat((random) => 1000n + random.bits(40)) };
const sample = await snapshot(SAMPLES.next);
const prediction = await predict(sample, { trials, nominators: true });
const waiting = idsOf(prediction.waiting);
const support = prediction.winners[0].total;

const randomElections = (count) =>
  Array.from({ length: count }, (_, at) => smallElection(new Random(at + 1), MODEST));

/** Asked anew, of the election with the scenario applied. */
const oddsWith = async (source, scenario, validator, options = {}) =>
  (await plan('stake', source, { validator, scenario, trials, ignoreRules: true, ...options })).odds;

describe('plan stake', () => {
  test.for(['seq-phragmen', 'phragmms'])('with %s, a safe amount makes the seat safe', async (algorithm) => {
    const seen = { waits: 0, winsUnsafely: 0, isSafe: 0 };
    for (const election of randomElections(algorithm === 'phragmms' ? 12 : 30)) {
      const source = offlineSnapshot(election);
      for (const validator of election.seats > 0 ? election.candidates.slice(0, 4) : []) {
        const { safe, amount, wins, odds } = await plan('stake', source, { validator, trials, algorithm });
        expect(safe.amount).toBeGreaterThanOrEqual(amount);
        expect(safe.amount === 0n).toBe(odds.outlook === 'safe');
        expect(await oddsWith(source, safe.scenario, validator, { algorithm })).toEqual({
          outlook: 'safe',
          share: safe.share,
        });
        seen[safe.amount === 0n ? 'isSafe' : wins ? 'winsUnsafely' : 'waits']++;
      }
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
  });

  test('that holds behind a full voter list, and the least amount is as it was', async () => {
    for (const validator of [waiting[0], waiting.at(-1)]) {
      const result = await plan('stake', sample, { validator, trials });
      const { safe, amount, scenario, calls } = result;
      expect(await oddsWith(sample, safe.scenario, validator)).toEqual({
        outlook: 'safe',
        share: safe.share,
      });
      expect((await oddsWith(sample, scenario, validator)).share).toBe(result.shareOfLeast);
      expect(
        (await simulate(sample, { scenario: safe.scenario, ignoreRules: true, trials: 0 })).left,
      ).toEqual(safe.displaces);
      expect(await plan('stake', sample, { validator, trials: 0 })).toMatchObject({
        ...{ amount, scenario, calls },
        ...{ odds: null, trials: 0, safe: null },
      });
      expect(textOf(stakeReport(result))).toMatch(
        /more for a safe seat[^]*With it +safe: .* of 40 trials[^]*Least amount .* of 40 trials/,
      );
    }
  });

  test('a winner that is not safe is told what it lacks', async () => {
    const winners = idsOf(prediction.winners);
    const { id } = prediction.odds.find(({ id, outlook }) => outlook !== 'safe' && winners.includes(id));
    const result = await plan('stake', sample, { validator: id, trials });
    expect([result.amount, result.calls, result.safe.amount > 0n]).toEqual([0n, [], true]);
    expect(stakeReport(result).headline).toMatch(/wins a seat in era \d+, and needs .* to make it safe/);
  });

  test('a safe scenario starts with what the question supposed', async () => {
    const changes = [{ kind: 'nominate', id: 'rival', stake: support, targets: [waiting[1]] }];
    const validator = waiting[0];
    const { safe } = await plan('stake', sample, {
      validator,
      scenario: { changes },
      ignoreRules: true,
      trials,
    });
    expect(safe.scenario.changes.map(({ id }) => id)).toEqual(['rival', 'new-1']);
    expect((await oddsWith(sample, safe.scenario, validator)).outlook).toBe('safe');
  });

  test('no seat has no safe amount, a frozen input no trials, and a decided era no odds', async () => {
    const election = plain(0, ['A'], { n1: [100, 'A'] });
    expect(await plan('stake', election, { validator: 'A' })).toMatchObject({ amount: null, safe: null });
    const hub = hubOf({ seats: 1, validators: { a: [500], b: [100] } });
    const validator = address('b');
    expect(await plan('stake', { ...hub, status: 'frozen' }, { validator })).toMatchObject({
      trials: 0,
      odds: { share: 0, outlook: 'out' },
      safe: { share: 1 },
    });
    expect(await plan('stake', { ...hub, status: 'decided' }, { validator })).toMatchObject({
      odds: null,
      safe: null,
    });
  });
});

describe('plan spread', () => {
  const safeAmong = (odds) => idsOf(odds.filter(({ outlook }) => outlook === 'safe'));

  test('those that it calls safe are, within the budget, and no listed winner is unseated', async () => {
    let betterThanTightest = 0;
    for (const [at, election] of randomElections(30).entries()) {
      if (election.candidates.length === 0) continue;
      const source = offlineSnapshot(election);
      const validators = election.candidates.filter((_, place) => place % 2 === 0);
      const budget = 1n + total(election.voters.map(({ stake }) => stake)) / BigInt(2 + (at % 5));
      const options = { validators, budget, accounts: 1 + (at % 3), margin: at % 4 === 0 ? 10 : 0, trials };
      const { safe, odds } = await plan('spread', source, options);
      expect(total(safe.accounts.map(({ stake }) => stake))).toBeLessThanOrEqual(budget);
      expect(safe.accounts.length).toBeLessThanOrEqual(options.accounts);
      const before = idsOf((await predict(source)).winners).filter((id) => validators.includes(id));
      expect(safe.seated).toEqual(expect.arrayContaining(before));
      const after = [];
      for (const id of validators) after.push({ id, ...(await oddsWith(source, safe.scenario, id)) });
      expect(safe.elected).toEqual(safeAmong(after));
      expect(safe.elected.length).toBeGreaterThanOrEqual(Math.max(safe.safeWithout, safeAmong(odds).length));
      if (safe.elected.length > safeAmong(odds).length) betterThanTightest++;
    }
    expect(betterThanTightest).toBeGreaterThan(0);
  });

  test('the answer leads with the safe plan, and the tightest is as it was', async () => {
    const options = { validators: waiting, budget: support };
    const result = await plan('spread', sample, { ...options, trials });
    const { accounts, elected, scenario, calls, safe } = result;
    expect(await plan('spread', sample, { ...options, trials: 0 })).toMatchObject({
      ...{ accounts, elected, scenario, calls },
      ...{ odds: null, safe: null },
    });
    expect(safe.elected.length).toBeGreaterThan(safeAmong(result.odds).length);
    expect(textOf(spreadReport(result))).toMatch(
      new RegExp(`^This plan makes ${safe.elected.length} of[^]*The tightest plan +elects ${elected.length}`),
    );
  });

  test("new lists for a holder's accounts make safe the seats that it says", async () => {
    const using = idsOf(prediction.nominators.toSorted((a, b) => Number(b.stake - a.stake))).slice(2, 4);
    const { safe } = await plan('spread', sample, { validators: waiting, using, trials });
    expect(safe.elected.length).toBeGreaterThan(safe.safeWithout);
    // Asked again with those lists, a plan that keeps them has the same seats.
    const again = await plan('spread', sample, {
      validators: safe.elected,
      using,
      scenario: safe.scenario,
      trials,
    });
    expect(again.safe.safeWithout).toBe(safe.elected.length);
  });
});
