import { expect, test } from 'vitest';
import { peopleFor } from '../../src/host/people/directory.js';
import { SAMPLES } from '../../src/host/samples.js';
import { rewards, snapshot } from '../../src/index.js';
import { sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

const answers = sharedAnswers('people');

test.for(['people', 'people-old'])(
  'every answer holds on %s, though the node loses values',
  async (recording) => {
    const { url } = await startNode(sharedRecording(recording), { nullEvery: 3 });
    const { identities } = await peopleFor(undefined, { people: url }).lookUp(Object.keys(answers));
    for (const [id, { note, ...expected }] of Object.entries(answers)) {
      const {
        name = null,
        parent = null,
        verified = false,
      } = identities.find((each) => each.id === id) ?? {};
      const anyClean = note?.startsWith('control codes') && { name: expect.stringMatching(/^[ -~]+$/) };
      expect({ name, parent, verified }, note ?? id).toEqual({ ...expected, ...anyClean });
    }
  },
);

test('on seasons, the sample has the names, rewards shows them, and a typed one is listed', async () => {
  const { url } = await startNode(sharedRecording('seasons'));
  const people = (await startNode(sharedRecording('people'))).url;
  const { identities } = await snapshot(url, { people });
  expect((await snapshot(SAMPLES.seasons)).identities).toEqual(identities);

  const { id } = identities.find(({ name }) => name === 'Elm Nodes');
  const paid = await rewards(id, url, { people, last: 1 });
  expect(paid.identities[paid.id].name).toBe('Elm Nodes');
  await expect(rewards('Elm Nodes', url, { people })).rejects.toThrow(`fits 1 account: ${paid.id}`);
});
