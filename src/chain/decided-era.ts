import { compareScores } from '../election/score.js';
import { InputError } from '../messages/errors.js';
import type { Exposure, Snapshot } from '../model/snapshot.js';
import { NO_BACKGROUND, readBackground } from './background.js';
import type { Connection } from './connection.js';
import { unlessDiscarded } from './errors.js';
import type { ReadParts } from './estimate.js';
import { findDecision, findEveOfFreeze, type Decision } from './landmarks.js';
import { assumptionsOf, describePhase } from './next-era.js';
import { keepsWholeEra, readDecidedSet, readExposures } from './staking/exposures.js';
import type { Position, Scores } from './staking/kind.js';
import { project, readLimits } from './staking/stakers.js';
import type { Timeline } from './timeline.js';
import { readToday } from './today.js';

const DISCARDED =
  'The node has discarded the blocks that held the frozen input. Use an archive node, or give a snapshot saved in time with --input.';
const NEVER_HERE =
  'This chain never held a frozen input for the era: it came with genesis, with the move from the relay chain, or by governance.';

type ElectionRecord = Pick<Snapshot, 'input' | 'limits' | 'round' | 'staking' | 'validators' | 'notes'> &
  Scores;

/**
 * An era whose exposures are complete. Where the node still has the blocks of its election, the result
 * does not depend on the head, unless `withToday` adds what has changed by then. An audit has no use for
 * the queue, and saves most of its reads without it.
 */
export async function readDecidedEra(
  connection: Connection,
  timeline: Timeline,
  head: Position,
  { era, withQueue, withToday }: ReadParts & { era: number },
): Promise<Snapshot> {
  const decision = await findDecision(timeline, era);
  const decided = decision && (await unlessDiscarded(connection.positionAt(decision.decided)));
  const found =
    decision &&
    decided &&
    (await unlessDiscarded(readElection(connection, timeline, decision, decided, withQueue)));
  const record = found === 'never-here' ? null : found;
  const position = record && decided ? decided : head;
  const [identity, exposures, previous] = await Promise.all([
    connection.identityAt(position),
    readOutcome(era, head, decided),
    readDecidedSet(position.state, era - 1),
  ]);
  const { queuedScore, ...election } = record ?? {
    ...NO_BACKGROUND,
    input: null,
    limits: await readLimits(head, connection.options),
    round: null,
    minimumScore: null,
    queuedScore: null,
    notes: [found === 'never-here' ? NEVER_HERE : DISCARDED],
  };
  const snapshot: Snapshot = {
    ...identity,
    ...election,
    era,
    status: 'decided',
    block: position.state.block,
    activeEra: position.marker.activeEra,
    phase: describePhase(await position.election.phase()),
    queuedScore: null,
    previous,
    outcome: { exposures, queuedScore },
    spellings: {},
  };
  if (!withQueue || !snapshot.input) return snapshot;
  const today = withToday ? head : position;
  return { ...snapshot, ...(await readToday(today, snapshot, withToday)) };
}

/** What the chain holds today is what it pays on, so that is read if it is whole and no upgrade lies between. */
async function readOutcome(era: number, head: Position, decided: Position | null): Promise<Exposure[]> {
  const isUpgraded = decided !== null && decided.state.context.specVersion !== head.state.context.specVersion;
  const isAtHead = !isUpgraded && (await keepsWholeEra(head.state, era, head.marker.activeEra));
  let exposures = isAtHead ? await readExposures(head.state, era) : [];
  if (exposures.length === 0 && decided) exposures = await readExposures(decided.state, era);
  if (exposures.length > 0) return exposures;
  throw new InputError(
    decided
      ? `The chain stored no exposures for era ${era}, so no election of it is on record here.`
      : `The chain no longer holds the exposures of era ${era}, if it ever did, and the node has discarded older blocks. Use an archive node.`,
  );
}

async function readElection(
  connection: Connection,
  timeline: Timeline,
  { eve: marker }: Decision,
  decided: Position,
  withQueue: boolean,
): Promise<ElectionRecord | 'never-here'> {
  if (!marker || marker.activeEra < 0) return 'never-here';
  const eve = await connection.positionAt(marker);
  const { election } = eve;
  if (election.kind === 'async' && !marker.isExportingLastPage) return 'never-here';
  const [frozen, scores, limitsThen, { voteFactor }] = await Promise.all([
    election.frozenInput(),
    election.scores(),
    readLimits(eve, connection.options),
    decided.election.limits(connection.options),
  ]);
  // Votes become planck again by the issuance of the block that stores the exposures.
  const record = { round: election.round, limits: { ...limitsThen, voteFactor }, ...scores };

  if (election.kind === 'single-block') {
    const projection = await project(eve, limitsThen);
    return { ...record, ...projection, notes: [...projection.notes, ...assumptionsOf(eve, limitsThen)] };
  }
  if (!frozen) return 'never-here';
  return {
    ...record,
    ...(withQueue ? await readBackground(connection, timeline, eve, frozen) : NO_BACKGROUND),
    input: frozen,
    minimumScore: await floorThatApplied(connection, timeline, eve, scores),
  };
}

/** The chain checks the floor as it verifies a solution, and governance may have raised it since. */
async function floorThatApplied(
  connection: Connection,
  timeline: Timeline,
  { state, marker, election }: Position,
  { minimumScore, queuedScore }: Scores,
): Promise<Scores['minimumScore']> {
  if (!minimumScore || !queuedScore || !election.queuedKey || compareScores(queuedScore, minimumScore) > 0)
    return minimumScore;
  const start = await findEveOfFreeze(timeline, marker);
  const accepted = start && (await timeline.whenSet(election.queuedKey, start.block.number, state.block));
  const then = accepted && (await timeline.at(accepted.number));
  return then ? (await (await connection.positionAt(then)).election.scores()).minimumScore : minimumScore;
}
