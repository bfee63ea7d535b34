import { nodesOf } from '../chain/endpoint.js';
import type { ChainReader, ReaderOptions } from '../chain/reader.js';
import { readAccountList, readNames, readScenarioFile, readSourceFile } from '../files/disk/documents.js';
import { readPageAssets } from '../files/disk/page-assets.js';
import { isRecord } from '../files/schema.js';
import { InputError } from '../messages/errors.js';
import { NETWORKS } from '../model/networks.js';
import type { Snapshot } from '../model/snapshot.js';
import { openSnapshot } from '../questions/held-source.js';
import type { Disk, Host, OpenSource, WithSource } from '../questions/host.js';
import type { Source } from '../questions/source.js';
import { peopleFor } from './people/directory.js';
import { isSample, openSamples, readSample, type OnSample } from './samples.js';
import { searchOnThread } from './solver/searcher.js';

const DISK: Disk = { open: openSource, loadFile, readScenarioFile, readAccountList, readNames };

/** For a user of this machine, who may name any of its files and any node. */
export const localHost = (source: Source | undefined, onSample?: OnSample): Host => ({
  withSource: openSource(source, onSample),
  people: (options) => peopleFor(source, options),
  disk: DISK,
  searcher: searchOnThread,
  pageAssets: () => readPageAssets('explore'),
  nodeUrl:
    typeof source === 'string' ? /^wss?:\/\/[\w.:[\]-]+(?=\/?(?:,|$))/.exec(source.trim())?.[0] : undefined,
});

/** With no source, the bundled samples. */
export function openSource(source: Source | undefined, onSample?: OnSample): WithSource {
  return async (options, use) => {
    if (source === undefined || !isNode(source))
      return use(
        source === undefined ? openSamples(options, onSample) : openSnapshot(loadFile(source), options),
      );
    const reader = await connect(source, options);
    try {
      const open: OpenSource = {
        kind: 'node',
        read: (era, needs) => reader.read(era, needs),
        extend: (snapshot, needs) => reader.extend(snapshot, needs),
        readForAudit: (era) => reader.readForAudit(era),
        readPastEra: (era, needs) => reader.readPastEra(era, needs),
        readCalls: (requests, block) => reader.readCalls(requests, block),
        readRewards: (request) => reader.readRewards(request),
      };
      if (!options.maxAge || typeof source !== 'string') return await use(open);
      const { withCache } = await import('./cached-source.js');
      const identify = source.includes('://') ? () => reader.identify() : undefined;
      return await use(withCache({ source, open, identify }, options));
    } finally {
      reader.close();
    }
  };
}

/** Whether it is a network's name, one or more URLs, or a program's own connection. It refuses a malformed URL. */
export const isNode = (source: Source | undefined): boolean => nodesOf(source) !== null;

/** Nothing is dialled until the first read. Closing the reader leaves a program's own connection open. */
export async function connect(source: Source, options: ReaderOptions): Promise<ChainReader> {
  const nodes = nodesOf(source);
  if (!nodes) throw new InputError("This needs a node. Give its URL or a network's name.");
  // Loaded only now, so that a command on a file never pays for the reader.
  const { ChainReader } = await import('../chain/reader.js');
  return new ChainReader(nodes, options);
}

export function loadFile(source: Source): Snapshot {
  if (typeof source !== 'string') {
    if (isNode(source)) throw new InputError('This needs a file or a snapshot, and not a node.');
    if (!isSnapshot(source))
      throw new InputError(
        'A source is a URL, a network, a path, an ApiPromise or its provider, or what snapshot() returned. For a plain election, call elect().',
      );
    return source;
  }
  if (source.trim() === '') throw new InputError('The source is empty. To read standard input, give -.');
  if (isSample(source)) return readSample(source);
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

const isSnapshot = (source: unknown): source is Snapshot => isRecord(source) && Boolean(source.limits);
