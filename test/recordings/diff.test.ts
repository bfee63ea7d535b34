import { expect, test } from 'vitest';
import { diff, snapshot } from '../../src/index.js';
import { expectCausesHold } from '../support/diff.js';
import { accountsOf, sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

/** The reasons of each era's seats, once its causes have been replayed on the era before. */
async function reasonsIn(name, eras) {
  const { url } = await startNode(sharedRecording(name));
  const answers = sharedAnswers(name);
  const reads = new Map();
  const read = async (era) =>
    reads.get(era) ?? reads.set(era, await snapshot(url, { era, history: 0 })).get(era);
  const reasons = {};
  for (const era of eras) {
    const older = await read(era - 1);
    const result = await diff(older, await read(era));
    const seats = await expectCausesHold(older, result, `era ${era}`);
    expect(seats.filter(({ ignoreRules }) => ignoreRules)).toEqual([]);
    if (answers[era]) {
      const [before, after] = [era - 1, era].map((each) => accountsOf(answers[each].winners));
      expect(accountsOf(result.entered)).toEqual(after.filter((id) => !before.includes(id)));
      expect(accountsOf(result.left)).toEqual(before.filter((id) => !after.includes(id)));
    }
    reasons[era] = [...new Set(seats.map(({ reason }) => reason))].sort();
  }
  return reasons;
}

test('on hub, every list of causes holds, and a solver is named only where the solver changed', async () => {
  expect(await reasonsIn('hub', [2, 3, 4, 5, 6, 7, 8])).toEqual({
    2: ['changes'],
    3: ['changes', 'new-solver'],
    4: ['changes', 'new-solver'],
    5: ['changes', 'new-solver'],
    6: ['changes', 'new-solver'],
    7: ['changes', 'old-solver'],
    8: ['changes'],
  });
});

test('on seasons, every list of causes holds, among the hundreds of stakers that compound', async () => {
  const eras = [5, 8, 16];
  expect(await reasonsIn('seasons', eras)).toEqual(Object.fromEntries(eras.map((era) => [era, ['changes']])));
});
