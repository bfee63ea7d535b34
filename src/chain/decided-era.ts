import { InputError } from '../messages/errors.js';
import type { Exposure, Origin, Snapshot } from '../model/snapshot.js';
import { readFloorThatApplied, readOrigin } from './accepted-solution.js';
import type { Connection } from './connection.js';
import { findDecision, findOverrun, type Decision } from './election-blocks.js';
import { unlessDiscarded } from './errors.js';
import type { ReadParts } from './estimate-entries.js';
import { assumptionsOf, describePhase } from './next-era.js';
import { keepsWholeEra, readDecidedSet, readExposures } from './staking/exposures.js';
import type { Position, Scores } from './staking/kind.js';
import { project, readLimits } from './staking/stakers.js';
import { NO_STATE_BEFORE_FREEZE, readStateBeforeFreeze } from './state-before-freeze.js';
import type { Timeline } from './timeline.js';
import { readToday } from './today.js';

const DISCARDED =
  'The node has discarded the blocks that held the frozen input. Use an archive node, or give a snapshot saved in time with --input.';
const NEVER_HERE = 'This chain never held a frozen input for the era.';
const LEFT_ON_THE_RELAY =
  'The frozen input stayed behind in the move from the relay chain, so audit this era on an archive node of that chain.';

type ElectionRecord = Pick<
  Snapshot,
  'input' | 'limits' | 'round' | 'staking' | 'validators' | 'notes' | 'overrun'
> &
  Scores;

/** What the chain's past says of an era. */
interface Past {
  origin: Origin | null;
  /** A block that holds the era's exposures whole. With a `record`, the first that does. */
  holder: Position | null;
  /** `null` if the chain never held the era's input. */
  record: ElectionRecord | null;
}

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
  const past =
    decision && (await unlessDiscarded(readPast(connection, timeline, head, decision, era, withQueue)));
  const origin = past?.origin ?? null;
  const position = (past?.record && past.holder) ?? head;
  const [identity, exposures, previous] = await Promise.all([
    connection.describeChainAt(position),
    readOutcome(era, head, past),
    readDecidedSet(position.state, era - 1),
  ]);
  const { queuedScore, ...election } = past?.record ?? {
    ...NO_STATE_BEFORE_FREEZE,
    input: null,
    limits: await readLimits(head, connection.options),
    round: null,
    minimumScore: null,
    queuedScore: null,
    notes: [!past ? DISCARDED : origin === 'relay' ? LEFT_ON_THE_RELAY : NEVER_HERE],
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
    outcome: { exposures, queuedScore, origin },
    spellings: {},
    ...(position.marker.time !== null && { blockTime: position.marker.time }),
  };
  if (!withQueue || !snapshot.input) return snapshot;
  const today = withToday ? head : position;
  return { ...snapshot, ...(await readToday(today, snapshot, withToday)) };
}

/**
 * What the chain holds today is what it pays on, so that is read if it is whole, and no upgrade lies
 * between it and an input to check it against.
 */
async function readOutcome(era: number, head: Position, past: Past | null): Promise<Exposure[]> {
  const holder = past?.holder;
  const isUpgraded = past?.record && holder?.state.context.specVersion !== head.state.context.specVersion;
  const isAtHead = !isUpgraded && (await keepsWholeEra(head.state, era, head.marker.activeEra));
  let exposures = isAtHead ? await readExposures(head.state, era) : [];
  if (exposures.length === 0 && holder) exposures = await readExposures(holder.state, era);
  if (exposures.length > 0) return exposures;
  throw new InputError(
    !past
      ? `The chain no longer holds the exposures of era ${era}, if it ever did, and the node has discarded older blocks. Use an archive node.`
      : past.origin === 'relay'
        ? `Era ${era} was elected on the relay chain, and this chain holds no copy of its exposures. Use an archive node of the relay chain.`
        : `The chain stored no exposures for era ${era}, so no election of it is on record here.`,
  );
}

async function readPast(
  connection: Connection,
  timeline: Timeline,
  head: Position,
  { eve, decided }: Decision,
  era: number,
  withQueue: boolean,
): Promise<Past> {
  const wasStaking = eve !== null && eve.activeEra >= 0 && eve.currentEra >= 0;
  const before = wasStaking ? await connection.positionAt(eve) : null;
  if (before && (before.election.kind !== 'async' || before.marker.isExportingLastPage))
    return readElection(connection, timeline, before, await connection.positionAt(decided), withQueue);

  // The move comes before the hub's first election.
  const wasCopied =
    eve &&
    head.election.kind === 'async' &&
    decided.asyncRound === 0 &&
    (!wasStaking || decided.activeEra >= era);
  if (!wasCopied) {
    const holder = decided.activeEra < 0 ? null : await connection.positionAt(decided);
    return { origin: !eve && era === 0 ? 'genesis' : null, holder, record: null };
  }
  // The move copies exposures over many blocks. It is over by the time that the hub starts an era.
  const movedIn = decided.activeEra < 0 ? decided.currentEra : decided.activeEra;
  const next = await timeline.first(({ activeEra }) => activeEra > movedIn);
  const settled = await timeline.at(next.block.number - 1);
  const holder = settled && settled.activeEra >= 0 ? await connection.positionAt(settled) : null;
  return { origin: 'relay', holder, record: null };
}

async function readElection(
  connection: Connection,
  timeline: Timeline,
  eve: Position,
  decided: Position,
  withQueue: boolean,
): Promise<Past> {
  const { election } = eve;
  const [frozen, scores, limitsThen, { voteFactor }] = await Promise.all([
    election.frozenInput(),
    election.scores(),
    readLimits(eve, connection.options),
    decided.election.limits(connection.options),
  ]);
  const origin = await readOrigin(timeline, eve, scores, decided.state);
  const past = { origin, holder: decided };
  // Votes become planck again by the issuance of the block that stores the exposures.
  const overrun = await findOverrun(timeline, eve);
  const record = {
    round: election.round,
    limits: { ...limitsThen, voteFactor },
    ...scores,
    ...(overrun && { overrun }),
  };

  if (election.kind === 'single-block') {
    const projection = await project(eve, limitsThen);
    const notes = [...projection.notes, ...assumptionsOf(eve, limitsThen)];
    return { ...past, record: { ...record, ...projection, notes } };
  }
  if (!frozen) return { ...past, record: null };
  const beforeFreeze = withQueue
    ? await readStateBeforeFreeze(connection, timeline, eve, frozen)
    : NO_STATE_BEFORE_FREEZE;
  const { minimumScore, notes } =
    origin === 'miner' || origin === null
      ? await readFloorThatApplied(connection, timeline, eve, scores)
      : { minimumScore: null, notes: [] };
  return {
    ...past,
    record: {
      ...record,
      ...beforeFreeze,
      input: frozen,
      minimumScore,
      notes: [...beforeFreeze.notes, ...notes],
    },
  };
}
