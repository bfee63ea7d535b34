import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { plainKey } from '../../src/chain/runtime.js';
import { encodeSnapshot } from '../../src/files/snapshot-format.js';
import { SAMPLES } from '../../src/host/samples.js';
import { audit, elect, predict, simulate, snapshot, watch } from '../../src/index.js';
import { PollInterval } from '../../src/watch/poll-interval.js';
import { phragmen, phragmenJson } from '../support/cli.js';
import { withBigStakes } from '../support/elections.js';
import { scratchFolder } from '../support/files.js';
import { accountsOf, expectExposures, sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf, readChain } from '../support/snapshots.js';

const hub = sharedRecording('hub');
const answers = sharedAnswers('hub');
const scratch = scratchFolder();
const ERAS = [1, 2, 3, 4, 5, 6, 7];

test.for([
  ['before', 'projected'],
  ['snapshotting', 'projected'],
  ['frozen', 'frozen'],
  ['exporting', 'frozen'],
])(
  'at era7.%s the command predicts every backer, from the node and from a snapshot',
  async ([step, status]) => {
    const { url } = await startNode(hub, { head: `era7.${step}` });
    const prediction = await phragmenJson('predict', url, '--reduce');
    expect(prediction).toMatchObject({ era: 7, status });
    expectExposures(prediction.winners, answers[7].winners);
    await phragmenJson('snapshot', url, '-o', scratch.path(`${step}.json`));
    expect(await phragmenJson('predict', scratch.path(`${step}.json`), '--reduce')).toEqual(prediction);
  },
);

test.for(ERAS)("the input rebuilt before era %d's freeze is the one that the chain froze", async (era) => {
  const { input } = await readChain(hub, {}, { head: `era${era}.before` });
  expect(input).toEqual({ ...withBigStakes(answers[era].election), pageSizes: answers[era].pageSizes });
});

test('at era5.stalled the first line says that the chain would reject the result', async () => {
  expect((await phragmen('predict', (await startNode(hub, { head: 'era5.stalled' })).url)).stdout).toMatch(
    /^The chain would reject/,
  );
});

test('all seven eras are audited, in under 150 calls each', async () => {
  const node = await startNode(hub);
  const audits = await audit(node.url, { era: { from: 1, to: 7 } });
  expect(node.stats.calls).toBeLessThan(7 * 150);

  const usual = { algorithm: 'seq-phragmen', iterations: 10, reduce: true, miner: 'signed' };
  const settledAt = audits[1].recipe.iterations;
  expect(audits.map(({ verdict, recipe }) => [verdict, recipe])).toEqual([
    ['reproduced', usual],
    ['reproduced', { ...usual, iterations: settledAt, reduce: false }],
    ['reproduced', { ...usual, iterations: 0, miner: 'unsigned' }],
    ['reproduced', { ...usual, algorithm: 'phragmms', iterations: 2 }],
    ['reproduced', usual],
    ['feasible', null],
    ['reproduced', usual],
  ]);
  // Era 2 was mined with 25 iterations, but its exposures stop changing sooner, and the fewest are named.
  const eraTwoWith = (iterations) => elect(withBigStakes(answers[2].election), { iterations }).winners;
  expectExposures(eraTwoWith(settledAt), answers[2].winners);
  expect(eraTwoWith(settledAt - 1)).not.toEqual(eraTwoWith(25));

  expect(audits[2].unsignedPages).toBe(4);
  expect(audits[2].findings.find(({ code }) => code === 'self-vote-left-out').accounts).toHaveLength(14);
  const ordinary = accountsOf(elect(withBigStakes(answers[6].election)).winners);
  const shutOut = ordinary.filter((id) => !accountsOf(answers[6].winners).includes(id));
  expect([accountsOf(audits[5].onlyOurs.map((id) => ({ id }))), shutOut.length]).toEqual([shutOut, 2]);
});

test("--like-last-era follows the collators' solution after an era that they won", async () => {
  const { url } = await startNode(hub, { head: 'era4.before' });
  expect(await predict(url, { likeLastEra: true })).toMatchObject({
    era: 4,
    miner: 'unsigned',
    voters: 4 * 64,
  });
});

describe('a recording altered in one value is infeasible, with exit 1', () => {
  const flipByte = (hex, at) =>
    hex.slice(0, 2 + 2 * at) +
    (parseInt(hex.substr(2 + 2 * at, 2), 16) ^ 4).toString(16).padStart(2, '0') +
    hex.slice(4 + 2 * at);

  /** Changes every write to the first key of the item that era 7's election wrote. */
  function altered(pallet, item, change) {
    const prefix = plainKey(pallet, item);
    const during = hub.blocks.filter(
      ([number]) => number > hub.marks['era7.before'] && number <= hub.marks['era7.decided'],
    );
    const key = during.flatMap(([, changes]) =>
      Object.keys(changes).filter((each) => changes[each] && each.startsWith(prefix)),
    )[0];
    return {
      ...hub,
      blocks: hub.blocks.map(([number, changes]) => [
        number,
        changes[key] ? { ...changes, [key]: change(changes[key]) } : changes,
      ]),
    };
  }

  test.for([
    ['total-mismatch', 'Staking', 'ErasStakersOverview', (hex) => flipByte(hex, 1)],
    [
      'nominator-count-mismatch',
      'Staking',
      'ErasStakersOverview',
      (hex) => flipByte(hex, hex.length / 2 - 9),
    ],
    ['page-total-mismatch', 'Staking', 'ErasStakersPaged', (hex) => flipByte(hex, 1)],
    ['backer-not-in-input', 'Staking', 'ErasStakersPaged', (hex) => flipByte(hex, 20)],
    ['page-count-mismatch', 'Staking', 'ErasStakersPaged', () => null],
    ['wrong-winner-count', 'MultiBlockElection', 'DesiredTargets', (hex) => flipByte(hex, 0)],
    [
      'stake-overspent',
      'MultiBlockElection',
      'PagedVoterSnapshot',
      (hex) => `${hex.slice(0, 70)}${'01'.padEnd(16, '0')}${hex.slice(86)}`,
    ],
    ['score-mismatch', 'MultiBlockElectionVerifier', 'QueuedSolutionScore', (hex) => flipByte(hex, 0)],
  ])('%s', async ([code, pallet, item, change]) => {
    const result = await phragmen('audit', (await startNode(altered(pallet, item, change))).url, '--json');
    const { verdict, findings } = JSON.parse(result.stdout);
    expect([result.code, verdict]).toEqual([1, 'infeasible']);
    expect(codesOf(findings.filter(({ breach }) => breach))).toContain(code);
  });
});

test.for([
  { rateLimitEvery: 3 },
  { dropEvery: 17 },
  { hangEvery: 25 },
  { maxResponse: 2_500_000 },
  { latency: 150 },
])('a node with %o gives the same bytes', async (faults) => {
  expect(encodeSnapshot(await readChain(hub, { era: 7 }, faults))).toBe(
    encodeSnapshot(await readChain(hub, { era: 7 })),
  );
});

test("the real changes between eras 6 and 7, replayed as a scenario, give era 7's winners", async () => {
  const [before, after] = await Promise.all(
    [6, 7].map((era) => readChain(hub, {}, { head: `era${era}.before` })),
  );
  const stakersOf = ({ staking }) =>
    new Map([...staking.queue, ...staking.unlisted].map((staker) => [staker.id, staker]));
  const [was, now] = [before, after].map(stakersOf);
  const changes = [...new Set([...was.keys(), ...now.keys()])].flatMap((id) => {
    const [old, { role = 'idle', stake, targets }] = [was.get(id), now.get(id) ?? {}];
    if (role === 'idle') return (old?.role ?? 'idle') === 'idle' ? [] : { kind: 'chill', id };
    if (old?.role === role && old.stake === stake && old.targets.join() === targets.join()) return [];
    return role === 'validator'
      ? { kind: 'validate', id, selfStake: stake }
      : { kind: 'nominate', id, stake, targets };
  });
  const simulation = await simulate(before, { changes });
  expect(simulation.refused).toEqual([]);
  expect(simulation.entered).not.toHaveLength(0);
  expect(accountsOf(simulation.winners)).toEqual(accountsOf(answers[7].winners));
});

test('watch, on a pruned node with a moving head, audits every era and reports the stall', async () => {
  // The head moves with the calls and not the clock, in mid-read too, so a slow machine sees the same.
  // Such a chain looks ever slower to a watch that paces itself by it.
  const pace = vi.spyOn(PollInterval.prototype, 'afterPoll').mockReturnValue(0);
  onTestFinished(() => pace.mockRestore());
  let calls = 0;
  const intercept = (method, _params, clock) => {
    const steps = method === 'chain_getFinalizedHead' ? 2 : Number(++calls % 10 === 0);
    const ahead = hub.blocks.filter(([number]) => number > clock.head).slice(0, steps);
    clock.head = ahead.at(-1)?.[0] ?? clock.head;
  };
  const { url } = await startNode(hub, { head: 'era1.before', prune: 256, intercept });
  const seen = [];
  for await (const { era, event, verdict } of watch(url, { output: scratch.path('watch') })) {
    seen.push(`${era} ${verdict ?? event}`);
    if (era === 7 && verdict) break;
  }
  expect(seen).toEqual(
    ERAS.flatMap((era) =>
      ['saved', 'predicted', ...(era === 5 ? ['stalled'] : []), era === 6 ? 'feasible' : 'reproduced'].map(
        (what) => `${era} ${what}`,
      ),
    ),
  );
});

test('the bundled samples are what the recording gives today', async () => {
  const { url } = await startNode(hub);
  const people = (await startNode(sharedRecording('people'))).url;
  for (const [file, era] of [[SAMPLES.next], [SAMPLES.finished, 7]]) {
    const read = await snapshot(url, { era, history: 0, people });
    expect(gunzipSync(readFileSync(file)).toString()).toBe(
      encodeSnapshot({ ...read, chain: { ...read.chain, synthetic: true } }),
    );
  }
});
