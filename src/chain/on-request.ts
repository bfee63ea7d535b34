// The sections that are read only for a question that needs them. Each is as of the snapshot's own block,
// so adding it later gives what one read would have.
import type { BlockRef, Snapshot } from '../model/snapshot.js';
import type { Connection } from './connection.js';
import type { Position } from './staking/kind.js';
import { readRecord } from './staking/record.js';

export interface SectionRequest {
  /** How many finished eras of the validators' record. Default: none. */
  history?: number;
}

export async function readOnRequest(
  connection: Connection,
  { block, previous }: Snapshot,
  { history = 0 }: SectionRequest,
  positionAt: (block: BlockRef) => Promise<Position>,
): Promise<Pick<Snapshot, 'record'>> {
  if (!block || history === 0) return {};
  const { state, marker } = await positionAt(block);
  const entries = Math.max(0, Math.min(history, marker.activeEra)) * (previous?.winners.length ?? 0);
  return {
    record: await connection.entries.during(entries, () => readRecord(state, marker.activeEra, history)),
  };
}
