// Takes the two bundled samples again, from the `hub` recording.
// Usage: npm run samples
import { writeSnapshot } from '../src/files/disk/documents.js';
import { snapshot } from '../src/index.js';
import type { Snapshot } from '../src/model/snapshot.js';
import { SAMPLES } from '../src/operations/source.js';
import { serveRecording } from './support/recordings.js';

const asSynthetic = (read: Snapshot): Snapshot => ({
  ...read,
  chain: read.chain && { ...read.chain, synthetic: true },
});

const node = await serveRecording('hub');
try {
  const next = await snapshot(node.url);
  await writeSnapshot(SAMPLES.next, asSynthetic(next));
  await writeSnapshot(SAMPLES.finished, asSynthetic(await snapshot(node.url, { era: next.previous?.era })));
} finally {
  node.stop();
}
