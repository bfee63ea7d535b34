import { InputError } from '../messages/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Needs, OpenSource, SourceOptions } from './host.js';
import { fittedTo } from './needs.js';

/** A snapshot in memory, as a source. */
export function openSnapshot(snapshot: Snapshot, { at }: SourceOptions): OpenSource {
  const { block } = snapshot;
  if (at !== undefined && at !== block?.number && at !== block?.hash) {
    throw new InputError(
      `This file holds ${block ? `only block ${block.number}` : 'no block'}. To read block ${at}, give a node.`,
    );
  }
  const read = (era?: number, needs: Needs = {}): Promise<Snapshot> => {
    if (era === undefined || era === snapshot.era) return Promise.resolve(fittedTo(needs, snapshot));
    const held = snapshot.era === null ? 'no era' : `only era ${snapshot.era}`;
    return Promise.reject(new InputError(`This file holds ${held}. To read era ${era}, give a node.`));
  };
  return { kind: 'file', read, readForAudit: read };
}
