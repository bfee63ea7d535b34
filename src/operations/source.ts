import { fileURLToPath } from 'node:url';
import { nodeUrlOf } from '../chain/endpoint.js';
import { NETWORKS } from '../chain/networks.js';
import type { ChainReader } from '../chain/reader.js';
import { readSourceFile } from '../files/disk/documents.js';
import { InputError } from '../messages/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import { checkSourceOptions, parseBlock, type Source, type SourceOptions } from './options.js';

export const SAMPLES = {
  next: fileURLToPath(new URL('../../snapshots/hub-next-era.json.gz', import.meta.url)),
  finished: fileURLToPath(new URL('../../snapshots/hub-finished-era.json.gz', import.meta.url)),
};

/** Snapshots by era, from a node or from a file. */
export interface OpenSource {
  readonly isNode: boolean;
  /** By default, the earliest era whose exposures are not complete. */
  read(era?: number): Promise<Snapshot>;
  /** By default, the latest era whose exposures are complete. */
  readForAudit(era?: number): Promise<Snapshot>;
}

/** With no source, the bundled samples. */
export async function withSource<T>(
  source: Source | undefined,
  options: SourceOptions,
  use: (open: OpenSource) => Promise<T>,
): Promise<T> {
  checkSourceOptions(options);
  const url = typeof source === 'string' ? nodeUrlOf(source) : null;
  if (!url) return use(source === undefined ? openSamples(options) : openSnapshot(loadFile(source), options));
  const reader = await connect(url, options);
  try {
    return await use({
      isNode: true,
      read: (era) => reader.read(era),
      readForAudit: (era) => reader.readForAudit(era),
    });
  } finally {
    reader.close();
  }
}

export async function connect(url: URL, options: SourceOptions): Promise<ChainReader> {
  const at = parseBlock(options.at);
  // Loaded only now, so that a command on a file never pays for @polkadot/api.
  const { ChainReader } = await import('../chain/reader.js');
  return new ChainReader(url, { ...options, at });
}

export function loadFile(source: Source): Snapshot {
  if (typeof source !== 'string') {
    if (!source?.limits)
      throw new InputError(
        'A source is a URL, a network, a path, or what snapshot() returned. For a plain election, call elect().',
      );
    return source;
  }
  if (source.trim() === '')
    throw new InputError('The source is empty. To read standard input, give /dev/stdin.');
  try {
    return readSourceFile(source);
  } catch (error) {
    const mayMeanNode =
      error instanceof InputError &&
      error.message.includes('no such file') &&
      !/\.(?:json|gz|csv|txt)$/i.test(source);
    if (!mayMeanNode) throw error;
    // What follows a host and port may be a key.
    const name = source.replace(/^(?:[^/]*@)?([\w.-]+(?:\.[a-z]{2,}|:\d+))[/?].*/i, '$1');
    const networks = NETWORKS.map((network) => network.name).join(', ');
    throw new InputError(
      `${name}: There is no such file. A source is a file, a URL that starts with ws://, wss://, http:// or https://, or one of ${networks}.`,
    );
  }
}

function openSnapshot(snapshot: Snapshot, options: SourceOptions): OpenSource {
  const at = parseBlock(options.at);
  const { block } = snapshot;
  if (at !== undefined && at !== block?.number && at !== block?.hash) {
    throw new InputError(
      `This file holds ${block ? `only block ${block.number}` : 'no block'}. To read block ${at}, give a node.`,
    );
  }
  const read = (era?: number): Promise<Snapshot> => {
    if (era === undefined || era === snapshot.era) return Promise.resolve(snapshot);
    const held = snapshot.era === null ? 'no era' : `only era ${snapshot.era}`;
    return Promise.reject(new InputError(`This file holds ${held}. To read era ${era}, give a node.`));
  };
  return { isNode: false, read, readForAudit: read };
}

function openSamples(options: SourceOptions): OpenSource {
  const finished = (): Snapshot => readSourceFile(SAMPLES.finished);
  const sampleFor = (era?: number): Snapshot =>
    era !== undefined && era === finished().era ? finished() : readSourceFile(SAMPLES.next);
  return {
    isNode: false,
    read: (era) => openSnapshot(sampleFor(era), options).read(era),
    readForAudit: (era) => openSnapshot(finished(), options).read(era),
  };
}
