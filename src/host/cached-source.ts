import { describeDuration } from '../messages/duration.js';
import { NodeError } from '../messages/errors.js';
import { grouped } from '../messages/words.js';
import type { ChainInfo, Snapshot } from '../model/snapshot.js';
import type { Needs, OpenSource, SourceOptions } from '../questions/host.js';
import { completed, fittedTo } from '../questions/needs.js';
import { Cache } from './cache.js';

type ChainIdentity = Pick<ChainInfo, 'name' | 'genesisHash'>;

interface CachedNode {
  /** As the user named it. */
  source: string;
  open: OpenSource;
  /** Which chain answers there now. Absent for a network's name, which always means the same one. */
  identify?: () => Promise<ChainIdentity>;
}

/** Answers from a read that is no older than `maxAge`, and keeps each new one. */
export function withCache(
  { source, open, identify }: CachedNode,
  options: SourceOptions,
  cache = new Cache(),
): OpenSource {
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

  const through = async (
    what: string,
    era: number | undefined,
    needs: Needs,
    read: () => Promise<Snapshot>,
  ): Promise<Snapshot> => {
    const key = JSON.stringify([source.trim(), what, era, at, maxVoters, unsignedPages]);
    const keep = async (snapshot: Snapshot, readAt: Date): Promise<void> => {
      // Another try may reach a node that still has the input.
      if (snapshot.input && !(await cache.keep(key, snapshot, readAt)))
        onNotice?.('The cache folder cannot be written, so the next command will read the node again.');
    };
    const startedAt = Date.now();
    const found = await cache.find(key, maxAge);
    const reused =
      found && (await isSameChain(found.snapshot)) && (await completed(found.snapshot, needs, open));
    if (found && reused) {
      onNotice?.(
        `Era ${reused.era} comes from the cache: block ${grouped(reused.block?.number ?? 0)}, read ${describeDuration(found.age)} ago.`,
      );
      // A new section makes its block no younger.
      if (reused !== found.snapshot) await keep(reused, new Date(startedAt - found.age * 1000));
      return fittedTo(needs, reused);
    }
    const snapshot = await read();
    await keep(snapshot, new Date(startedAt));
    return snapshot;
  };

  return {
    ...open,
    // Today cannot be added afterwards, and the next question may need it.
    read: (era, needs = {}) =>
      through('read', era, needs, () => open.read(era, { ...needs, withToday: true })),
    readForAudit: (era) => through('audit', era, {}, () => open.readForAudit(era)),
  };
}
