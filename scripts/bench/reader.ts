import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { serveRecording, shared } from '../support/recordings.js';
import {
  firstCall,
  inMs,
  measure,
  printHeading,
  printMemory,
  printRow,
  printSpeedUp,
  repeat,
} from './harness.js';

export async function benchReader(folder: string, rounds: number): Promise<void> {
  if (!existsSync(shared('recordings/large.json.gz'))) {
    console.log(
      '\nThe reader was skipped: it needs the `large` recording. Point PHRAGMEN_SHARED at the reference material.',
    );
    return;
  }
  const output = join(folder, 'large.json.gz');
  const [near, far] = [await serveRecording('large'), await serveRecording('large', '--latency', '50')];
  try {
    const pairs = repeat(rounds, () => ({
      ours: measure('snapshot', 1, near.url, output),
      theirs: measure('entries', 1, near.url),
    }));
    const [ours, theirs] = [pairs.map((pair) => pair.ours), pairs.map((pair) => pair.theirs)];
    if (ours[0].answer !== theirs[0].answer)
      throw new Error('The two readers disagree on the length of the voter list.');
    printHeading('Reading the `large` recording', '`entries()` on six maps');
    printSpeedUp('`snapshot`, saved to a file', firstCall(ours), firstCall(theirs), 3);
    printMemory('Its whole process, at the peak', ours, 400, `${theirs[0].peakMegabytes} MB`);
    printRow(
      'The same, with 50 ms of latency',
      inMs(firstCall(repeat(rounds, () => measure('snapshot', 1, far.url, output)))),
      '',
      '',
    );
    const finished = repeat(rounds, () => measure('snapshot', 1, near.url, output, 1));
    printRow(
      '`snapshot --era 1`, with the frozen input and the outcome too',
      inMs(firstCall(finished)),
      '',
      '',
    );
    printMemory('Its whole process, at the peak', finished, 400);
  } finally {
    near.stop();
    far.stop();
  }
}
