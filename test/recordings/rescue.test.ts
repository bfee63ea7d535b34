// A real runtime that stalls three times, and is rescued by governance.
import { expect, test } from 'vitest';
import { connect } from '../../src/host/source.js';
import { audit, predict } from '../../src/index.js';
import { expectExposures, sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf, readChain, reopened } from '../support/snapshots.js';

const rescue = sharedRecording('rescue');
const answers = sharedAnswers('rescue');
const { marks } = rescue;

test.for([1, 2, 3, 4, 5])('era %d audits clean, on the node and from a file', async (era) => {
  const { url } = await startNode(rescue);
  const { compute, algorithm } = answers[era];
  const result = await audit(url, { era });
  expect(result.findings.filter(({ breach }) => breach)).toEqual([]);
  expect(result).toMatchObject(
    compute === 'emergency'
      ? { origin: 'governance', minimumScore: null }
      : { origin: 'miner', verdict: 'reproduced', recipe: { algorithm } },
  );
  expect(await audit(await reopened(url, { era }))).toEqual(result);
});

test('a file that does not say who made era 2 cannot blame the chain for the floor', async () => {
  const [stalled, decided] = await Promise.all(
    [{ at: marks['era2.stalled'] }, { era: 2 }].map((options) => readChain(rescue, options)),
  );
  const { origin: _origin, ...outcome } = decided.outcome;
  const { verdict, findings } = await audit({ ...decided, outcome, minimumScore: stalled.minimumScore });
  expect([verdict, ...codesOf(findings.slice(0, 2))]).toEqual([
    'unverified',
    'origin-unknown',
    'below-minimum-score',
  ]);
});

test.for([
  ['era2.exporting', { origin: 'governance', verdict: expect.stringMatching(/^(feasible|reproduced)$/) }],
  ['era3.frozen', { origin: null, verdict: 'unverified' }],
  ['era3.retaken', { origin: null, verdict: 'reproduced' }],
  ['era4.frozen', { origin: null, verdict: 'unverified' }],
  ['era4.exporting', { origin: 'miner', verdict: 'reproduced' }],
])('a pruned node is audited against the input saved at %s', async ([mark, expected]) => {
  const input = await reopened((await startNode(rescue, { head: mark })).url);
  expect(await audit((await startNode(rescue, { prune: 256 })).url, { input, era: input.era })).toMatchObject(
    expected,
  );
});

test("era 3's queue is from before its second freeze, and a prediction during that freeze is of the second input", async () => {
  const { staking } = await readChain(rescue, { era: 3 });
  expect(staking.block.number).toBe(1766);
  const { url } = await startNode(rescue, { head: 1770 });
  expectExposures((await predict(url, { reduce: true })).winners, answers[3].winners);
});

test.for([
  ['rescue', ['era2.emergency', 'era4.stuck']],
  ['hub', []],
  ['classic', []],
  ['seasons', []],
])('the marks at which %s is stuck are %j', async ([name, expected]) => {
  const recording = sharedRecording(name);
  const node = await startNode(recording, { head: 0 });
  const reader = await connect(node.url, {});
  const stuck = [];
  for (const [mark, block] of Object.entries(recording.marks).sort(([, a], [, b]) => a - b)) {
    node.clock.head = block;
    await reader.followHead();
    if ((await reader.status()).isStuck) stuck.push(mark);
  }
  reader.close();
  expect(stuck).toEqual(expected);
});
