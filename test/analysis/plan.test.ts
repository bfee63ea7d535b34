import { describe, expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { REAL_STAKES, smallElection } from '../../scripts/support/small-elections.js';
import { SAMPLES } from '../../src/host/samples.js';
import { elect, plan, predict, simulate, snapshot } from '../../src/index.js';
import { spellerFor } from '../../src/model/accounts.js';
import { offlineSnapshot } from '../../src/model/offline.js';
import { ownCodesOf, tightestPlan } from '../support/advice.js';
import { idsOf, total } from '../support/elections.js';
import { address, mockHub } from '../support/mock-chain.js';
import { plain, readChain } from '../support/snapshots.js';

const sample = await snapshot(SAMPLES.next);
const prediction = await predict(sample);
const TOKEN = 10n ** 12n;
const MODEST = { draws: REAL_STAKES.slice(0, 2).concat((random) => 1000n + random.bits(40)) };

const seeds = (count) => Array.from({ length: count }, (_, at) => new Random(at + 1));
const asChanges = (accounts) =>
  accounts.map(({ stake, targets }, at) => ({ kind: 'nominate', id: `account ${at}`, stake, targets }));
const winnersWith = async (source, accounts) =>
  idsOf((await simulate(source, { changes: asChanges(accounts) })).winners);

describe('plan stake', () => {
  test('one more unit elects B, and the answer says that it evicts A', async () => {
    const election = plain(2, ['A', 'B', 'C'], { n1: [100, 'A', 'B'], n2: [60, 'C'] });
    expect(await tightestPlan('stake', election, { validator: 'B' })).toMatchObject({
      validator: 'B',
      amount: 1n,
      displaces: ['A'],
    });
    expect(await tightestPlan('stake', election, { validator: 'A' })).toMatchObject({
      amount: 0n,
      displaces: [],
    });
    expect(await tightestPlan('stake', election, { validator: 'A', seats: 0 })).toMatchObject({
      amount: null,
    });
    await expect(tightestPlan('stake', election, { validator: 'n1' })).rejects.toThrow(/no candidate/);
  });

  test.for(['seq-phragmen', 'phragmms'])(
    'with %s a planned stake elects, and 0.1%% less does not',
    async (algorithm) => {
      let planned = 0;
      for (const random of seeds(algorithm === 'phragmms' ? 25 : 120)) {
        const election = smallElection(random, MODEST);
        const before = idsOf(elect(election, { algorithm }).winners);
        for (const { validator, amount, displaces } of await tightestPlan(
          'stake',
          offlineSnapshot(election),
          {
            waiting: true,
            algorithm,
          },
        )) {
          const winnersAt = (stake) =>
            idsOf(
              elect(
                { ...election, voters: [...election.voters, { id: 'new', stake, targets: [validator] }] },
                { algorithm },
              ).winners,
            );
          expect(winnersAt(amount)).toContain(validator);
          expect(winnersAt((amount * 999n) / 1000n)).not.toContain(validator);
          expect(displaces).toEqual(before.filter((id) => !winnersAt(amount).includes(id)));
          planned++;
        }
      }
      expect(planned).toBeGreaterThan(30);
    },
  );

  test('the same holds behind a full voter list, for the scenario that it saves', async () => {
    const plans = await tightestPlan('stake', sample, { waiting: true });
    expect(plans).toHaveLength(prediction.waiting.length);
    for (const { validator, amount, displaces, scenario } of plans) {
      const simulation = await simulate(sample, { scenario, ignoreRules: true });
      expect([simulation.entered.includes(validator), simulation.left]).toEqual([true, displaces]);
      expect(
        await winnersWith(sample, [{ stake: (amount * 999n) / 1000n, targets: [validator] }]),
      ).not.toContain(validator);
    }
  });

  test('it says when the voter list, the minimum bond or a block stands in the way', async () => {
    const chain = (pageSize) =>
      mockHub({ pageSize })
        .validator('A', 100)
        .validator('B', 99, { blocked: true })
        .nominator('n', 30, 'gone')
        .list([200n, 'A', 'B'], [50n, 'n']);
    const planFor = async (mock) => tightestPlan('stake', await readChain(mock), { validator: address('B') });
    expect(await planFor(chain(3))).toMatchObject({ amount: 51n, limitedBy: 'voter-limit' });
    const atMinimum = await planFor(chain(9).set('Staking.MinNominatorBond', 7n));
    expect(atMinimum).toMatchObject({ amount: 7n, limitedBy: 'minimum-bond', blocked: true });
    expect(ownCodesOf(atMinimum)).toEqual(['blocked-validator']);
  });
});

describe('plan spread', () => {
  /** Checks the plan's every claim against simulations, and gives its lead over the two obvious plans. */
  async function checkSpread(source, request) {
    const { budget, validators, accounts: most = validators.length } = request;
    const result = await tightestPlan('spread', source, request);
    const listedAmong = async (accounts) =>
      (await winnersWith(source, accounts)).filter((id) => validators.includes(id));
    expect(total(result.accounts.map(({ stake }) => stake))).toBeLessThanOrEqual(budget);
    expect(result.accounts.length).toBeLessThanOrEqual(most);
    expect(result.elected.toSorted()).toEqual((await listedAmong(result.accounts)).sort());
    expect(result.elected).toEqual(expect.arrayContaining(await listedAmong([])));

    const count = Math.min(most, validators.length);
    const equal = Array.from({ length: count }, (_, at) => ({
      stake: budget / BigInt(count),
      targets: validators.filter((_id, place) => place % count === at).slice(0, 24),
    }));
    const obvious = [
      await listedAmong([{ stake: budget, targets: validators.slice(0, 16) }]),
      await listedAmong(equal),
    ].map(({ length }) => length);
    expect(result.elected.length).toBeGreaterThanOrEqual(Math.max(...obvious));
    return result.elected.length - Math.max(...obvious);
  }

  test('on random elections it unseats no listed winner, and never does worse than the obvious plans', async () => {
    for (const random of seeds(150)) {
      const election = smallElection(random, MODEST);
      const validators = election.candidates.filter((_, at) => at === 0 || random.fraction() < 0.6);
      const budget =
        100n + (total(election.voters.map(({ stake }) => stake)) * BigInt(random.integer(1, 100))) / 100n;
      await checkSpread(offlineSnapshot(election), {
        budget,
        validators,
        accounts: random.pick([undefined, 1, 2]),
      });
    }
  });

  const blocked = sample.validators.filter((prefs) => prefs.blocked).map(({ id }) => spellerFor(sample)(id));
  const validators = idsOf([...prediction.waiting, ...prediction.winners.slice(-4)])
    .filter((id) => !blocked.includes(id))
    .sort();

  test('on the sample it does better than they do', async () => {
    let lead = 0;
    for (const [tokens, accounts] of [
      [5_000n],
      [100_000n],
      [500_000n],
      [500_000n, 2],
      [2_000_000n],
      [2_000_000n, 1],
    ]) {
      lead += await checkSpread(sample, { budget: tokens * TOKEN, validators, accounts });
    }
    expect(lead).toBeGreaterThan(0);
  });

  test('it bonds no more than it needs, however large the budget', async () => {
    const accountsFor = async (budget) =>
      (await tightestPlan('spread', sample, { budget, validators: idsOf(prediction.waiting.slice(0, 2)) }))
        .accounts;
    expect(await accountsFor('10M')).toEqual(await accountsFor('200k'));
  });

  test('with a margin, those that it promises still win on that much less', async () => {
    const result = await tightestPlan('spread', sample, { budget: '1M', validators, margin: 20 });
    const leaner = result.accounts.map(({ stake, targets }) => ({ stake: stake - stake / 5n, targets }));
    expect(await winnersWith(sample, leaner)).toEqual(expect.arrayContaining(result.electedWithMargin));
    expect(result.electedWithMargin.length).toBeGreaterThan(result.baselines.unchanged + 3);
  });

  test('it names no validator that blocks, and says so', async () => {
    const read = await readChain(
      mockHub().validator('A', 100).validator('B', 99, { blocked: true }).list([200n, 'A', 'B']),
    );
    const result = await tightestPlan('spread', read, {
      budget: 500n,
      validators: [address('B'), address('nobody')],
    });
    expect([result.accounts, ownCodesOf(result)]).toEqual([
      [],
      ['budget-is-new-money', 'not-a-candidate', 'blocked-validator'],
    ]);
  });
});

describe('plan nominate', () => {
  const prefsOf = new Map(sample.validators.map((prefs) => [spellerFor(sample)(prefs.id), prefs]));

  test('it names weak winners that the chain would let it name, and stays active when any three drop out', async () => {
    const result = await plan('nominate', sample, { stake: '5000', maxCommission: 3 });
    expect(result).toMatchObject({ isActive: true, survivesDropouts: 3, stake: 5000n * TOKEN });
    expect(result.pay.share).toBeGreaterThan(result.pay.proRataShare);
    for (const id of result.targets)
      expect(prefsOf.get(id).blocked || prefsOf.get(id).commission > 30_000_000).toBe(false);
    for (const random of seeds(5)) {
      const dropouts = [1, 2, 3].map(() => ({ kind: 'chill', id: random.pick(result.targets) }));
      const { placements, refused } = await simulate(sample, {
        scenario: result.scenario,
        changes: dropouts,
      });
      expect([refused, total(placements[0].backs.map(({ stake }) => stake))]).toEqual([[], result.stake]);
    }
  });

  test('it keeps to a list, and warns when that leaves little choice', async () => {
    const validators = idsOf(prediction.winners)
      .filter((id) => !prefsOf.get(id).blocked && prefsOf.get(id).commission < 1e9)
      .slice(0, 2);
    const result = await plan('nominate', sample, { stake: '5000', validators });
    expect([result.targets.toSorted(), result.survivesDropouts, ownCodesOf(result)]).toEqual([
      validators.toSorted(),
      1,
      ['few-choices', 'no-record'],
    ]);
  });

  test('it warns of a stake that would miss the cut, and says how much would not', async () => {
    const result = await plan('nominate', sample, { stake: '1' });
    expect([result.isActive, ownCodesOf(result)]).toEqual([false, ['misses-the-cut', 'no-record']]);
    const [, enough] = /([\d.,]+ UNIT) would get in/.exec(result.warnings[0].message);
    expect((await plan('nominate', sample, { stake: enough })).isActive).toBe(true);
  });
});
