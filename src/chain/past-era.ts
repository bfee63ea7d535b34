// A decided era, with the chain as it stood an era before: what a prediction had to go on, and what came of it.
import { InputError } from '../messages/errors.js';
import type { PastEra, Snapshot } from '../model/snapshot.js';
import type { Connection } from './connection.js';
import { readDecidedEra } from './decided-era.js';
import { findDecision } from './election-blocks.js';
import { unlessDiscarded } from './errors.js';
import { readNextEra } from './next-era.js';
import { readOnRequest, type SectionRequest } from './on-request.js';
import type { Position } from './staking/kind.js';
import type { Marker, Timeline } from './timeline.js';

export async function readPastEra(
  connection: Connection,
  timeline: Timeline,
  head: Position,
  { era, ...request }: SectionRequest & { era: number },
): Promise<PastEra> {
  const marker = await findBlockToPredictFrom(timeline, era);
  const before = marker && (await unlessDiscarded(readAsOf(connection, marker, request)));
  if (!before) {
    throw new InputError(
      `The node has discarded the block that era ${era} would be predicted from. Use an archive node.`,
    );
  }
  if (before.era !== era || before.status !== 'projected') throw neverOpen(era);
  const parts = { era, withQueue: false, withToday: false };
  return { before, decided: await readDecidedEra(connection, timeline, head, parts) };
}

const neverOpen = (era: number): InputError =>
  new InputError(`This chain has no earlier state to predict era ${era} from.`);

/**
 * The block at which the era before became active, or `null` if that is discarded. Some chains start the election
 * with that block, and leave no time for any move. There it is the block that decided the era before.
 */
async function findBlockToPredictFrom(timeline: Timeline, era: number): Promise<Marker | null> {
  if (era < 1) throw neverOpen(era);
  const start = await timeline.first(({ activeEra }) => activeEra >= era - 1);
  const hasBegun = start.isElecting || start.currentEra >= era;
  const marker = hasBegun ? (await findDecision(timeline, era - 1))?.decided : start;
  if (!marker) return null;
  const eve = await timeline.at(marker.block.number - 1);
  if (!eve && marker.block.number > 0) return null;
  // Staking that appears in a later era than 0 came with a move, and may be half copied.
  const wasCopied = eve !== null && eve.activeEra < 0 && era > 1;
  if (wasCopied || marker.activeEra < 0) throw neverOpen(era);
  return marker;
}

/** As a read that is pinned to that block, so that nothing later can leak in. */
async function readAsOf(connection: Connection, marker: Marker, request: SectionRequest): Promise<Snapshot> {
  const position = await connection.positionAt(marker);
  const snapshot = await readNextEra(connection, connection.timelineTo(marker.block), position, false);
  const sections = await readOnRequest(connection, snapshot, request, () => Promise.resolve(position));
  return { ...snapshot, ...sections };
}
