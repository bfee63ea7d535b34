// The bundled samples, which stand in where no source is given.
import { fileURLToPath } from 'node:url';
import { readSourceFile } from '../files/disk/documents.js';
import { InputError } from '../messages/errors.js';
import { accountOf, tidy } from '../model/accounts.js';
import type { Snapshot } from '../model/snapshot.js';
import { openSnapshot } from '../questions/held-source.js';
import type { OpenSource, SourceOptions } from '../questions/host.js';

export const SAMPLES = {
  next: fileURLToPath(new URL('../../snapshots/hub-next-era.json.gz', import.meta.url)),
  seasons: fileURLToPath(new URL('../../snapshots/seasons.json.gz', import.meta.url)),
  finished: fileURLToPath(new URL('../../snapshots/hub-finished-era.json.gz', import.meta.url)),
};

const PREFIX = 'sample:';

const PATHS = new Map(Object.entries(SAMPLES).map(([name, path]) => [PREFIX + name, path]));

/** Hears which sample a question reads, by its name as a source. */
export type OnSample = (sample: string) => void;

export const isSample = (source: unknown): source is `sample:${string}` =>
  typeof source === 'string' && source.startsWith(PREFIX);

export function readSample(sample: string): Snapshot {
  const path = PATHS.get(sample);
  if (path) return readSourceFile(path);
  throw new InputError(`There is no such sample. The samples are ${[...PATHS.keys()].sort().join(', ')}.`);
}

/** Each question gets the sample that has what it asks about. */
export function openSamples(options: SourceOptions, onSample?: OnSample): OpenSource {
  const open = (name: keyof typeof SAMPLES): OpenSource => {
    onSample?.(PREFIX + name);
    return openSnapshot(readSourceFile(SAMPLES[name]), options);
  };
  const isFinished = (era?: number): boolean =>
    era !== undefined && era === readSourceFile(SAMPLES.finished).era;
  return {
    kind: 'samples',
    read: (era, needs) =>
      open(needs?.isAboutRecord ? 'seasons' : isFinished(era) ? 'finished' : 'next').read(era, needs),
    readForAudit: (era) => open('finished').read(era),
  };
}

/** The samples have different stakers, so an address from one answer may mean nothing in the next. */
export function pointerFrom(sample: string, address: string): string | null {
  const id = accountOf(tidy(address));
  const hasRoleIn = (name: string): boolean => {
    const { input, staking } = readSample(name);
    return Boolean(
      input?.candidates.some((each) => each === id) || staking?.queue.some((each) => each.id === id),
    );
  };
  const other = id !== null && !hasRoleIn(sample) && [...PATHS.keys()].find(hasRoleIn);
  return other ? `${address} stakes in ${other}, and this is ${sample}. Give ${other} as the source.` : null;
}
