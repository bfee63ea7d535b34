import { expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { causesOf } from '../../src/analysis/diff/causes.js';
import { minimalSubsetOf } from '../../src/analysis/diff/minimal-subset.js';
import { applyChanges } from '../../src/analysis/scenario/apply.js';
import { diff, predict, snapshot } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { diffReport } from '../../src/report/diff/diff.js';
import { causesInWords } from '../../src/report/parts/causes.js';
import { decided, frozen, hubOf, stakerOf, textOf } from '../support/advice.js';
import { expectFailure, phragmen, phragmenJson } from '../support/cli.js';
import { expectCausesHold } from '../support/diff.js';
import { idsOf } from '../support/elections.js';
import { account } from '../support/mock-chain.js';
import { starter } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf, nameOf, plain } from '../support/snapshots.js';

const validators = { A: [100], B: [90] };
const hub = (nominators, more = {}) => hubOf({ seats: 1, validators, nominators, ...more });
const namesOf = (list) => list.map(({ id }) => nameOf(accountOf(id)));
const kindsOf = ({ causes }) => causes.map(({ kind }) => kind);

test('the samples: each list holds, and the command gives the same', async () => {
  const result = await diff();
  const seats = await expectCausesHold(await snapshot('sample:finished'), result);
  const { entered, left } = await predict();
  expect([idsOf(result.entered).sort(), idsOf(result.left).sort()]).toEqual([entered.sort(), left.sort()]);
  expect(seats.map(({ causes }) => causes.length).sort()).toEqual([1, 1, 1, 1, 2, 3]);
  expect(idsOf((await phragmenJson('diff', 'sample:finished', 'sample:next')).left)).toEqual(
    idsOf(result.left),
  );
  expectFailure(await phragmen('diff', 'sample:next', 'sample:finished'), 2, /older snapshot first/);
});

test('a node compares an era with the one before, alone or beside a snapshot', async () => {
  const { url } = await startNode(starter());
  const [first, second] = [await snapshot(url, { era: 1 }), await snapshot(url, { era: 2 })];
  const expected = await diff(first, second);
  expect(expected.changed).toBeGreaterThan(0);
  for (const sources of [
    [url, undefined],
    [first, url],
    [url, second],
  ])
    expect((await diff(...sources, { era: 2 })).moves).toEqual(expected.moves);
  expect(await diff(url)).toMatchObject({ era: 3, old: { era: 2, status: 'decided' } });
});

test('what cannot be compared is refused', async () => {
  const older = hub({});
  const elsewhere = { ...older, chain: { ...older.chain, genesisHash: '0x01' } };
  await expect(diff(older, elsewhere)).rejects.toThrow(/not of one chain/);
  await expect(diff(older, plain(1, ['A'], {}))).rejects.toThrow(/not of one chain/);
  await expect(diff({ ...older, block: { number: 2, hash: '0x02' } }, older)).rejects.toThrow(
    /older snapshot first/,
  );
  await expect(diff(older)).rejects.toThrow(/two snapshots/);
  await expect(diff(older, older, { accounts: [] })).rejects.toThrow(/empty/);
});

test('one large change is preferred to several small ones that would do too', async () => {
  const older = hub({ x: [1, 'B'], y: [1, 'B'], z: [1, 'B'] });
  const newer = hub({ x: [6, 'B'], y: [6, 'B'], z: [60, 'B'] });
  const seat = causesOf(older, newer, account('B'));
  expect([namesOf(seat.causes), kindsOf(seat), seat.causes[0].amount]).toEqual([['z'], ['bond'], 59n]);
  expect(causesInWords(seat, null)).toMatch(/^\w+ bonds 59/);
  expect(causesOf(older, older, account('B'))).toBeNull();
});

test('compounding is named in place of a list', async () => {
  const crowd = (stake) =>
    Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`n${at}`, [stake, 'B']]));
  const result = await diff(hub({ ...crowd(10), big: [420, 'A'] }), hub({ ...crowd(11), big: [420, 'A'] }));
  expect(result.entered).toMatchObject([{ reason: 'many-changes', causes: [] }]);
  expect(textOf(diffReport(result))).toMatch(/enters +many small changes together/);
});

test("a small change that pushes a backer out of the voter list is found, and the list's own order is told apart", async () => {
  const older = hub({ x: [15, 'B'] }, { places: 3 });
  const pushed = await diff(older, hub({ x: [15, 'B'], y: [21, 'gone'] }, { places: 3 }));
  expect(namesOf(pushed.left[0].causes)).toEqual(['y']);
  const [x, y] = [
    [15, 'B'],
    [15, 'gone'],
  ];
  const reordered = await diff(hub({ x, y }, { places: 3 }), hub({ y, x }, { places: 3 }));
  expect(reordered.left).toMatchObject([{ reason: 'voter-list', causes: [] }]);
});

test('a frozen era is replayed under the rules of today, with no flag unless every form is refused', async () => {
  const hasLeft = frozen(hub({ x: [50, 'B'] }), validators, stakerOf('x', 0, 'idle'));
  const unbonded = await diff(hasLeft, hub({ x: [5, 'B'] }));
  expect((await expectCausesHold(hasLeft, unbonded)).map(({ ignoreRules }) => ignoreRules)).toEqual([
    false,
    false,
  ]);

  const blocking = hub({}, { validators: { A: [100], B: [90, 0, true] } });
  const named = await diff(blocking, hub({ x: [50, 'B'] }));
  expect((await expectCausesHold(blocking, named)).map(({ ignoreRules }) => ignoreRules)).toEqual([
    true,
    true,
  ]);
  expect(codesOf(named.warnings)).toContain('needs-ignore-rules');
});

test('what the chain stored outranks our run, and no cause is invented for it', async () => {
  const odd = decided(hub({}), { B: { B: 90 } });
  expect((await diff(odd, hub({ x: [50, 'A'] }))).entered).toMatchObject([{ reason: 'old-solver' }]);
  expect((await diff(hub({}), odd)).entered).toMatchObject([{ reason: 'new-solver' }]);
  const bare = await diff({ ...odd, input: null, staking: null }, hub({}));
  expect([bare.entered[0].reason, bare.moves, codesOf(bare.warnings)]).toEqual([
    'no-input',
    [],
    ['input-missing'],
  ]);
});

test('without the queue, a voter that is gone is not said to have chilled', async () => {
  const result = await diff(hub({ x: [50, 'B'] }), { ...hub({}), staking: null });
  expect(kindsOf(result.left[0])).toEqual(['remove-voter']);
  expect(causesInWords(result.left[0], null)).toMatch(/leaves the input/);
  expect(codesOf(result.warnings)).toEqual(['queue-missing']);
});

test('accounts narrow it to their seats, those that they name, and the moves on them', async () => {
  const all = { seats: 2, validators: { ...validators, C: [80], D: [70] } };
  const [older, newer] = [hub({ me: [5, 'B'] }, all), hub({ me: [5, 'B'], x: [50, 'C'], y: [50, 'D'] }, all)];
  const result = await diff(older, newer, { accounts: ['me', 'C', 'typo'].map(account) });
  expect([result.entered, result.left, result.moves].map(namesOf)).toEqual([['C'], ['B'], ['x']]);
  expect(result.accounts).toMatchObject([
    { role: 'nominator', before: 5n, after: 0n },
    { role: 'validator', before: null, after: 130n },
    { role: 'idle' },
  ]);
  expect(codesOf(result.warnings)).toEqual(['unknown-account']);
});

test('the search gives a list that passes and has nothing to spare, even where more can fail', () => {
  const random = new Random(13);
  let lists = 0;
  for (let round = 0; round < 300; round++) {
    const items = Array.from({ length: random.integer(0, 30) }, () => ({ weight: random.integer(-6, 9) }));
    const goal = random.integer(1, 25);
    const passes = (some) => some.reduce((sum, { weight }) => sum + weight, 0) >= goal;
    const found = minimalSubsetOf(items, passes, 30);
    if (found === 'none') expect(passes(items)).toBe(false);
    else {
      expect([passes(found), found.some((_, at) => passes(found.toSpliced(at, 1)))]).toEqual([true, false]);
      lists++;
    }
  }
  expect(lists).toBeGreaterThan(100);
});

test('one needed item is found far down the ranking, and a crowd is given up on after few tests', () => {
  const items = Array.from({ length: 10_000 }, (_, at) => at);
  expect(minimalSubsetOf(items, (some) => some.includes(3) && some.includes(9_000), 12)).toEqual([3, 9_000]);
  let tests = 0;
  expect(minimalSubsetOf(items, (some) => (tests++, some.length > 5_000), 12)).toBe('many');
  expect(tests).toBeLessThan(25);
});

/** Few places, ties, blocked validators, minimums and a cap on nominators, with a day of any changes at all. */
function randomPair(random) {
  const names = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${at}`);
  const [running, voting] = [names('V', random.integer(3, 7)), names('n', random.integer(2, 14))];
  const stake = () => random.pick([10, 10, 20, 50, random.integer(1, 400)]);
  const targets = () => [
    ...new Set(names('', random.integer(1, 3)).map(() => random.pick([...running, 'W']))),
  ];
  const known = Object.fromEntries(running.map((name) => [name, [stake(), 0, random.fraction() < 0.15]]));
  const start = hubOf({
    seats: random.integer(1, running.length - 1),
    validators: known,
    nominators: Object.fromEntries(voting.map((name) => [name, [stake(), ...targets()]])),
    places: random.pick([100, random.integer(4, 12)]),
    rules: { minNominatorBond: random.pick([0n, 15n]), maxNominators: random.pick([null, voting.length]) },
  });
  const anyone = () => account(random.pick([...running, ...voting, ...voting, 'W', 'm']));
  const changes = names('', random.integer(1, 12)).map(() =>
    random.pick([
      { kind: 'nominate', id: anyone(), stake: BigInt(stake()), targets: targets().map(account) },
      { kind: 'nominate', id: account('m'), stake: BigInt(stake()), targets: targets().map(account) },
      { kind: 'bond', id: anyone(), amount: BigInt(stake()) },
      { kind: 'unbond', id: account(random.pick(voting)), amount: 1n },
      { kind: 'validate', id: random.pick([anyone(), account('W')]), selfStake: BigInt(stake()) },
      { kind: 'chill', id: anyone() },
      { kind: 'seats', seats: random.integer(1, 4) },
    ]),
  );
  const { snapshot: newer, changed } = applyChanges(
    start,
    changes.filter(({ kind }, at) => kind !== 'unbond' || at === 0),
    true,
  );
  const today = { block: start.block, validators: newer.validators, stakers: changed };
  const older = random.pick([start, start, { ...start, status: 'frozen', sinceFreeze: today }]);
  const mayLoseQueue = (each) => (random.fraction() < 0.15 ? { ...each, staking: null } : each);
  return [mayLoseQueue(older), mayLoseQueue(newer)];
}

test('on random chains, every list of causes holds, and nearly every seat has one', async () => {
  const seats = [];
  for (let seed = 0; seed < 400; seed++) {
    const [older, newer] = randomPair(new Random(seed));
    const result = await diff(older, newer);
    const [before, after] = [idsOf((await predict(older)).winners), idsOf((await predict(newer)).winners)];
    expect(idsOf(result.entered)).toEqual(after.filter((id) => !before.includes(id)));
    expect(idsOf(result.left)).toEqual(before.filter((id) => !after.includes(id)));
    seats.push(...(await expectCausesHold(older, result, `seed ${seed}`)));
  }
  const count = (isOne) => seats.filter(isOne).length;
  expect(count(({ causes }) => causes.length > 1)).toBeGreaterThan(30);
  expect(count(({ ignoreRules }) => ignoreRules)).toBeGreaterThan(5);
  expect(count(({ reason }) => reason !== 'changes')).toBeLessThan(seats.length / 100);
});

test('plain elections are compared too', async () => {
  const older = plain(1, ['A', 'B'], { x: [10, 'A'], y: [5, 'B'] });
  const newer = plain(1, ['A', 'B', 'C'], { x: [10, 'A'], y: [15, 'C'] });
  const [entered] = await expectCausesHold(older, await diff(older, newer));
  expect([entered.id, kindsOf(entered).sort()]).toEqual(['C', ['add-candidate', 'nominate']]);
});
