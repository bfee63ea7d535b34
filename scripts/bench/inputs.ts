import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeSnapshot } from '../../src/files/disk/documents.js';
import { toJson } from '../../src/files/json.js';
import { mainnetSized, mostlyTies, type GeneratedElection } from './elections.js';
import { withQueue } from './queued.js';

export interface Inputs {
  election: GeneratedElection;
  plainFile: string;
  snapshotFile: string;
  tiesFile: string;
}

export async function writeInputs(folder: string): Promise<Inputs> {
  const election = mainnetSized();
  const [plainFile, snapshotFile, tiesFile] = ['plain.json', 'snapshot.json.gz', 'ties.json'].map((name) =>
    join(folder, name),
  );
  writeFileSync(plainFile, toJson(election));
  writeFileSync(tiesFile, toJson(mostlyTies()));
  await writeSnapshot(snapshotFile, withQueue(election));
  return { election, plainFile, snapshotFile, tiesFile };
}
