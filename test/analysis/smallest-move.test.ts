// The smallest move is a promise: the chain would take it, and the seat would be lost.
import { expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { simulateAll } from '../../src/analysis/simulate/simulate.js';
import { gaugesOf } from '../../src/analysis/watch/gauges.js';
import { SAMPLES } from '../../src/host/samples.js';
import { explain, predict, simulate, snapshot } from '../../src/index.js';
import { accountOf, parseId } from '../../src/model/accounts.js';
import { spellChanges } from '../../src/model/scenario.js';
import { frozen, hubOf, stakerOf } from '../support/advice.js';
import { idsOf, total } from '../support/elections.js';
import { address } from '../support/mock-chain.js';
import { randomChain, RECIPES } from '../support/random-chain.js';

/** Gives the kinds of move that were seen. */
async function expectMovesToHold(source, options, label) {
  const { winners } = await predict(source, options);
  const explained = winners.length > 0 ? await explain(idsOf(winners), source, options) : [];
  for (const { id, risk } of explained) {
    const { smallestMove: move, exits, rival } = risk;
    const others = [...exits.map(({ stake }) => stake), ...(rival ? [rival.amount] : [])];
    expect(
      others.filter((amount) => !move || amount < move.amount),
      label,
    ).toEqual([]);
    if (!move) continue;
    const [{ left, refused }] = simulateAll(
      source,
      [{ changes: spellChanges(move.changes, parseId) }],
      options,
    );
    expect([left.includes(id), refused], `${label}: ${id} by ${move.kind}`).toEqual([true, []]);
    if (move.kind !== 'unbond') continue;
    expect([idsOf(move.changes), total(move.changes.map(({ amount }) => amount))]).toEqual([
      move.accounts,
      move.amount,
    ]);
    expect(`${move.amount}`).toMatch(/^\d{1,3}0*$/);
  }
  return explained;
}

test('on random chains, simulate shows the seat lost, and no exit or rival is smaller', async () => {
  const seen = { unbond: 0, chill: 0, rival: 0 };
  for (let seed = 1; seed <= 200; seed++) {
    const random = new Random(seed);
    const [chain, options] = [randomChain(random), random.pick(RECIPES)];
    for (const { risk } of await expectMovesToHold(chain, options, `seed ${seed}`))
      if (risk.smallestMove) seen[risk.smallestMove.kind]++;
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(10);
});

test('on the sample it holds for every winner, and is seldom much above canLose', async () => {
  const explained = await expectMovesToHold(await snapshot(SAMPLES.next), {}, 'sample');
  const far = explained.filter(({ risk, canLose }) => 2n * risk.smallestMove.amount > 3n * canLose);
  expect(far.length).toBeLessThan(explained.length / 6);
});

test('one backer that unbonds a part is found, and the metric has it', async () => {
  const sample = await snapshot(SAMPLES.next);
  const id = 'G4h6y6X1uADQHMEKqykoEbwWrGmviNLgvxmp5kViRTEBRad';
  const { kind, amount, accounts, changes } = (await explain(id, sample)).risk.smallestMove;
  expect([kind, accounts.length, amount <= 33_000n * 10n ** 12n]).toEqual(['unbond', 1, true]);
  expect((await simulate(sample, { changes })).left).toContain(id);
  expect(gaugesOf(sample, [accountOf(id)]).accounts[0].margin).toBe(amount);
});

test('a backer keeps the minimum bond, and one that has changed since the freeze is left alone', async () => {
  const validators = { A: [100], B: [130, 0, true] };
  const hub = hubOf({
    seats: 1,
    validators,
    nominators: { m: [100, 'A'], n: [90, 'A'] },
    rules: { minNominatorBond: 10n },
  });
  const moveIn = async (source) => (await explain(address('A'), source)).risk.smallestMove;
  const { accounts, changes } = await moveIn(hub);
  expect([accounts, changes[0].amount]).toEqual([[address('m'), address('n')], 90n]);
  expect(await moveIn(frozen(hub, validators, stakerOf('m', 20, 'nominator', 'A')))).toBeNull();
});
