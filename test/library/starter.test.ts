// The library against a real runtime's recording.
import { describe, expect, test } from 'vitest';
import { encodeSnapshot } from '../../src/files/snapshot-format.js';
import { audit, predict, snapshot } from '../../src/index.js';
import { scratchFolder } from '../support/files.js';
import { expectExposures, starter, starterAnswers } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf, plain, readChain } from '../support/snapshots.js';

const recording = starter();
const answers = starterAnswers();
const scratch = scratchFolder();
const at = (mark) => recording.marks[`era2.${mark}`];

test.for([
  ['before', 'projected'],
  ['snapshotting', 'projected'],
  ['frozen', 'frozen'],
  ['queued', 'frozen'],
  ['exporting', 'frozen'],
])('at %s the prediction is %s, and equals what the runtime stored', async ([mark, status]) => {
  const { url } = await startNode(recording, { head: at(mark) });
  const prediction = await predict(url, { reduce: true });
  expect(prediction).toMatchObject({ era: 2, status, previousEra: 1, block: { number: at(mark) } });
  expectExposures(prediction.winners, answers[2].winners);

  const output = scratch.path(`${mark}.json.gz`);
  expect((await snapshot(url, { output })).staking.block.number).toBe(
    status === 'frozen' ? at('before') : at(mark),
  );
  expect(await predict(output, { reduce: true })).toEqual(prediction);
});

test('a decided era is shown as the chain stored it, unless a recipe is asked for', async () => {
  const { url } = await startNode(recording, { head: at('decided') });
  expect(await predict(url)).toMatchObject({ era: 3, previousEra: 2, activeEra: 1 });
  const decided = await predict(url, { era: 2 });
  expect(decided).toMatchObject({ era: 2, status: 'decided', basis: 'chain', previousEra: 1 });
  expect(await audit(url, { era: 2 })).toMatchObject({ recipe: decided.recipe });
  expectExposures(decided.winners, answers[2].winners);
  expect(await predict(url, { era: 2, iterations: 0 })).toMatchObject({
    status: 'decided',
    basis: 'election',
  });
  await expect(predict(url, { era: 4 })).rejects.toThrow(/next election is for era 3/);
  await expect(audit(url, { era: { from: 1, to: 3 } })).rejects.toThrow(/Era 3 is not decided/);
});

test('the same block gives the same bytes, by number or hash, and a past era does from any head', async () => {
  const byHead = await readChain(recording, {}, { head: at('frozen') });
  for (const block of [at('frozen'), byHead.block.hash]) {
    expect(encodeSnapshot(await readChain(recording, { at: block }))).toBe(encodeSnapshot(byHead));
  }
  const early = await readChain(recording, { era: 1 }, { head: 'era1.decided' });
  expect(encodeSnapshot(await readChain(recording, { era: 1 }))).toBe(encodeSnapshot(early));
  await expect(readChain(recording, { at: 999_999 })).rejects.toThrow(/no block 999999/);
});

test('an audit of a saved era is the same as on the node', async () => {
  const { url } = await startNode(recording);
  const output = scratch.path('era-1.json');
  await snapshot(url, { era: 1, output });
  const onNode = await audit(url, { era: 1 });
  expect(onNode).toMatchObject({
    verdict: 'reproduced',
    recipe: { algorithm: 'seq-phragmen', reduce: true, miner: 'signed' },
  });
  expect(await audit(output)).toEqual(onNode);
});

test('the wrong file as the saved input is never held against the chain', async () => {
  const input = plain(1, ['A'], { n: [5, 'A'] });
  await expect(audit((await startNode(recording)).url, { input })).rejects.toThrow(
    /not the one that the chain froze/,
  );
  expect((await audit((await startNode(recording, { prune: 256 })).url, { input })).verdict).toBe(
    'unverified',
  );
});

test('--like-last-era takes the recipe of the era before', async () => {
  const { url } = await startNode(recording, { head: at('frozen') });
  const { miner: _miner, ...recipe } = (await audit(url)).recipe;
  expect((await predict(url, { likeLastEra: true })).recipe).toEqual(recipe);
  const saved = await snapshot(url);
  await expect(predict(saved, { likeLastEra: true })).rejects.toThrow(/--last-era/);
  expect((await predict(saved, { likeLastEra: true, lastEra: url })).recipe).toEqual(recipe);
});

describe('on a pruned node', () => {
  const pruned = () => startNode(recording, { prune: 256 });

  test('an audit is unverified, compares with what there is, and says what to do', async () => {
    const result = await audit((await pruned()).url);
    expect(result).toMatchObject({ era: 2, verdict: 'unverified', recipe: null });
    expect(result.supports.filter(({ chain, ours }) => chain > 0n && ours > 0n)).not.toHaveLength(0);
    expect(result.findings[0].message).toMatch(/archive node.*--input/);
  });

  test.for(['before', 'frozen', 'exporting'])('an input saved at %s verifies the outcome', async (mark) => {
    const input = await readChain(recording, { at: at(mark) });
    const result = await audit((await pruned()).url, { input });
    expect(result).toMatchObject({ era: 2, verdict: 'reproduced' });
    expect(result.queuedScore !== null).toBe(mark === 'exporting');
  });

  test('only an input that is known to be the last can make an outcome infeasible', async () => {
    const { url } = await pruned();
    const halved = ({ input, ...rest }) => ({
      ...rest,
      input: { ...input, voters: input.voters.map((voter) => ({ ...voter, stake: voter.stake / 2n })) },
    });
    const verdictFrom = async (mark) =>
      (await audit(url, { input: halved(await readChain(recording, { at: at(mark) })) })).verdict;
    expect(await Promise.all(['before', 'frozen', 'exporting'].map(verdictFrom))).toEqual([
      'unverified',
      'unverified',
      'infeasible',
    ]);
  });

  test('an input of another era or chain is refused', async () => {
    const { url } = await pruned();
    const input = await readChain(recording, { at: at('frozen') });
    await expect(audit(url, { input, era: 1 })).rejects.toThrow(/is for era 2/);
    await expect(
      audit(url, { input: { ...input, chain: { ...input.chain, genesisHash: '0x00' } } }),
    ).rejects.toThrow(/another chain/);
  });

  test('a frozen input whose queue is gone still predicts, and says what it lacks', async () => {
    const prediction = await predict(await readChain(recording, {}, { head: at('exporting'), prune: 256 }), {
      reduce: true,
    });
    expectExposures(prediction.winners, answers[2].winners);
    expect(codesOf(prediction.warnings)).toEqual(['queue-missing']);
  });
});
