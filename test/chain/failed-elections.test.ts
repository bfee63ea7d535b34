// Results that no miner submitted, chains that are stuck, and snapshots that are taken again.
import { describe, expect, test } from 'vitest';
import { audit, explain, predict, simulate } from '../../src/index.js';
import { auditReport } from '../../src/report/audit/audit.js';
import { auditRangeReport } from '../../src/report/audit/range.js';
import { predictionReport } from '../../src/report/predict/predict.js';
import { textOf } from '../support/advice.js';
import {
  address,
  frozenVoter,
  MockChain,
  mockHub,
  mockRelay,
  scoreOnChain,
  TOP_BAG,
  variant,
} from '../support/mock-chain.js';
import { starter } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf, readChain, reopened } from '../support/snapshots.js';

const HUB = 'MultiBlockElection';
const VERIFIER = 'MultiBlockElectionVerifier';
const CLASSIC = 'ElectionProviderMultiPhase';

const scoreOf = (...totals) =>
  scoreOnChain(
    ...[
      Math.min(...totals),
      ...[1, 2].map((power) => totals.reduce((sum, total) => sum + total ** power, 0)),
    ].map(BigInt),
  );
const floorOf = (least) => scoreOnChain(BigInt(least), 0n, 0n);
const breachesOf = ({ findings }) => codesOf(findings.filter(({ breach }) => breach));
const auditOn = async (chain, options, nodeOptions) =>
  audit((await startNode(chain, nodeOptions)).url, options);

const phase = (chain, ...value) => chain.set(`${HUB}.CurrentPhase`, variant(...value));
const endRound = (chain) => phase(chain, 'Off').set(`${HUB}.Round`, 1);
const emit = (chain, pallet, name, fields) =>
  chain.set('System.Events', [
    { phase: variant('Initialization'), event: variant(pallet, variant(name, fields)), topics: [] },
  ]);

/** Freezes era 6's input in this block. Page 0 comes first. */
function freeze(chain, seats, ...pages) {
  phase(chain.eras(5, 6), 'Signed', 3).set(`${HUB}.DesiredTargets`, 0, seats);
  chain.set(`${HUB}.PagedTargetSnapshot`, 0, pages.length - 1, [address('A'), address('B')]);
  pages.forEach((page, at) =>
    chain.set(
      `${HUB}.PagedVoterSnapshot`,
      0,
      at,
      page.map((vote) => frozenVoter(...vote)),
    ),
  );
  return chain;
}

function queue(chain, score, pages) {
  for (const page of pages) chain.set(`${VERIFIER}.QueuedSolutionY`, 0, page, []);
  return chain.set(`${VERIFIER}.QueuedSolutionScore`, 0, score);
}

/** A hub of two pages and one seat, frozen in block 10, whose floor nobody can beat. */
function frozenHub() {
  const chain = mockHub({ pages: 2 }).set(`${VERIFIER}.MinimumScore`, floorOf(500));
  chain.validator('A', 100).validator('B', 10).list([TOP_BAG, 'A', 'B']).exposure(5, 'A', 100);
  return freeze(chain.at(10), 1, [['B', 10, 'B']], [['A', 100, 'A']]);
}

function exported(chain, owns, block = 20) {
  endRound(phase(chain.at(block), 'Export', 0).at(block + 1));
  for (const [name, own] of Object.entries(owns)) chain.exposure(6, name, own);
  return chain;
}

describe("the origin of a hub's result", () => {
  test.for([[[0, 1]], [[1]]])('is a miner with pages %j queued, and the floor binds', async ([pages]) => {
    const result = await auditOn(exported(queue(frozenHub().at(15), scoreOf(100), pages), { A: 100 }));
    expect([result.origin, breachesOf(result)]).toEqual(['miner', ['below-minimum-score']]);
  });

  test('is governance with page 0 alone, and neither the input nor its own score binds it', async () => {
    const { url } = await startNode(
      exported(queue(frozenHub().at(15), scoreOf(1), [0]), { A: 300, stranger: 7 }),
    );
    const result = await audit(url);
    expect(result).toMatchObject({ origin: 'governance', verdict: 'feasible', minimumScore: null });
    expect(codesOf(result.findings)).toEqual(
      expect.arrayContaining(['stake-overspent', 'winner-not-candidate', 'score-mismatch']),
    );
    expect(textOf(auditReport(result))).toMatch(
      /^Era 6 is feasible, but no miner made it.*\n(!.*\n)*! Governance/,
    );
    expect(auditRangeReport([result]).tables[0].rows()[0][4]).toMatch(/^set by governance/);
    expect(predictionReport(await predict(url, { era: 6 })).warnings[0].text).toMatch(/^Governance/);
  });

  test.for([
    ['Emergency', 'governance', []],
    ['Unsigned', 'miner', ['below-minimum-score']],
  ])('is told, with one page, by the phase that queued it: %s', async ([name, origin, breaches]) => {
    const chain = freeze(mockHub().set(`${VERIFIER}.MinimumScore`, floorOf(500)).at(10), 1, [
      ['A', 100, 'A'],
    ]);
    const result = await auditOn(
      exported(queue(phase(chain.at(14), name, 1).at(15), scoreOf(100), [0]), { A: 100 }),
    );
    expect([result.origin, breachesOf(result)]).toEqual([origin, breaches]);
  });

  test('is a fallback with nothing queued, which keeps to the input but not to the seats', async () => {
    const result = await auditOn(exported(frozenHub(), { A: 100, B: 10 }));
    expect(result).toMatchObject({ origin: 'fallback', verdict: 'feasible' });
    expect(textOf(auditReport(result))).toMatch(/^.*no miner made it.*\n(!.*\n)*! An on-chain fallback/);
    expect(breachesOf(await auditOn(exported(frozenHub(), { A: 101 })))).toEqual(['stake-overspent']);
  });

  test.for([
    [true, 'fallback', 'feasible'],
    [false, 'miner', 'infeasible'],
  ])(
    'is a fallback only if it elected the pages that a solution left out: %s',
    async ([success, origin, verdict]) => {
      const chain = exported(queue(frozenHub().at(15), scoreOf(100), [1]), { A: 100, B: 10 });
      emit(chain, 'Staking', 'PagedElectionProceeded', { page: 0, result: { success, value: 1 } });
      expect(await auditOn(chain)).toMatchObject({ origin, verdict });
    },
  );

  test('is unknown where a chain starts from the state of a hub that has held elections', async () => {
    const chain = new MockChain('v15/asset-hub-polkadot')
      .at(9)
      .eras(5, 5)
      .set(`${HUB}.Round`, 3)
      .exposure(5, 'A', 10);
    expect(await auditOn(chain)).toMatchObject({ origin: null, verdict: 'unverified' });
  });

  test('is genesis for era 0', async () => {
    const chain = mockHub().eras(0, 0).exposure(0, 'A', 10).at(9);
    expect(await auditOn(chain)).toMatchObject({ origin: 'genesis', verdict: 'unverified' });
  });
});

test("a floor that was raised out of a pruned node's sight is no breach", async () => {
  const chain = queue(frozenHub().set(`${VERIFIER}.MinimumScore`, floorOf(1)).at(15), scoreOf(100), [0, 1]);
  exported(chain.at(16).set(`${VERIFIER}.MinimumScore`, floorOf(500)), { A: 100 }, 40);
  const result = await auditOn(chain, {}, { prune: 10 });
  expect(result).toMatchObject({ origin: 'miner', verdict: 'reproduced', minimumScore: null });
  expect(result.warnings[0].message).toMatch(/floor of that time is unknown/);
});

describe('an era that was copied from the relay chain over several blocks', () => {
  const moved = () =>
    new MockChain('v15/asset-hub-polkadot')
      .at(100)
      .eras(5, 5)
      .exposure(4, 'A', 10, { n: 50 })
      .at(110)
      .exposure(4, 'B', 70)
      .exposure(3, 'A', 10)
      .at(200)
      .upgrade('v15/asset-hub-polkadot', { specVersion: 2_000_002 })
      .at(300);

  test('is read whole from the head, across an upgrade', async () => {
    const { url } = await startNode(moved());
    expect(await predict(url, { era: 4 })).toMatchObject({ origin: 'relay', winners: { length: 2 } });
    expect(await audit(url, { era: 3 })).toMatchObject({ origin: 'relay', verdict: 'unverified' });
    await expect(audit(url, { era: 2 })).rejects.toThrow(/archive node of the relay chain/);
  });

  test('is read whole once the head has dropped it', async () => {
    const chain = moved()
      .eras(6, 6)
      .at(900)
      .eras(100, 100)
      .set('Staking.ErasStakersOverview', 4, address('B'), null);
    expect((await readChain(chain, { era: 4 })).outcome.exposures).toHaveLength(2);
  });
});

describe('a classic chain with no mined solution', () => {
  function frozenRelay() {
    const chain = mockRelay()
      .validator('A', 10)
      .list([TOP_BAG, 'A'])
      .set(`${CLASSIC}.MinimumUntrustedScore`, floorOf(500));
    chain.at(10).set(`${CLASSIC}.CurrentPhase`, variant('Signed')).set(`${CLASSIC}.DesiredTargets`, 1);
    return chain.set(`${CLASSIC}.Snapshot`, { voters: [frozenVoter('A', 10, 'A')], targets: [address('A')] });
  }
  const ended = (chain, own) =>
    chain.at(30).eras(5, 6).set(`${CLASSIC}.CurrentPhase`, null).exposure(6, 'A', own);

  test('falls back on live state, which the frozen input does not bind', async () => {
    expect(await auditOn(ended(frozenRelay(), 12))).toMatchObject({
      origin: 'fallback',
      verdict: 'feasible',
    });
  });

  test('may still take a submission in the block that ends the election', async () => {
    const chain = emit(ended(frozenRelay(), 10), CLASSIC, 'ElectionFinalized', {
      compute: variant('Signed'),
      score: scoreOf(10),
    });
    const result = await auditOn(chain);
    expect([result.origin, breachesOf(result)]).toEqual(['miner', ['below-minimum-score']]);
  });

  test('is stuck until governance has queued a result', async () => {
    const chain = frozenRelay().at(20).set(`${CLASSIC}.CurrentPhase`, variant('Emergency'));
    chain
      .at(25)
      .set(`${CLASSIC}.QueuedSolution`, { supports: [], score: scoreOf(0), compute: variant('Emergency') });
    const { url } = await startNode(ended(chain, 99));
    expect(codesOf((await predict(url, { at: 20 })).warnings)).toEqual(['election-stuck']);
    expect(codesOf((await predict(url, { at: 25 })).warnings)).toEqual(['not-mined']);
    expect(await audit(url)).toMatchObject({ origin: 'governance', verdict: 'feasible' });
  });
});

describe('a stuck hub', () => {
  const inMidExport = (chain) =>
    phase(queue(chain.at(14), scoreOf(100), [0, 1]), 'Export', 0)
      .exposure(6, 'A', 100)
      .set('Staking.NextElectionPage', 0);

  test.for([
    ['a round rotated before the export', (chain) => endRound(chain.at(15))],
    ['a round rotated in mid-export', (chain) => endRound(inMidExport(chain).at(15))],
    ['a phase forced off', (chain) => phase(chain.at(15), 'Off')],
    ['an emergency', (chain) => phase(chain.at(15), 'Emergency')],
  ])('is said to be so after %s, in every answer and from a file', async ([, fail]) => {
    const { url } = await startNode(fail(frozenHub()).at(99));
    const saved = await reopened(url);
    const prediction = await predict(saved);
    expect(prediction).toMatchObject({ era: 6, isStuck: true, previousEra: 5 });
    expect(predictionReport(prediction).headline).toMatch(
      /stuck.*No election is running, and governance must act/,
    );
    for (const { warnings } of [
      await explain(address('A'), saved),
      await simulate(saved, { changes: [{ kind: 'chill', id: address('B') }] }),
    ])
      expect(codesOf(warnings)).toContain('election-stuck');
    await expect(audit(url, { era: 6 })).rejects.toThrow(/not decided/);
  });

  test('is not one that starts its election with the era, or is still being moved', async () => {
    const chain = exported(queue(frozenHub().at(15), scoreOf(100), [0, 1]), { A: 100 });
    phase(chain.at(30).eras(6, 7), 'Snapshot', 2);
    for (const at of [21, 29, 30]) expect((await readChain(chain, { at })).isStuck).toBeUndefined();
    expect((await readChain(mockHub().eras(5, 6))).isStuck).toBeUndefined();
  });

  test('is none of the marks of a healthy recording', async () => {
    const recording = starter();
    const { url } = await startNode(recording);
    for (const at of Object.values(recording.marks)) expect((await predict(url, { at })).isStuck).toBe(false);
  });
});

describe('a snapshot that is taken again', () => {
  function retaken(stake) {
    const chain = mockHub({ pages: 2, pageSize: 1 })
      .validator('A', 10)
      .nominator('n', 57, 'A')
      .list([TOP_BAG, 'n', 'A']);
    freeze(phase(chain.at(7).eras(5, 6), 'Snapshot', 2).at(10), 1, [['A', 10, 'A']], [['n', 57, 'A']]);
    phase(chain.at(30).bond('n', stake).bond('A', 11).at(40), 'Snapshot', 2);
    phase(chain.at(42), 'Snapshot', 0).set(`${HUB}.PagedVoterSnapshot`, 0, 1, [frozenVoter('n', stake, 'A')]);
    freeze(chain.at(43), 1, [['A', 11, 'A']], [['n', stake, 'A']]);
    exported(queue(chain.at(45), scoreOf(stake + 11), [0, 1]), {}, 50);
    return chain.exposure(6, 'A', 11, { n: stake }).at(400);
  }

  test('has the queue from before its last freeze, and never pages of both', async () => {
    const chain = retaken(87);
    expect((await readChain(chain, { at: 35 })).staking.block.number).toBe(6);
    const during = await readChain(chain, { at: 42 });
    expect([during.status, during.input.voters.map(({ stake }) => stake)]).toEqual(['projected', [11n, 87n]]);
    for (const options of [{ at: 44 }, { era: 6 }]) {
      expect((await readChain(chain, options)).staking).toMatchObject({ block: { number: 39 }, leftOut: [] });
    }
  });

  test.for([87, 20])('leaves the first unable to blame the chain, where a stake became %d', async (stake) => {
    const chain = retaken(stake);
    const [first, last] = await Promise.all([35, 50].map((at) => readChain(chain, { at })));
    first.input.voters[0].stake = 11n;
    const result = await auditOn(chain, { input: first }, { prune: 256 });
    expect([result.verdict, result.findings[0].code]).toEqual(['unverified', 'input-may-be-retaken']);
    expect(await auditOn(chain, { input: last }, { prune: 256 })).toMatchObject({
      verdict: 'reproduced',
      origin: 'miner',
    });
    await expect(auditOn(chain, { input: first })).rejects.toThrow(/not the last/);
  });
});

test.for([
  ['A', 110, 90],
  ['B', 100, 91],
])(
  "the runtime's loss of %s's self-vote is told from one that the solution left out",
  async ([lost, ...totals]) => {
    const chain = mockHub({ pages: 3, specName: 'statemine', specVersion: 1_009_002 }).at(10);
    freeze(
      chain,
      2,
      [['B', 1, 'B']],
      [['A', 10, 'A']],
      [
        ['a', 100, 'A'],
        ['b', 90, 'B'],
      ],
    );
    exported(queue(chain.at(15), scoreOf(...totals), [0, 1, 2]), {});
    const result = await auditOn(chain.exposure(6, 'A', 0, { a: 100 }).exposure(6, 'B', 0, { b: 90 }));
    expect(breachesOf(result)).toEqual([]);
    expect(result.findings[0]).toMatchObject({
      code: 'self-vote-lost-by-runtime',
      accounts: [address(lost)],
    });
  },
);
