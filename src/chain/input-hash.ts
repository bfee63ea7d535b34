import { z } from 'zod';
import { count, item } from './staking/items.js';
import type { Position } from './staking/kind.js';

const voterHashes = item('MultiBlockElection', 'PagedVoterSnapshotHash', z.unknown());
const targetHashes = item('MultiBlockElection', 'PagedTargetSnapshotHash', z.unknown());
const classicSizes = item('ElectionProviderMultiPhase', 'SnapshotMetadata', z.unknown());

/** What the chain keeps to tell one snapshot from another, without reading it: hashes on a hub, and else sizes. */
export async function readInputHash(position: Position): Promise<string | null> {
  const { context, block } = position.state;
  const keys = keysFor(position);
  if (keys.length === 0) return null;
  const values = await context.rpc.values("the snapshot's hashes", keys, block);
  return values.filter((value) => value !== null).join() || null;
}

function keysFor({ state, election: { kind, round } }: Position): string[] {
  if (kind !== 'async') return state.has(classicSizes) ? [state.keyOf(classicSizes)] : [];
  const pages = state.runtime.constant('MultiBlockElection', 'Pages', count) ?? 0;
  return [
    ...Array.from({ length: state.has(voterHashes) ? pages : 0 }, (_, page) =>
      state.keyOf(voterHashes, round, page),
    ),
    ...(state.has(targetHashes) ? [state.keyOf(targetHashes, round, pages - 1)] : []),
  ];
}
