import type { Limits, Snapshot } from '../model/snapshot.js';
import { readOrigin } from './accepted-solution.js';
import type { Connection } from './connection.js';
import { readSchedule } from './schedule.js';
import { readDecidedSet } from './staking/exposures.js';
import type { Phase } from './staking/items.js';
import type { Position } from './staking/kind.js';
import { project, readLimits } from './staking/stakers.js';
import { readStateBeforeFreeze } from './state-before-freeze.js';
import type { Timeline } from './timeline.js';
import { readToday } from './today.js';

export function describePhase(phase: Phase | null): string | null {
  return phase && (phase.countdown === null ? phase.name : `${phase.name}(${phase.countdown})`);
}

/** What a rebuilt input had to assume. */
export function assumptionsOf({ election }: Position, { votersPerPage }: Limits): string[] {
  const notes =
    votersPerPage === null
      ? ['The chain does not publish its voter limit, so every voter was taken. Give it with --max-voters.']
      : [];
  if (election.kind === 'single-block') {
    notes.push(
      'This chain has no election pallet. It stores no snapshot and does not publish its solver, so supports may differ a little.',
    );
  }
  return notes;
}

/** The earliest era whose exposures are not complete: its frozen input, or else one rebuilt from live state. */
export async function readNextEra(
  connection: Connection,
  timeline: Timeline,
  head: Position,
  withToday: boolean,
): Promise<Snapshot> {
  const { state, marker, election } = head;
  const latestDecided = await election.latestDecidedEra();
  const [identity, limits, phase, scores, frozen, previous, active, isStuck, schedule] = await Promise.all([
    connection.describeChainAt(head),
    readLimits(head, connection.options),
    election.phase(),
    election.scores(),
    election.frozenInput(),
    readDecidedSet(state, latestDecided),
    latestDecided > marker.activeEra ? readDecidedSet(state, marker.activeEra) : null,
    election.isStuck(),
    readSchedule(head, latestDecided),
  ]);
  const hasResult = scores.queuedScore || phase?.name === 'Export' || (marker.isEmergency && !isStuck);
  const queuedOrigin = hasResult && (await readOrigin(timeline, head, scores));
  const { input, staking, validators, notes } = frozen
    ? { input: frozen, ...(await readStateBeforeFreeze(connection, timeline, head, frozen)) }
    : await project(head, limits);
  const snapshot: Snapshot = {
    ...identity,
    era: latestDecided + 1,
    status: frozen ? 'frozen' : 'projected',
    block: state.block,
    activeEra: marker.activeEra,
    round: election.round,
    phase: describePhase(phase),
    limits,
    input,
    staking,
    validators,
    ...scores,
    previous,
    outcome: null,
    notes: frozen ? notes : [...notes, ...assumptionsOf(head, limits)],
    spellings: {},
    ...(isStuck && { isStuck }),
    ...(queuedOrigin && { queuedOrigin }),
    ...(marker.time !== null && { blockTime: marker.time }),
    ...(schedule && { schedule }),
    ...(active && { active }),
  };
  return { ...snapshot, ...(await readToday(head, snapshot, withToday)) };
}
