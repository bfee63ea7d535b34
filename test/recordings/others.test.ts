import { describe, expect, test } from 'vitest';
import { encodeSnapshot } from '../../src/files/snapshot-format.js';
import { audit, predict, snapshot } from '../../src/index.js';
import { expectFailure, phragmen, phragmenJson } from '../support/cli.js';
import { accountsOf, expectExposures, sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

describe.for(['polkadot-2020', 'large'])('%s', (name) => {
  const recording = sharedRecording(name);

  test('predict before the freeze equals the outcome, and audit reproduces it', async () => {
    const { url } = await startNode(recording);
    const prediction = await phragmenJson('predict', url, '--reduce', '--at', recording.marks['era1.before']);
    expectExposures(prediction.winners, sharedAnswers(name)[1].winners);
    expect(await phragmenJson('audit', url)).toMatchObject({
      era: 1,
      verdict: 'reproduced',
      recipe: { iterations: 10, reduce: true },
    });
  });

  test('replies capped at 2.5 MB give the same bytes', async () => {
    const read = async (options) =>
      encodeSnapshot(await snapshot((await startNode(recording, options)).url, { era: 1 }));
    expect((await read({ maxResponse: 2_500_000 })) === (await read({}))).toBe(true);
  });
});

describe.for([1, 2])('era %d of classic', (era) => {
  const recording = sharedRecording('classic');
  const { winners } = sharedAnswers('classic')[era];

  test.for(['before', 'frozen', 'queued'])('is predicted at %s, every backer', async (step) => {
    const prediction = await predict((await startNode(recording, { head: `era${era}.${step}` })).url);
    expect([prediction.era, accountsOf(prediction.winners)]).toEqual([era, accountsOf(winners)]);
    expectExposures(prediction.winners, winners);
  });

  test("is reproduced by the runtime's own miner", async () => {
    expect(await audit((await startNode(recording)).url, { era })).toMatchObject({
      verdict: 'reproduced',
      recipe: { algorithm: 'seq-phragmen', iterations: 0, reduce: true, miner: 'classic' },
    });
  });
});

test.for(['predict', 'audit'])(
  '%s on a relay whose staking has moved names the Asset Hub',
  async (command) => {
    const { url } = await startNode(sharedRecording('relay-moved'));
    expectFailure(await phragmen(command, url), 2, /Asset Hub.*wss:\/\/kusama-asset-hub-rpc\.polkadot\.io/);
  },
);

test('a hub has no staking before the move', async () => {
  expectFailure(
    await phragmen('predict', (await startNode(sharedRecording('hub'))).url, '--at', 4999),
    2,
    /no staking at block 4999/,
  );
});
