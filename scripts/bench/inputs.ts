import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeSnapshot } from '../../src/files/disk/documents.js';
import { toJson } from '../../src/files/json.js';
import { aDayLater, asDecided } from './day.js';
import { mainnetSized, mostlyTies, type GeneratedElection } from './elections.js';
import { withQueue } from './queued.js';

export interface Inputs {
  election: GeneratedElection;
  plainFile: string;
  snapshotFile: string;
  tiesFile: string;
  /** A decided era, and the same chain a day later. */
  dayFiles: string[];
}

export async function writeInputs(folder: string): Promise<Inputs> {
  const election = mainnetSized();
  const [plainFile, snapshotFile, tiesFile] = ['plain.json', 'snapshot.json.gz', 'ties.json'].map((name) =>
    join(folder, name),
  );
  writeFileSync(plainFile, toJson(election));
  writeFileSync(tiesFile, toJson(mostlyTies()));
  const queued = withQueue(election);
  await writeSnapshot(snapshotFile, queued);
  const dayFiles = ['decided.json.gz', 'day-later.json.gz'].map((name) => join(folder, name));
  await writeSnapshot(dayFiles[0], asDecided(queued));
  await writeSnapshot(dayFiles[1], aDayLater(queued));
  return { election, plainFile, snapshotFile, tiesFile, dayFiles };
}
