import { NodeError } from '../chain/errors.js';
import { describeDuration } from '../messages/duration.js';
import { grouped } from '../messages/words.js';
import type { ChainInfo, Snapshot } from '../model/snapshot.js';
import type { OpenSource, SourceOptions } from '../questions/host.js';
import { Cache } from './cache.js';

export type ChainIdentity = Pick<ChainInfo, 'name' | 'genesisHash'>;

export interface CachedNode {
  /** As the user named it. */
  source: string;
  open: OpenSource;
  /** Which chain answers there now. Absent for a network's name, which always means the same one. */
  identify?: () => Promise<ChainIdentity>;
}

/** Answers from a read that is no older than `maxAge`, and keeps each new one. */
export function withCache({ source, open, identify }: CachedNode, options: SourceOptions, cache = new Cache()): OpenSource {
  const { maxAge = 0, at, maxVoters, unsignedPages, onNotice } = options;
  let identity: Promise<ChainIdentity | undefined> | undefined;

  /** A node that is down has not become another chain. */
  const isSameChain = async ({ chain }: Snapshot): Promise<boolean> => {
    const now = await (identity ??= identify?.().catch((error: unknown) => {
      if (error instanceof NodeError) return undefined;
      throw error;
    }));
    return !now || (now.genesisHash === chain?.genesisHash && now.name === chain.name);
  };

  const through = async (what: string, era: number | undefined, read: () => Promise<Snapshot>): Promise<Snapshot> => {
    const key = JSON.stringify([source.trim(), what, era, at, maxVoters, unsignedPages]);
    const found = await cache.find(key, maxAge);
    if (found && (await isSameChain(found.snapshot))) {
      const { era, block } = found.snapshot;
      onNotice?.(`Era ${era} comes from the cache: block ${grouped(block?.number ?? 0)}, read ${describeDuration(found.age)} ago.`);
      return found.snapshot;
    }
    const readAt = new Date();
    const snapshot = await read();
    // Another try may reach a node that still has the input.
    if (snapshot.input && !(await cache.keep(key, snapshot, readAt)))
      onNotice?.('The cache folder cannot be written, so the next command will read the node again.');
    return snapshot;
  };

  return {
    ...open,
    // All that any question needs, since the next one is not known.
    read: (era) => through('read', era, () => open.read(era)),
    readForAudit: (era) => through('audit', era, () => open.readForAudit(era)),
  };
}
