import { writeSnapshot } from '../files/disk/documents.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Source, SourceOptions } from './options.js';
import { withSource } from './source.js';

export interface SnapshotOptions extends SourceOptions {
  /** Also save it to this file, gzipped if the name ends in `.gz`. */
  output?: string;
}

/** Reads one era. The result can be the source of any other function, which then needs no node. */
export async function snapshot(source?: Source, options: SnapshotOptions = {}): Promise<Snapshot> {
  const read = await withSource(source, options, (open) => open.read(options.era));
  if (options.output !== undefined) await writeSnapshot(options.output, read);
  return read;
}
