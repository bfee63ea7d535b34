import { expect, test } from 'vitest';
import { optimize, predict } from '../../src/index.js';
import { sharedAnswers, sharedRecording } from '../support/recordings.js';
import { readChain } from '../support/snapshots.js';

test("a decided era starts from the chain's winners, where they beat an ordinary run", async () => {
  const { score, leastSupportRuledOut } = sharedAnswers('kusama-2020')[1];
  const result = await optimize(await readChain(sharedRecording('kusama-2020'), { era: 1 }), { time: 0 });
  expect(Number(result.score.minimalStake) / Number(score.minimalStake)).toBeGreaterThan(0.999);
  expect(result.score.minimalStake).toBeLessThan(BigInt(leastSupportRuledOut));
  expect(result.bound).toBeGreaterThanOrEqual(BigInt(score.minimalStake));
  expect(result.rejection).toBeNull();
});

test('the next era keeps the winners of a better miner, and --contested names every seat that our run changes', async () => {
  const next = await readChain(sharedRecording('kusama-2020'));
  const { lastEraAhead, entered, left, contested } = await predict(next, { contested: true, time: 0 });
  expect(lastEraAhead).toMatchObject({ entered: [], left: [] });
  expect(entered).toHaveLength(53);
  expect(contested.map(({ id }) => id)).toEqual(expect.arrayContaining([...entered, ...left]));
});

test('no solution clears the floor that stalled a real runtime', async () => {
  const rescue = sharedRecording('rescue');
  const stalled = await readChain(rescue, { at: rescue.marks['era2.stalled'] });
  expect(await optimize(stalled, { time: 0 })).toMatchObject({
    rescue: 'impossible',
    rejection: { code: 'below-minimum-score' },
  });
});
