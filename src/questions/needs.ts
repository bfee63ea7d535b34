// The sections of a snapshot that are read only for a question that needs them. To add one, give `Needs`
// a field, list it here, and have the node's `extend` read it. Files, the cache and the server then follow.
import { lastEras } from '../model/record.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Needs, OpenSource } from './host.js';

interface OnRequest {
  /** The part of `needs` that the snapshot cannot meet, or `null`. */
  unmet(snapshot: Snapshot, needs: Needs): Needs | null;
  /** With no more of the section than was asked for. */
  fitted(snapshot: Snapshot, needs: Needs): Snapshot;
}

const SECTIONS: readonly OnRequest[] = [
  {
    unmet: ({ record }, { history = 0 }) => (history > (record?.asked ?? 0) ? { history } : null),
    fitted: ({ record, ...rest }, { history = 0 }) =>
      record && history > 0
        ? { ...rest, record: history === Infinity ? record : lastEras(record, history) }
        : rest,
  },
];

/** So that an answer does not depend on what else its source happens to hold. */
export const fittedTo = (needs: Needs, snapshot: Snapshot): Snapshot =>
  SECTIONS.reduce((fitted, section) => section.fitted(fitted, needs), snapshot);

/**
 * An earlier read of this node, with what it lacks added at its own block. It is the same object if it
 * lacks nothing, and `null` if the node has discarded that block.
 */
export async function completed(held: Snapshot, needs: Needs, open: OpenSource): Promise<Snapshot | null> {
  const unmet = SECTIONS.flatMap((section) => section.unmet(held, needs) ?? []);
  if (unmet.length === 0) return held;
  const lacking = unmet.reduce((all, each) => ({ ...all, ...each }));
  return (await open.extend?.(held, lacking)) ?? null;
}
