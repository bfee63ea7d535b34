// Each kind of chain, and eras that lie behind an upgrade, a move or a forced round.
import { expect, test } from 'vitest';
import { sortedBy, storageKeyOf } from '../../src/analysis/state/queue.js';
import { audit, InputError, predict, simulate } from '../../src/index.js';
import {
  account,
  address,
  frozenVoter,
  MockChain,
  mockHub,
  mockRelay,
  scoreOnChain,
  TOP_BAG,
  variant,
} from '../support/mock-chain.js';
import { publishedMetadata } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf, nameOf, readChain, voterNames } from '../support/snapshots.js';

const PAGED_EXPOSURES = ['Staking.ErasStakersOverview', 'Staking.ErasStakersPaged'];

const expectRefusal = async (reading, message) => {
  await expect(reading).rejects.toThrow(message);
  await expect(reading).rejects.toBeInstanceOf(InputError);
};

/** A classic election of A, by itself and one nominator, which ends 20 blocks after it starts. */
function classicElection(chain, era, start, writeExposure, compute = 'Signed') {
  const pallet = 'ElectionProviderMultiPhase';
  chain.at(start).set(`${pallet}.CurrentPhase`, variant('Signed')).set(`${pallet}.DesiredTargets`, 1);
  chain.set(`${pallet}.Snapshot`, {
    voters: [frozenVoter('n', 20, 'A'), frozenVoter('A', 10, 'A')],
    targets: [address('A')],
  });
  const score = compute === 'Emergency' ? scoreOnChain(0n, 0n, 0n) : scoreOnChain(30n, 30n, 900n);
  chain.at(start + 10).set(`${pallet}.QueuedSolution`, { supports: [], score, compute: variant(compute) });
  chain
    .at(start + 20)
    .eras(era - 1, era)
    .set(`${pallet}.Round`, era);
  for (const item of ['CurrentPhase', 'DesiredTargets', 'Snapshot', 'QueuedSolution'])
    chain.set(`${pallet}.${item}`, null);
  writeExposure();
  return chain.at(start + 30).eras(era, era);
}

const unpagedExposure = (chain, era) => () =>
  chain.set('Staking.ErasStakers', era, address('A'), {
    total: 30n,
    own: 10n,
    others: [{ who: address('n'), value: 20n }],
  });

/** One round on a hub of one page. It ends 20 blocks after it starts, with an export unless it is cut short. */
function hubRound(chain, { era, round, start, stake, isCutShort = false }) {
  const pallet = 'MultiBlockElection';
  chain
    .at(start)
    .set('Staking.CurrentEra', era)
    .set(`${pallet}.CurrentPhase`, variant('Signed', 5))
    .set(`${pallet}.DesiredTargets`, round, 1);
  chain
    .set(`${pallet}.PagedTargetSnapshot`, round, 0, [address('A')])
    .set(`${pallet}.PagedVoterSnapshot`, round, 0, [frozenVoter('A', stake, 'A')]);
  if (!isCutShort) {
    chain
      .at(start + 10)
      .set(`${pallet}Verifier.QueuedSolutionScore`, round, scoreOnChain(stake, stake, stake * stake));
    chain.at(start + 19).set(`${pallet}.CurrentPhase`, variant('Export', 0));
  }
  chain
    .at(start + 20)
    .set(`${pallet}.CurrentPhase`, null)
    .set(`${pallet}.Round`, round + 1);
  return isCutShort ? chain : chain.exposure(era, 'A', stake);
}

test('with no bags list, validators queue before nominators, each in key order', async () => {
  const chain = mockRelay({ without: ['VoterList'] })
    .validator('A', 1)
    .validator('B', 2)
    .validator('C', 3);
  for (const name of ['a', 'b', 'c']) chain.nominator(name, 100, 'A');
  const inKeyOrder = (names) => sortedBy(names, (name) => storageKeyOf(account(name)));
  const read = await readChain(chain, { maxVoters: 5 });
  expect(voterNames(read)).toEqual([
    ...inKeyOrder(['A', 'B', 'C']),
    ...inKeyOrder(['a', 'b', 'c']).slice(0, 2),
  ]);
  expect(read.input.candidates.map(nameOf)).toEqual(inKeyOrder(['A', 'B', 'C']));
  const { pushedOut } = await simulate(read, {
    changes: [{ kind: 'validate', id: address('D'), selfStake: 1n }],
  });
  expect(pushedOut).toEqual([address(inKeyOrder(['a', 'b', 'c'])[1])]);
});

test("a classic chain's voter limit comes from the table, or else is said to be unknown", async () => {
  const limitOf = (specName) =>
    readChain(mockRelay({ specName, seats: 5 }).validator('A', 1).list([TOP_BAG, 'A']));
  expect(await limitOf('kusama')).toMatchObject({
    limits: { votersPerPage: 12_500 },
    input: { seats: 1 },
    notes: [],
  });
  expect((await limitOf('other')).notes[0]).toMatch(/--max-voters/);
});

test('with no election pallet, an era is audited against the state of the block before', async () => {
  const chain = mockRelay({ without: ['ElectionProviderMultiPhase'] })
    .validator('A', 10)
    .nominator('n', 20, 'A')
    .list([TOP_BAG, 'n', 'A']);
  const { url } = await startNode(chain.at(9).eras(5, 6).exposure(6, 'A', 10, { n: 20 }).bond('n', 99));
  expect(await predict(url)).toMatchObject({ era: 7, status: 'projected', winners: [{ total: 109n }] });
  const result = await audit(url);
  expect(result).toMatchObject({ era: 6, verdict: 'reproduced', origin: 'runtime' });
  expect(result.warnings.at(-1).message).toMatch(/no election pallet/);
});

test('an era from before an upgrade is read by its own metadata, in the older exposure layout', async () => {
  const chain = mockRelay({ without: PAGED_EXPOSURES });
  classicElection(chain, 6, 10, unpagedExposure(chain, 6));
  chain.at(50).upgrade('v15/polkadot', {
    specName: 'polkadot',
    specVersion: 2_000_000,
    without: ['Staking.ErasStakers'],
  });
  classicElection(chain, 7, 60, () => chain.exposure(7, 'A', 10, { n: 20 }));
  const audits = await audit((await startNode(chain)).url, { era: { from: 6, to: 7 } });
  expect(audits).toMatchObject(
    [6, 7].map((era) => ({
      era,
      verdict: 'reproduced',
      recipe: { miner: 'classic' },
      queuedScore: { sumStake: 30n },
    })),
  );
});

test('a result that governance supplied is held to no score', async () => {
  const chain = mockRelay().set(
    'ElectionProviderMultiPhase.MinimumUntrustedScore',
    scoreOnChain(99n, 0n, 0n),
  );
  classicElection(chain, 6, 10, unpagedExposure(chain, 6), 'Emergency');
  expect(await audit((await startNode(chain)).url)).toMatchObject({
    verdict: 'reproduced',
    origin: 'governance',
    queuedScore: null,
    minimumScore: null,
  });
});

test('a relay whose staking has moved names its Asset Hub, and still answers for earlier eras', async () => {
  const chain = mockRelay({ metadata: 'v15/polkadot' });
  classicElection(chain, 6, 10, () => chain.exposure(6, 'A', 10, { n: 20 }));
  chain
    .at(70)
    .set('StakingAhClient.Mode', variant('Active'))
    .set('Staking.CurrentEra', null)
    .set('Staking.ActiveEra', null)
    .at(99);
  const { url } = await startNode(chain);
  for (const reading of [() => predict(url), () => audit(url), () => audit(url, { era: 7 })]) {
    await expectRefusal(reading(), /Asset Hub.*wss:\/\/polkadot-asset-hub-rpc\.polkadot\.io/);
  }
  expect((await audit(url, { era: 6 })).verdict).toBe('reproduced');
});

test('an era that came with the move is unverified on the hub', async () => {
  const chain = new MockChain('v15/asset-hub-polkadot')
    .at(40)
    .eras(5, 5)
    .exposure(4, 'A', 10)
    .exposure(5, 'A', 10)
    .at(50);
  const { verdict, findings } = await audit((await startNode(chain)).url, { era: 4 });
  expect(verdict).toBe('unverified');
  expect(findings[0].message).toMatch(/move from the relay chain/);
});

test('chains that cannot be read are refused by name', async () => {
  await expectRefusal(readChain(new MockChain('v14/substrate-contracts-node')), /no staking/);
  await expectRefusal(readChain(new MockChain('v15/asset-hub-polkadot')), /no staking at block 0/);
  await expectRefusal(
    readChain({ ...mockRelay(), metadata: { 13: publishedMetadata('v13/polkadot') } }),
    /version 13/,
  );

  const edit = ({ lookup }) => {
    const twentyBytes = lookup.find(({ def }) => def.tag === 'array' && def.value.len === 20);
    const accountType = lookup.find(({ path }) => path.at(-1) === 'AccountId32');
    accountType.path = ['fp_account', 'AccountId20'];
    accountType.def.value[0].type = twentyBytes.id;
  };
  await expectRefusal(readChain(mockRelay({ edit })), /20-byte/);
});

test('rounds that governance cut short, before the export or after, do not mislead the search', async () => {
  const chain = mockHub();
  hubRound(chain, { era: 6, round: 0, start: 10, stake: 11n, isCutShort: true });
  hubRound(chain, { era: 6, round: 1, start: 40, stake: 12n });
  hubRound(chain, { era: 6, round: 2, start: 70, stake: 13n, isCutShort: true });
  const read = await readChain(chain.at(100).eras(6, 6), { era: 6 });
  expect(read).toMatchObject({ round: 1, block: { number: 60 }, staking: { block: { number: 39 } } });
  expect((await audit(read)).verdict).toBe('reproduced');
});

test('the floor that counts is the one at which the solution was accepted', async () => {
  const verdictWithFloorRaisedAt = async (block) => {
    const chain = hubRound(mockHub(), { era: 6, round: 0, start: 10, stake: 12n });
    const { blocks, head } = chain;
    chain.at(block).set('MultiBlockElectionVerifier.MinimumScore', scoreOnChain(50n, 0n, 0n));
    const raised = { ...chain, head, blocks: blocks.sort(([a], [b]) => a - b) };
    const { verdict, findings } = await audit((await startNode(raised)).url);
    return [verdict, codesOf(findings).includes('below-minimum-score')];
  };
  expect(await verdictWithFloorRaisedAt(15)).toEqual(['infeasible', true]);
  expect(await verdictWithFloorRaisedAt(25)).toEqual(['reproduced', false]);
});

test('an era past the history depth is read from its own block, and refused on a pruned node', async () => {
  const chain = hubRound(mockHub(), { era: 6, round: 0, start: 10, stake: 12n })
    .at(40)
    .eras(6, 6)
    .at(900)
    .eras(100, 100);
  chain.set('Staking.ErasStakersOverview', 6, address('A'), null);
  expect((await audit((await startNode(chain)).url, { era: 6 })).verdict).toBe('reproduced');
  await expectRefusal(audit((await startNode(chain, { prune: 256 })).url, { era: 6 }), /archive node/);
});

test('a chain a thousand times as long takes a few dozen more calls', async () => {
  const callsFor = async (length) => {
    const chain = hubRound(mockHub(), { era: 6, round: 0, start: length / 4, stake: 12n })
      .at(length / 2)
      .eras(6, 6)
      .at(length);
    const node = await startNode(chain);
    expect((await audit(node.url)).verdict).toBe('reproduced');
    return node.stats.calls;
  };
  // Two bisections, of two calls a step, each ten steps longer.
  expect((await callsFor(100_000)) - (await callsFor(100))).toBeLessThanOrEqual(2 * 2 * 11);
});
