import { describe, expect, test } from 'vitest';
import { applyChanges } from '../../src/analysis/scenario/apply.js';
import { SAMPLES } from '../../src/host/samples.js';
import { predict, simulate, snapshot } from '../../src/index.js';
import { idsOf } from '../support/elections.js';
import { account, address, mockHub } from '../support/mock-chain.js';
import { codesOf, nameOf, plain, readChain } from '../support/snapshots.js';

const nominate = (name, stake, ...targets) => ({
  kind: 'nominate',
  id: address(name),
  stake,
  targets: targets.map((target) => address(target)),
});

/** Room for four, with bags up to 20, 50 and 200. Below the cut are `d` and the two self-votes. */
const fullHub = () =>
  mockHub({ pageSize: 2, pages: 2 })
    .validator('A', 5)
    .validator('B', 6, { blocked: true })
    .nominator('big', 100, 'A')
    .nominator('a', 30, 'B')
    .nominator('b', 40, 'A')
    .nominator('c', 25, 'A')
    .nominator('d', 45, 'A')
    .list([200n, 'big'], [50n, 'a', 'b', 'c', 'd'], [20n, 'A', 'B']);

const queueAfter = (read, ...changes) =>
  applyChanges(
    read,
    changes.map((change) => ({ ...change, id: account(change.id) })),
  )
    .snapshot.staking.queue.map(({ id }) => nameOf(id))
    .join(' ');

test('a new validator with more self-stake takes the seat', async () => {
  const simulation = await simulate(plain(1, ['A'], { A: [10, 'A'] }), {
    changes: [{ kind: 'validate', id: 'X', selfStake: 11n }],
  });
  expect(simulation).toMatchObject({
    entered: ['X'],
    left: ['A'],
    winners: [{ id: 'X', total: 11n, own: 11n }],
  });
  expect(simulation.supports).toEqual([
    { id: 'X', before: 0n, after: 11n },
    { id: 'A', before: 10n, after: 0n },
  ]);
});

test.for(['next', 'finished'])('no change gives the %s sample its own input back', async (name) => {
  const sample = await snapshot(SAMPLES[name]);
  expect(applyChanges(sample, []).snapshot.input).toEqual(sample.input);
  expect(applyChanges({ ...sample, staking: null }, []).snapshot.input).toEqual(sample.input);
  // A decided era is run by the recipe that reproduces it.
  const recipe = { iterations: 10, reduce: name === 'finished' };
  expect((await simulate(sample)).winners).toEqual((await predict(sample, recipe)).winners);
});

describe('the voter list', () => {
  test('a large new voter pushes out only the last in the queue', async () => {
    const simulation = await simulate(await readChain(fullHub()), { changes: [nominate('new', 150n, 'A')] });
    expect(simulation).toMatchObject({
      pushedOut: [address('c')],
      letIn: [],
      voters: 4,
      winners: [{ total: 290n }],
    });
    expect(simulation.placements).toMatchObject([
      { leftOut: null, backs: [{ id: address('A'), stake: 150n }] },
    ]);
  });

  test('a new voter joins the tail of its bag, and can miss the cut though it outweighs one that is in', async () => {
    const simulation = await simulate(await readChain(fullHub()), { changes: [nominate('new', 49n, 'A')] });
    expect(simulation).toMatchObject({ pushedOut: [], placements: [{ leftOut: 'below-cut', backs: [] }] });
  });

  test('one that leaves lets the next in', async () => {
    expect(
      (await simulate(await readChain(fullHub()), { changes: [{ kind: 'chill', id: address('a') }] })).letIn,
    ).toEqual([address('d')]);
  });

  test('a voter keeps its place until its bag or its role changes', async () => {
    const read = await readChain(fullHub());
    expect(queueAfter(read, { kind: 'bond', id: 'a', amount: 20n })).toBe('big a b c d A B');
    expect(queueAfter(read, { kind: 'bond', id: 'b', amount: 11n })).toBe('big b a c d A B');
    expect(queueAfter(read, { kind: 'unbond', id: 'a', amount: 10n })).toBe('big b c d A B a');
    expect(queueAfter(read, { kind: 'nominate', id: 'a', targets: [account('A')] })).toBe('big a b c d A B');
    expect(queueAfter(read, { kind: 'validate', id: 'a' })).toBe('big b c d a A B');
    expect(queueAfter(read, { kind: 'unbond', id: 'a', amount: 30n })).toBe('big b c d A B');
  });

  test('what changed during a freeze is taken from the frozen pages', async () => {
    const read = await readChain(fullHub());
    const voters = read.input.voters.map((voter) =>
      voter.id === account('b') ? { ...voter, stake: 41n } : voter,
    );
    const frozen = { ...read, status: 'frozen', input: { ...read.input, voters } };
    expect(applyChanges(frozen, []).snapshot.input.voters).toEqual(voters);
    expect(codesOf((await simulate(frozen)).warnings)).toContain('input-frozen');
  });
});

describe("the chain's rules", () => {
  const withMinimums = () =>
    readChain(fullHub().set('Staking.MinNominatorBond', 60n).set('Staking.MinValidatorBond', 70n));

  test.for([
    ['too-many-nominations', nominate('new', 150n, 'A', ...Array.from({ length: 16 }, (_, at) => `v${at}`))],
    ['blocked-validator', nominate('new', 150n, 'B')],
    ['bond-under-minimum', nominate('new', 59n, 'A')],
    ['bond-under-minimum', { kind: 'validate', id: address('new'), selfStake: 69n }],
    ['bond-under-minimum', { kind: 'unbond', id: address('big'), amount: 41n }],
  ])('%s is named, and the change left out unless the rules are ignored', async ([code, change]) => {
    const read = await withMinimums();
    const obeying = await simulate(read, { changes: [change] });
    expect(codesOf(obeying.refused)).toEqual([code]);
    expect(obeying).toMatchObject({ placements: [], score: obeying.before.score });
    expect(obeying.warnings[0].message).toMatch(/left out/);
    const ignoring = await simulate(read, { changes: [change], ignoreRules: true });
    expect([codesOf(ignoring.refused), ignoring.placements.length]).toEqual([[code], 1]);
  });

  test('a nominator may keep a validator that blocks, and may top its bond up to the minimum', async () => {
    const changes = [{ kind: 'bond', id: address('b'), amount: 20n }, nominate('a', 60n, 'B', 'A')];
    expect((await simulate(await withMinimums(), { changes })).refused).toEqual([]);
  });

  test('a validator that nominates stops being a candidate', async () => {
    const { waiting, winners, warnings } = await simulate(await readChain(fullHub()), {
      changes: [nominate('B', 100n, 'A')],
    });
    expect(idsOf([...winners, ...waiting])).toEqual([address('A')]);
    expect(codesOf(warnings)).toContain('stops-validating');
  });
});

const THREE = plain(2, ['A', 'B', 'C'], { A: [9, 'A'], B: [5, 'B'], n: [100, 'B', 'C'] });

test('chill-under removes validators with less self-stake, or none', async () => {
  const { winners } = await simulate(THREE, { changes: [{ kind: 'chill-under', selfStake: 9n }] });
  expect(idsOf(winners)).toEqual(['A']);
});

test('chill-under spares those whose self-stake is unknown, and says so', async () => {
  const { left, warnings } = await simulate(
    { ...(await readChain(fullHub())), staking: null },
    { changes: [{ kind: 'chill-under', selfStake: 9n }] },
  );
  expect([left, codesOf(warnings)]).toEqual([[], ['self-stake-unknown', 'queue-missing']]);
});

test('one who nominates only itself validates', async () => {
  expect(
    (await simulate(THREE, { changes: [{ kind: 'nominate', id: 'X', stake: 500n, targets: ['X'] }] }))
      .entered,
  ).toEqual(['X']);
});

test('scenarios and seats are run side by side, against the unchanged input', async () => {
  const scenarios = [
    { name: 'same', changes: [] },
    { name: 'no B', changes: [{ kind: 'chill', id: 'B' }] },
  ];
  const results = await simulate(THREE, { scenarios, sweep: { from: 1, to: 3, step: 2 } });
  expect(results.map(({ name, entered, left }) => [name, entered.join(), left.join()])).toEqual([
    ['same, 1 seat', '', 'C'],
    ['same, 3 seats', 'A', ''],
    ['no B, 1 seat', '', 'B'],
    ['no B, 3 seats', 'A', 'B'],
  ]);
  await expect(simulate(THREE, { sweep: { from: 1, to: 999 } })).rejects.toThrow(/limit of 200/);
});

test('changes that come to nothing are said to', async () => {
  const changes = [
    { kind: 'chill', id: 'nobody' },
    { kind: 'nominate', id: 'm', stake: 5n, targets: ['Z'] },
  ];
  expect(codesOf((await simulate(THREE, { changes })).warnings)).toEqual(['no-effect', 'not-a-candidate']);
});

test.for([
  [{ kind: 'nominate', id: 'new', stake: 5n }, /must give its targets/],
  [{ kind: 'nominate', id: 'new', targets: ['A'] }, /must give its stake/],
  [{ kind: 'unbond', id: 'n', amount: 101n }, /cannot unbond/],
  [{ kind: 'bond', id: 'n', amount: 2n ** 64n - 1n }, /more stake than any can be/],
  [{ kind: 'slash', id: 'n' }, /changes\[0\].kind/],
])('a change that makes no sense is refused: %o', async ([change, message]) => {
  await expect(simulate(THREE, { changes: [change] })).rejects.toThrow(message);
});
