// How the reader rebuilds an election's input, on the faults that other tools have shipped.
import { expect, test } from 'vitest';
import { explain, predict } from '../../src/index.js';
import { idsOf } from '../support/elections.js';
import {
  account,
  address,
  mockHub,
  mockRelay,
  scoreOnChain,
  TOP_BAG,
  variant,
} from '../support/mock-chain.js';
import { codesOf, nameOf, readChain, reasonsOf, voterNames } from '../support/snapshots.js';

const withNominators = (chain, stakes) =>
  Object.entries(stakes).reduce(
    (built, [name, stake]) => built.nominator(name, stake, 'A'),
    chain.validator('A', 1),
  );

test('the voter limit is the pages times the page size in the metadata, and page 0 is filled last', async () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
  const chain = withNominators(
    mockHub({ pageSize: 3, pages: 2 }),
    Object.fromEntries(names.map((name) => [name, 10])),
  );
  const read = await readChain(chain.list([20n, ...names]));
  expect(voterNames(read)).toEqual(['d', 'e', 'f', 'a', 'b', 'c']);
  expect(reasonsOf(read)).toEqual({ g: 'below-cut', A: 'not-in-list' });
});

test("Polkadot's Asset Hub has 32 pages of 704, and 16 nominations", async () => {
  const chain = mockHub({ pageSize: 704, pages: 32 }).validator('A', 5);
  const names = Array.from({ length: 800 }, (_, at) => `n${at}`);
  for (const name of names) chain.nominator(name, 10, 'A');
  const read = await readChain(chain.list([20n, ...names, 'A']));
  expect(read.input.pageSizes).toEqual([...Array(30).fill(0), 97, 704]);
  expect(read.limits).toMatchObject({
    pages: 32,
    votersPerPage: 704,
    maxNominations: 16,
    maxCandidates: 2000,
    unsignedPages: 4,
  });
  expect((await predict(read)).winners[0]).toMatchObject({ id: address('A'), total: 8005n, own: 5n });
});

test('a bag is not sorted, and bags go from the highest down', async () => {
  const chain = withNominators(mockHub({ pageSize: 3 }), { ten: 10, twelve: 12, eleven: 11, big: 300 });
  expect(voterNames(await readChain(chain.list([20n, 'ten', 'twelve', 'eleven'], [TOP_BAG, 'big'])))).toEqual(
    ['big', 'ten', 'twelve'],
  );
});

test('a nominator that is not in the voter list is out, and explain says why', async () => {
  const read = await readChain(withNominators(mockHub(), { in: 10, lost: 99 }).list([20n, 'in', 'A']));
  expect(await explain(address('lost'), read)).toMatchObject({
    isInInput: false,
    leftOut: 'not-in-list',
    stake: 99n,
  });
});

test('entries with no role, no stake, no targets or too many are skipped and use no place', async () => {
  const chain = withNominators(mockHub({ pageSize: 4 }), { empty: 0, a: 10, b: 10, c: 10 })
    .bond('idle', 10)
    .nominator('mute', 10);
  chain.nominator('greedy', 10, ...Array(17).fill('A'));
  const read = await readChain(chain.list([20n, 'idle', 'empty', 'a', 'mute', 'greedy', 'b', 'c', 'A']));
  expect(voterNames(read)).toEqual(['a', 'b', 'c', 'A']);
  expect(reasonsOf(read)).toEqual({
    idle: 'no-role',
    empty: 'no-stake',
    mute: 'no-targets',
    greedy: 'no-role',
  });
});

test('a page ends when twice its size has been visited, and the next resumes after the last voter taken', async () => {
  const chain = withNominators(mockHub({ pageSize: 2, pages: 2 }), { a: 10, x: 0, y: 0, z: 0, b: 10, c: 10 });
  const read = await readChain(chain.list([20n, 'a', 'x', 'y', 'z', 'b', 'c']));
  expect(voterNames(read)).toEqual(['b', 'a']);
  expect(reasonsOf(read).c).toBe('below-cut');
});

test.for([
  ['a', /loop/],
  ['ghost', /missing node/],
])('a list whose pointer leads to %s gives a warning and no endless walk', async ([next, warning]) => {
  const chain = withNominators(mockHub(), { a: 30, b: 30, c: 10 })
    .list([50n, 'a', 'b'], [20n, 'c'])
    .listNode('b', next, 50n);
  const read = await readChain(chain);
  expect(voterNames(read)).toEqual(['a', 'b', 'c']);
  expect((await predict(read)).warnings[0].message).toMatch(warning);
});

test('a self-vote can miss the cut, with a warning, and --all-self-stake puts it in', async () => {
  const read = await readChain(
    withNominators(mockHub({ pageSize: 2 }), { a: 100, b: 90 }).list([200n, 'a', 'b'], [20n, 'A']),
  );
  const cut = await predict(read);
  expect(cut).toMatchObject({ selfStakeCut: [address('A')], winners: [{ total: 190n, own: 0n }] });
  expect(codesOf(cut.warnings)).toEqual(['self-stake-cut']);
  expect(await predict(read, { allSelfStake: true })).toMatchObject({
    warnings: [],
    winners: [{ total: 191n, own: 1n }],
  });
});

test("a stash has the stake of its controller's ledger, and none if that names another stash", async () => {
  const chain = withNominators(mockRelay(), { a: 1, b: 1, d: 1 })
    .set('Staking.Ledger', address('a'), null)
    .bond('a', 10, 'b')
    .bond('b', 20, 'c');
  const read = await readChain(
    chain.set('Staking.Bonded', address('d'), address('c')).list([TOP_BAG, 'a', 'b', 'd']),
  );
  expect(read.input.voters.map(({ id, stake }) => [nameOf(id), stake])).toEqual([
    ['a', 10n],
    ['b', 20n],
  ]);
});

test('a hub caps a vote at 64 bits, and a classic chain scales it by the issuance', async () => {
  const stake = 2n ** 64n + 5n;
  const [hub, relay] = await Promise.all(
    [mockHub(), mockRelay()].map((chain) =>
      readChain(
        chain
          .set('Balances.TotalIssuance', 3n * 2n ** 64n)
          .validator('A', stake)
          .list([TOP_BAG, 'A']),
      ),
    ),
  );
  expect(hub.input.voters[0].stake).toBe(2n ** 64n - 1n);
  expect(relay.input.voters[0].stake).toBe(stake / 3n);
  expect(await predict(relay)).toMatchObject({
    score: { minimalStake: stake / 3n },
    winners: [{ total: (stake / 3n) * 3n }],
  });
});

test('a result under MinimumScore would be rejected, and so would a full tie', async () => {
  const passes = async (...floor) => {
    const chain = mockHub()
      .validator('A', 67)
      .list([200n, 'A'])
      .set('MultiBlockElectionVerifier.MinimumScore', scoreOnChain(...floor));
    return (await predict(await readChain(chain))).minimumScore.passes;
  };
  expect([await passes(78n, 0n, 0n), await passes(67n, 67n, 67n * 67n), await passes(67n, 66n, 0n)]).toEqual([
    false,
    false,
    true,
  ]);
});

const twoEras = () =>
  mockHub({ seats: 2 })
    .validator('Old', 1)
    .validator('New', 30)
    .validator('Kept', 40)
    .list([50n, 'New', 'Kept'], [20n, 'Old'])
    .exposure(5, 'Old', 7)
    .exposure(5, 'Kept', 8)
    .set('Session.Validators', [address('collator')])
    .at(1)
    .eras(5, 6)
    .exposure(6, 'New', 30);

test('names and stakes come from the latest decided era, never from the session', async () => {
  const read = await readChain(twoEras().exposure(6, 'Kept', 40));
  expect(read.previous).toEqual({
    era: 6,
    winners: [
      { id: account('Kept'), total: 40n },
      { id: account('New'), total: 30n },
    ],
  });
  expect(await predict(read)).toMatchObject({ era: 7, activeEra: 5, previousEra: 6, entered: [], left: [] });
});

test('an era with half of its exposures written is not decided', async () => {
  const prediction = await predict(
    await readChain(twoEras().set('MultiBlockElection.CurrentPhase', variant('Export', 3))),
  );
  expect(prediction).toMatchObject({
    era: 6,
    previousEra: 5,
    entered: [address('New')],
    left: [address('Old')],
  });
});

test('every page of an exposure is read', async () => {
  const chain = mockHub().exposure(5, 'A', 9, { a: 1, b: 2 }, { c: 3, d: 4 }, { e: 5 });
  const { winners, status, basis } = await predict(await readChain(chain, { era: 5 }));
  expect({ status, basis }).toEqual({ status: 'decided', basis: 'chain' });
  expect(winners[0]).toMatchObject({ total: 24n, own: 9n });
  expect(idsOf(winners[0].backers)).toEqual(['a', 'b', 'c', 'd', 'e'].map((name) => address(name)));
});

test('a transaction extension that no library knows does not matter', async () => {
  const edit = (metadata) => (metadata.extrinsic.signedExtensions[0].identifier = 'SomethingNew');
  expect(voterNames(await readChain(mockHub({ edit }).validator('A', 5).list([20n, 'A'])))).toEqual(['A']);
});
