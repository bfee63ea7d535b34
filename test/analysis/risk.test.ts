// What explain says could cost a seat, simulate must show.
import { describe, expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { prepareElection } from '../../src/analysis/run/prepared-election.js';
import { runsAffordable } from '../../src/analysis/seats/risk.js';
import { simulateAll } from '../../src/analysis/simulate/simulate.js';
import { SAMPLES } from '../../src/host/samples.js';
import { explain, plan, predict, simulate, snapshot } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { explanationReport } from '../../src/report/explain/explain.js';
import { decided, detailsOf, hubOf, textOf } from '../support/advice.js';
import { idsOf } from '../support/elections.js';
import { bruteExits, exitsOf } from '../support/exits.js';
import { account, address } from '../support/mock-chain.js';
import { randomChain, RECIPES } from '../support/random-chain.js';
import { codesOf, plain } from '../support/snapshots.js';

const nominating = ({ id, amount }) => ({
  changes: [{ kind: 'nominate', id: 'newcomer', stake: amount, targets: [accountOf(id)] }],
});

test('on random chains, the exits are those that simulate shows, and no cheaper rival does what the named one does', async () => {
  const seen = { exits: 0, strangers: 0, rivals: 0, notTheCheapestIn: 0, none: 0, cheaperTried: 0 };
  for (let seed = 1; seed <= 150; seed++) {
    const random = new Random(seed);
    const [chain, options] = [randomChain(random), random.pick(RECIPES)];
    const { winners, waiting } = await predict(chain, options);
    if (winners.length === 0) continue;
    const explained = await explain(idsOf(winners), chain, options);
    expect(exitsOf(explained), `seed ${seed}`).toEqual(bruteExits(chain, idsOf(winners), options));

    const plans = await plan('stake', chain, { ...options, waiting: true });
    const dryRun = (rival) => simulateAll(chain, [nominating(rival)], options)[0];
    // Every plan's stake, and some at random.
    const tries = [
      ...plans.flatMap(({ validator, amount }) => (amount ? { id: validator, amount } : [])),
      ...(options.algorithm ? [] : waiting).flatMap(({ id }) =>
        [30, 300, 3000].map((most) => ({ id, amount: BigInt(random.integer(1, most)) })),
      ),
    ].map((each) => ({ ...each, ...dryRun(each) }));

    for (const { id, risk, backers } of explained) {
      const { exits, rival } = risk;
      seen.exits += exits.length;
      seen.strangers += exits.filter((exit) => !idsOf(backers).includes(exit.id)).length;
      const cheaper = tries.filter(({ amount }) => !rival || amount < rival.amount - rival.amount / 1000n);
      seen.cheaperTried += cheaper.length;
      expect(
        cheaper.flatMap((each) =>
          each.left.includes(id) && each.entered.includes(each.id) ? `${each.id} ${each.amount}` : [],
        ),
        `seed ${seed}: ${id} ${rival?.amount}`,
      ).toEqual([]);
      seen[rival ? 'rivals' : 'none']++;
      if (!rival) continue;
      const { left, entered, refused } = dryRun(rival);
      expect([left.includes(id), entered.includes(rival.id), refused], `seed ${seed}`).toEqual([
        true,
        true,
        [],
      ]);
      seen.notTheCheapestIn += Number(rival.amount > plans[0].amount);
    }
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(10);
});

test('on the sample, a voter that is no backer costs a seat, and a list says what each account is told alone', async () => {
  const sample = await snapshot(SAMPLES.next);
  const [id, whale] = [
    'GUTmHaFZ1AuF2a2AB627hm5KKJQJpnBsqySTNToc4TcET3r',
    'HwKyXfk9FngjA6xiHaunMVgGW6RrgAVgjv7QZzUMZB2WgxL',
  ];
  const tasks = new Set();
  const alone = await explain(id, sample, { onProgress: ({ task }) => tasks.add(task) });
  const { exits, tried, triedDownTo } = alone.risk;
  expect([...tasks]).toEqual(expect.arrayContaining(['Trying exits', 'Trying rivals']));
  expect(idsOf(exits)).toContain(whale);
  expect(idsOf(alone.backers)).not.toContain(exits[0].id);
  expect((await simulate(sample, { changes: [{ kind: 'chill', id: exits[0].id }] })).left).toContain(id);
  expect(tried).toMatchObject({ voters: { count: 200, of: 1024 }, backers: { count: 20 } });
  expect(sample.input.voters.filter(({ stake }) => stake > triedDownTo).length).toBeLessThan(200);

  const { winners, waiting } = await predict(sample);
  const list = await explain(['pool:1', winners[0].id, id, waiting.at(-1).id], sample);
  expect(idsOf(list).slice(0, 3)).toEqual([waiting.at(-1).id, id, winners[0].id]);
  expect([list[1], list[3]]).toEqual([alone, await explain('pool:1', sample)]);
});

test('its own largest backers are tried below the largest voters, and its own exit is none', async () => {
  const election = plain(2, ['A', 'B', 'C'], {
    big: [900, 'A'],
    B: [50, 'B'],
    small: [20, 'B'],
    C: [60, 'C'],
  });
  const winner = await explain('B', election, { exits: 1 });
  expect(winner.risk).toMatchObject({
    exits: [{ id: 'small', stake: 20n }],
    rival: { id: 'C', amount: 11n },
    triedDownTo: 900n,
  });
  expect(detailsOf(explanationReport(winner))).toMatch(/the largest 1 of 4 voters, down to 900/);
});

test("PhragMMS gets only a few runs at Polkadot's size", () => {
  const { election, method } = prepareElection(plain(1, ['A'], { n: [1, 'A'] }), {
    algorithm: 'phragmms',
    iterations: 2,
  });
  const large = { ...election, seats: 600, edgeCandidate: new Int32Array(250_000) };
  expect(runsAffordable({ election: large, method })).toBe(4);
  expect(runsAffordable({ election, method })).toBeGreaterThan(220);
});

describe('an operator', () => {
  const identity = (name, parent = null) => ({
    id: account(name),
    name,
    parent: parent && account(parent),
    verified: false,
  });
  const hub = hubOf({
    seats: 2,
    validators: { A: [900], B: [40], C: [30], D: [20] },
    nominators: { n: [100, 'B'], late: [15, 'D'] },
    rules: { minValidatorBond: 35n },
    activeEra: 5,
    previous: { era: 5, winners: ['C', 'gone'].map((name) => ({ id: account(name), total: 1n })) },
    identities: [
      identity('op'),
      identity('A', 'op'),
      identity('B', 'op'),
      identity('C', 'op'),
      identity('D'),
    ],
  });
  const textFor = async (...args) => textOf(explanationReport(await explain(...args)));

  test('gets its subs, the worst first', async () => {
    const list = await explain(undefined, hub, { operator: address('op') });
    expect(idsOf(list)).toEqual(['C', 'B', 'A'].map((name) => address(name)));
    const text = textOf(explanationReport(list));
    const details = detailsOf(explanationReport(list));
    expect(details).toContain('Only subs that validate are found.');
    expect(details).toContain('several together, can cost a seat too.');
    expect(text).toMatch(new RegExp(`^Of 3 accounts, 1 is set to lose its seat in era 6: ${address('C')}`));
    expect(text).toMatch(/notes +unseated by \(planck\) +needs \(planck\) +support/);
    expect(text).toMatch(/\w {2}seat +out +0 +own stake under the minimum +11\d\n/);
    expect(text).toMatch(/no seat +safe +\d+ +106 +140\n.*no seat +safe +200 +900\n/);
    const ofOneRun = await explain(undefined, hub, { operator: address('op'), trials: 0 });
    expect(textOf(explanationReport(ofOneRun), { all: true })).toMatch(
      new RegExp(`${address('B')} +rival +\\w+ +106`),
    );
  });

  test('is told why it has no subs', async () => {
    const asOperator = (name, source = hub) => explain(undefined, source, { operator: address(name) });
    await expect(asOperator('op', { ...hub, identities: undefined })).rejects.toThrow(/no identities/);
    await expect(asOperator('nobody')).rejects.toThrow(/No validator here is a sub/);
    expect((await asOperator('A'))[0].warnings[0].message).toContain(`itself a sub of ${address('op')}`);
  });

  test('hears that one sits now and will not next, even one that has left, and of a low self-stake', async () => {
    for (const name of ['C', 'gone'])
      expect(await textFor(address(name), hub)).toMatch(
        /^.*is set to lose its seat in era 6[^]*Era 5 active +seat\n +Era 6 projected +no seat/,
      );
    expect(await textFor(address('C'), { ...hub, activeEra: 4 })).toMatch(
      /^.*is set to lose its seat in era 6[^]*Era 5 decided +seat\n +Era 6 projected +no seat/,
    );
    expect(await textFor(address('C'), hub)).toMatch(
      /less own stake than the minimum of 35 planck[^]*Own stake +30 planck/,
    );
    expect(await textFor(address('B'), hub)).not.toMatch(/lose its seat|the minimum/);
  });

  test('may list nominators, and an unknown account does not stop the rest', async () => {
    const list = await explain([address('nobody'), address('n'), address('late')], hub, { trials: 0 });
    expect(list.map(({ id, warnings }) => [id, codesOf(warnings)])).toEqual([
      [address('late'), []],
      [address('n'), []],
      [address('nobody'), ['unknown-account']],
    ]);
    expect(textOf(explanationReport(list))).toMatch(
      /idle +none of its validators has a seat\n.*active +100\n/,
    );
    await expect(explain([], hub)).rejects.toThrow(/empty/);
    await expect(explain(address('A'), hub, { operator: address('op') })).rejects.toThrow(/Give one of/);
  });

  test("has no risk for a seat that only the chain's solution gave, and a caveat for the rest", async () => {
    const stored = decided(hub, { A: { A: 900 }, C: { C: 30 } });
    const [ours, theirs] = [await explain(address('A'), stored), await explain(address('C'), stored)];
    expect([theirs.wins, theirs.risk]).toEqual([true, null]);
    expect(codesOf(ours.warnings)).toContain('outcome-differs');
  });
});
