// The blocks that matter to an election, found from counters that never fall. A phase alone recurs, and
// a round can pass without an era, so neither is ever searched for or derived on its own.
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

/** The last block before the election that is open in `open` began to freeze its input, unless it is discarded. */
export async function findEveOfFreeze(timeline: Timeline, open: Marker): Promise<Marker | null> {
  const isSameElection = (marker: Marker): boolean =>
    marker.isElecting &&
    marker.currentEra === open.currentEra &&
    marker.asyncRound === open.asyncRound &&
    marker.classicRound === open.classicRound;
  return timeline.at((await timeline.first(isSameElection, open)).block.number - 1);
}

/** On a relay chain whose staking has moved, the last block before it did. */
export async function findEveOfMove(timeline: Timeline): Promise<Marker | null> {
  return timeline.at((await timeline.first(({ hasMoved }) => hasMoved)).block.number - 1);
}
