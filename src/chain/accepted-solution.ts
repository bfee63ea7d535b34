// Who made the result that an election ends on, and the floor that it was held to.
import { compareScores } from '../election/score.js';
import type { Score } from '../election/types.js';
import type { Origin } from '../model/snapshot.js';
import type { Connection } from './connection.js';
import { findAcceptance } from './election-blocks.js';
import type { Position, Scores } from './staking/kind.js';
import type { BlockState } from './state.js';
import type { Timeline } from './timeline.js';

const FLOOR_DISCARDED =
  'The node has discarded the block that accepted the solution, so the floor of that time is unknown. The score does not beat the floor that stood at the export.';

/** Where the state leaves it open, the phase that queued the solution tells: only governance can in an emergency. */
export async function readOrigin(
  timeline: Timeline,
  open: Position,
  { queuedScore }: Scores,
  ending?: BlockState,
): Promise<Origin | null> {
  const origin = await open.election.origin(ending);
  if (origin || !queuedScore) return origin;
  const found = await findAcceptance(timeline, open);
  return found && (found.accepted.isEmergency || found.eve.isEmergency ? 'governance' : 'miner');
}

/** The chain checks the floor as it verifies a solution, and governance may have raised it since. */
export async function readFloorThatApplied(
  connection: Connection,
  timeline: Timeline,
  eve: Position,
  { minimumScore, queuedScore }: Scores,
): Promise<{ minimumScore: Score | null; notes: string[] }> {
  const isMet = (floor: Score | null): boolean =>
    !floor || !queuedScore || compareScores(queuedScore, floor) > 0;
  if (isMet(minimumScore)) return { minimumScore, notes: [] };
  const found = await findAcceptance(timeline, eve);
  if (!found) return { minimumScore: null, notes: [FLOOR_DISCARDED] };
  // Within the block that accepts a solution, the floor can change before the check or after it.
  const floors = await Promise.all(
    [found.eve, found.accepted].map(async (marker) => {
      const { election } = await connection.positionAt(marker);
      return (await election.scores()).minimumScore;
    }),
  );
  return { minimumScore: isMet(floors[0]) ? floors[0] : floors[1], notes: [] };
}
