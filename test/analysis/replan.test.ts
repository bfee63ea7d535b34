import { expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { simulate } from '../../src/index.js';
import { offlineSnapshot } from '../../src/model/offline.js';
import { tightestPlan } from '../support/advice.js';
import { idsOf } from '../support/elections.js';
import { scratchFolder } from '../support/files.js';
import { address, mockHub } from '../support/mock-chain.js';
import { codesOf, plain, readChain } from '../support/snapshots.js';

const scratch = scratchFolder();

test("an account's old nominations are gone, and its stake is counted once", async () => {
  const election = plain(2, ['A', 'B', 'C'], { mine: [100, 'A'], a: [90, 'A'], b: [80, 'B'] });
  const using = scratch.write('mine.csv', 'nominator,validator\nmine,A\n');
  const result = await tightestPlan('spread', election, { using, validators: ['A', 'C'] });
  expect(result).toMatchObject({
    budget: 100n,
    elected: ['A', 'C'],
    displaces: ['B'],
    baselines: { unchanged: 1 },
    accounts: [{ id: 'mine', stake: 100n, added: ['C'], isActive: true }],
  });
  expect(codesOf(result.warnings)).not.toContain('budget-is-new-money');
});

test('on random elections it never does worse than the present lists, and holds when simulated', async () => {
  let gains = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const candidates = Array.from({ length: 10 }, (_, at) => `c${at}`);
    const some = (count) => [
      ...new Set(Array.from({ length: count }, () => candidates[random.integer(0, 9)])),
    ];
    const voters = Array.from({ length: 12 }, (_, at) => ({
      id: `v${at}`,
      stake: BigInt(random.integer(1e6, 1e9)),
      targets: some(3),
    }));
    const election = offlineSnapshot({ seats: 5, candidates, voters });
    const validators = some(6);
    const options = { algorithm: seed % 4 === 0 ? 'phragmms' : 'seq-phragmen' };
    const result = await tightestPlan('spread', election, {
      ...options,
      using: ['v0', 'v1', 'v2'],
      validators,
      margin: seed % 3,
    });
    const { winners, left } = await simulate(election, { ...options, scenario: result.scenario });
    expect([seed, validators.filter((id) => idsOf(winners).includes(id))]).toEqual([seed, result.elected]);
    expect([left, left.filter((id) => validators.includes(id))]).toEqual([result.displaces, []]);
    gains += result.gained.length;
  }
  expect(gains).toBeGreaterThan(20);
});

test('it warns before dropping a validator that blocks, and refuses an account that cannot nominate', async () => {
  const chain = mockHub({ pageSize: 8 })
    .validator('A', 10, { blocked: true })
    .validator('B', 12)
    .nominator('mine', 100, 'A')
    .list([200n, 'mine'], [20n, 'A', 'B']);
  const snapshot = await readChain(chain);
  const replan = (name) =>
    tightestPlan('spread', snapshot, { using: [address(name)], validators: [address('B')] });
  const { warnings, calls } = await replan('mine');
  expect(codesOf(warnings)).toContain('drops-blocked-validator');
  expect(calls).toMatchObject([{ signer: address('mine'), targets: [address('B')] }]);
  await expect(replan('A')).rejects.toThrow(/is a validator/);
  await expect(replan('nobody')).rejects.toThrow(/has no bond/);
});
