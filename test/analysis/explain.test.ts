import { describe, expect, test } from 'vitest';
import { SAMPLES } from '../../src/host/samples.js';
import { explain, plan, simulate, snapshot } from '../../src/index.js';
import { total } from '../support/elections.js';
import { account, address, mockHub } from '../support/mock-chain.js';
import { codesOf, plain, readChain } from '../support/snapshots.js';

const ELECTION = plain(2, ['A', 'B', 'C', 'D'], {
  A: [100, 'A'],
  n1: [900, 'A', 'C'],
  n2: [600, 'B', 'gone', 'D', 'A'],
  B: [400, 'B'],
});

test('a winner: its round, its approval, and what it could lose', async () => {
  const explanation = await explain('B', ELECTION);
  expect(explanation).toMatchObject({
    role: 'validator',
    wins: true,
    round: 2,
    approval: 1000n,
    stake: 400n,
    isInInput: true,
    needs: null,
  });
  expect(explanation.total + explanation.spentElsewhere).toBe(explanation.approval);
  const keepsSeatWithout = async (amount) =>
    (await simulate(ELECTION, { changes: [{ kind: 'unbond', id: 'B', amount }] })).left.length === 0;
  expect([
    await keepsSeatWithout(explanation.canLose),
    await keepsSeatWithout(explanation.canLose + 1n),
  ]).toEqual([true, false]);
});

test('a waiting candidate: its backers, where their stake goes, and what it needs', async () => {
  const explanation = await explain('C', ELECTION);
  expect(explanation).toMatchObject({
    wins: false,
    approval: 900n,
    spentElsewhere: 900n,
    canLose: null,
    needs: { displaces: ['B'] },
  });
  expect(explanation.backers).toEqual([{ id: 'n1', stake: 900n, given: 0n, elsewhere: 900n }]);
});

test('a nominator: each target, how its stake is split, and its pay', async () => {
  const { targets, pay } = await explain('n2', ELECTION);
  expect(targets.map(({ id, status }) => `${id} ${status}`)).toEqual([
    'B active',
    'gone not-a-candidate',
    'D waiting',
    'A inactive',
  ]);
  expect(targets[0].stake).toBe(600n);
  expect(pay.proRataShare).toBeCloseTo(0.3);
});

describe('below the cut', () => {
  const chain = () =>
    mockHub({ pageSize: 2 })
      .validator('A', 1)
      .nominator('in1', 40, 'A')
      .nominator('in2', 30, 'A')
      .nominator('heavier', 35, 'A')
      .nominator('lighter', 25, 'A')
      .nominator('grown', 60, 'A')
      .list([50n, 'in1', 'in2', 'heavier', 'lighter'], [20n, 'grown', 'A']);

  test.for([
    ['heavier', 3, { moreStake: 16n, rebag: false, putInFrontOf: address('in2') }],
    ['lighter', 4, { moreStake: 26n, rebag: false, putInFrontOf: null }],
    ['grown', 5, { moreStake: 1n, rebag: true, putInFrontOf: null }],
    ['A', 6, { moreStake: 50n, rebag: false, putInFrontOf: null }],
  ])('%s is told its place and what would get it in', async ([name, place, waysIn]) => {
    const read = await readChain(chain());
    expect(await explain(address(name, 2), read)).toMatchObject({
      isInInput: false,
      leftOut: 'below-cut',
      queue: { place, cut: 2, length: 6 },
      waysIn,
    });
    const { placements } = await simulate(read, {
      changes: [{ kind: 'bond', id: account(name), amount: waysIn.moreStake }],
    });
    expect(placements[0].leftOut).toBeNull();
  });
});

test('it warns when the chain would reject the whole election', async () => {
  const stalled = { ...ELECTION, minimumScore: { minimalStake: 9999n, sumStake: 0n, sumStakeSquared: 0n } };
  for (const { warnings } of [
    await explain('C', stalled),
    await plan('stake', stalled, { validator: 'C' }),
  ]) {
    expect(codesOf(warnings)).toEqual(['below-minimum-score']);
  }
});

test('a pool is found by its number', async () => {
  const sample = await snapshot(SAMPLES.next);
  const pool = await explain('pool:1', sample);
  expect(pool).toEqual(await explain('0x6d6f646c70792f6e6f706c730001'.padEnd(66, '0'), sample));
  await expect(explain('pool:999', sample)).rejects.toThrow(/no such pool/);
  expect(total(pool.targets.map(({ stake }) => stake))).toBe(pool.stake);
});

test('on a finished era it says that a change would come too late, and when a run asked for is not what the chain stored', async () => {
  const codesWith = async (options) => codesOf((await explain('pool:1', SAMPLES.finished, options)).warnings);
  expect(await codesWith({})).toEqual(['input-frozen']);
  expect(await codesWith({ reduce: true })).toEqual(['input-frozen']);
  expect(await codesWith({ reduce: false })).toEqual(['outcome-differs', 'input-frozen']);
});

test('an unknown account is told apart from a mistyped one, and from one that only has a bond', async () => {
  const read = await readChain(
    mockHub().validator('A', 1).nominator('n', 5, 'retired').bond('idle', 7).list([20n, 'A', 'n']),
  );
  await expect(explain(address('nobody'), read)).rejects.toThrow(/valid address, but unknown/);
  await expect(explain(`${address('nobody').slice(0, -2)}zz`, read)).rejects.toThrow(
    /not a valid address: its checksum/,
  );
  await expect(explain(address('nobody').slice(0, 12), read)).rejects.toThrow(/not a valid address/);
  await expect(explain(address('retired'), read)).rejects.toThrow(/no longer a candidate/);
  expect(await explain(address('idle'), read)).toMatchObject({ role: 'idle', stake: 7n, leftOut: 'no-role' });
});
