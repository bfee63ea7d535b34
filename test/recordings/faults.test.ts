import { expect, test } from 'vitest';
import { audit, predict } from '../../src/index.js';
import { sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { NEVER } from '../support/replay-waits.js';

const hub = sharedRecording('hub');

const QUESTIONS = {
  audit: (url) => audit(url, { timeout: NEVER }),
  auditAt: (url) => audit(url, { at: hub.marks['era5.decided'], timeout: NEVER }),
  predict: (url) => predict(url, { timeout: NEVER }),
  predictAt: (url) => predict(url, { at: hub.marks['era7.frozen'], timeout: NEVER }),
};

const answersOf = async (url) => {
  const answers = {};
  for (const [name, ask] of Object.entries(QUESTIONS)) answers[name] = await ask(url);
  return answers;
};

let clean;
const cleanAnswers = async () => (clean ??= await answersOf((await startNode(hub)).url));

test.for([
  ['url', { lagEvery: 3 }],
  ['url', { prunedEvery: 7 }],
  ['url', { nullEvery: 5 }],
  ['url', { lagEvery: 3, prunedEvery: 7, nullEvery: 5 }],
  ['httpUrl', { lagEvery: 3, prunedEvery: 7, nullEvery: 5 }],
])('over the %s, a node with %o gives the clean answers', async ([transport, faults]) => {
  const answers = await answersOf((await startNode(hub, faults))[transport]);
  expect([answers.audit.verdict, answers.auditAt.verdict]).toEqual(['reproduced', 'reproduced']);
  expect(answers).toEqual(await cleanAnswers());
});

test('so do eras that are read at once', async () => {
  const { url } = await startNode(hub, { lagEvery: 3, prunedEvery: 7, nullEvery: 5 });
  const audits = await audit(url, { era: { from: 1, to: 5 }, timeout: NEVER });
  expect(audits.map(({ verdict }) => verdict)).toEqual(Array(5).fill('reproduced'));
});

test('a node that is syncing gives the clean verdict, and says that it is behind', async () => {
  const { verdict, warnings } = await QUESTIONS.audit((await startNode(hub, { syncing: true })).url);
  expect(verdict).toBe('reproduced');
  expect(warnings).toContainEqual({ code: 'source', message: expect.stringMatching(/is behind/) });
});
