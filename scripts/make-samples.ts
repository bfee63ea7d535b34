// Takes the bundled samples again, from the `hub` and `seasons` recordings, with names from `people`.
// Usage: npm run samples
import { writeSnapshot } from '../src/files/disk/documents.js';
import { SAMPLES } from '../src/host/samples.js';
import { snapshot } from '../src/index.js';
import type { Snapshot } from '../src/model/snapshot.js';
import { serveRecording } from './support/recordings.js';

const asSynthetic = (read: Snapshot): Snapshot => ({
  ...read,
  chain: read.chain && { ...read.chain, synthetic: true },
});

const [hub, seasons, people] = await Promise.all(
  ['hub', 'seasons', 'people'].map((name) => serveRecording(name)),
);
try {
  const next = await snapshot(hub.url, { people: people.url, history: 0 });
  const finished = await snapshot(hub.url, { people: people.url, history: 0, era: next.previous?.era });
  await writeSnapshot(SAMPLES.next, asSynthetic(next));
  await writeSnapshot(SAMPLES.finished, asSynthetic(finished));
  await writeSnapshot(SAMPLES.seasons, asSynthetic(await snapshot(seasons.url, { people: people.url })));
} finally {
  hub.stop();
  seasons.stop();
  people.stop();
}
