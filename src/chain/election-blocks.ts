// Finds an election's key blocks by bisecting on counters that never fall. Phases repeat, and a round
// can end without a new era, so no search uses a phase alone or derives a round from an era.
import type { Overrun } from '../model/snapshot.js';
import { unlessDiscarded } from './errors.js';
import type { Position } from './staking/kind.js';
import type { Marker, Timeline } from './timeline.js';

export interface Decision {
  /** The first block in which the era's exposures are complete. */
  decided: Marker;
  /** The block before, which still holds the frozen input and the winning solution. Genesis has none. */
  eve: Marker | null;
}

/** `null` if the node has discarded those blocks. */
export async function findDecision(timeline: Timeline, era: number): Promise<Decision | null> {
  const withEve = async (decided: Marker): Promise<Decision | null> => {
    const eve = await timeline.at(decided.block.number - 1);
    return eve || decided.block.number === 0 ? { decided, eve } : null;
  };
  if ((await timeline.atHead()).asyncRound > 0) {
    const started = await timeline.first(({ activeEra }) => activeEra >= era);
    // The last round to end by then is the era's, unless governance cut that one short.
    for (let round = started.asyncRound; round > 0; round--) {
      const decision = await withEve(await timeline.first(({ asyncRound }) => asyncRound >= round, started));
      if (!decision) return null;
      if (!decision.eve || decision.eve.currentEra < era) break;
      if (decision.eve.currentEra === era && decision.eve.isExportingLastPage) return decision;
    }
  }
  return withEve(await timeline.first(({ currentEra }) => currentEra >= era));
}

/**
 * The last block before the input that is frozen in `open` began to freeze, unless it is discarded.
 * Governance can have a hub take its snapshot again within a round, which no counter shows.
 */
export async function findBlockBeforeFreeze(
  timeline: Timeline,
  open: Position,
  pages: number,
): Promise<Marker | null> {
  const { marker: last, election } = open;
  const isSameElection = (marker: Marker): boolean =>
    marker.isElecting &&
    marker.currentEra === last.currentEra &&
    marker.asyncRound === last.asyncRound &&
    marker.classicRound === last.classicRound;
  const start = (await timeline.first(isSameElection, last)).block.number;
  // One block takes the candidates, and one each page.
  const firstFrozen = start + 1 + pages;
  const keys = firstFrozen < last.block.number ? await election.snapshotKeys() : [];
  if (keys.length === 0) return timeline.at(start - 1);

  const isFinal = await comparedWith(open, keys);
  if (await isFinal(firstFrozen)) return timeline.at(start - 1);
  const lastWritten = await bisect(firstFrozen, last.block.number, isFinal);
  const isSnapshotting = async (block: number): Promise<boolean> =>
    block >= start && ((await timeline.at(block))?.isSnapshotting ?? false);
  return timeline.at((await startOfRun(lastWritten, isSnapshotting)) - 1);
}

/** A busy block can delay a step, so only a length well over the usual counts. A second try nearly doubles it. */
const OVERRUN = 1.4;

/** For the election that ends after `eve`. One probe shows that it was on time, as nearly all are. */
export async function findOverrun(
  timeline: Timeline,
  { marker: eve, election }: Position,
): Promise<Overrun | null> {
  const { usualBlocks } = election;
  const isPlanned = ({ currentEra }: Marker): boolean => currentEra >= eve.currentEra;
  const early = usualBlocks ? await timeline.at(eve.block.number - Math.ceil(OVERRUN * usualBlocks)) : null;
  if (!usualBlocks || !early || !isPlanned(early) || (early.asyncRound === 0 && !early.isElecting))
    return null;
  const start = await timeline.first(isPlanned, early);
  return {
    blocks: eve.block.number + 1 - start.block.number,
    usualBlocks,
    wasStuck: start.asyncRound < eve.asyncRound,
  };
}

interface Acceptance {
  accepted: Marker;
  eve: Marker;
}

/** The block that queued the solution that is queued at `open`, and the one before, unless they are discarded. */
export async function findAcceptance(timeline: Timeline, open: Position): Promise<Acceptance | null> {
  const { queuedKey } = open.election;
  if (!queuedKey) return null;
  const block = await startOfRun(open.state.block.number, await comparedWith(open, [queuedKey]));
  const [accepted, eve] = await Promise.all([timeline.at(block), timeline.at(block - 1)]);
  return accepted && eve && { accepted, eve };
}

/** On a relay chain whose staking has moved, the last block before it did. */
export async function findBlockBeforeMove(timeline: Timeline): Promise<Marker | null> {
  return timeline.at((await timeline.first(({ hasMoved }) => hasMoved)).block.number - 1);
}

type BlockTest = (block: number) => Promise<boolean>;

/** Tests whether a block has the values that this position has. One that is discarded does not. */
async function comparedWith({ state }: Position, keys: string[]): Promise<BlockTest> {
  const { rpc } = state.context;
  const final = await rpc.values('the election', keys, state.block);
  return async (number) => {
    const block = await rpc.blockByNumber(number);
    const values = block && (await unlessDiscarded(rpc.values('the election', keys, block)));
    return values?.every((value, at) => value === final[at]) ?? false;
  };
}

/** The first block after `low` from which a test holds as far as `high`. */
async function bisect(low: number, high: number, holds: BlockTest): Promise<number> {
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (await holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** The same with no lower bound. It strides back from `last`, so the chain's length costs nothing. */
async function startOfRun(last: number, holds: BlockTest): Promise<number> {
  let stride = 1;
  for (; stride <= last && (await holds(last - stride)); stride *= 2) last -= stride;
  return bisect(Math.max(-1, last - stride), last, holds);
}
