import type { Winner } from '../../election/types.js';
import { InputError } from '../../messages/errors.js';
import { grouped } from '../../messages/words.js';
import type { Snapshot } from '../../model/snapshot.js';
import { prepareElection, run } from '../run/prepared-election.js';
import { winnersOf } from '../run/stored-winners.js';

/** What the chain stored or, until it has decided, what `predict` gives. Amounts are votes. */
export const seatedIn = (snapshot: Snapshot): Winner[] =>
  snapshot.outcome
    ? winnersOf(snapshot.outcome.exposures, snapshot.limits.voteFactor)
    : run(prepareElection(snapshot, {})).winners;

export function checkComparable(older: Snapshot, newer: Snapshot): void {
  // A fork shares its origin's genesis.
  if (older.chain?.genesisHash !== newer.chain?.genesisHash || older.chain?.name !== newer.chain?.name) {
    const [first, second] = [older, newer].map(({ chain }) =>
      chain ? `${chain.name} (genesis ${chain.genesisHash.slice(0, 10)}…)` : 'an election with no chain',
    );
    throw new InputError(`These are not of one chain: the old is of ${first}, and the new of ${second}.`);
  }
  if (isLater(older, newer)) {
    const [first, second] = [older, newer].map(
      ({ era, block }) => `era ${era}${block ? ` at block ${grouped(block.number)}` : ''}`,
    );
    throw new InputError(`Give the older snapshot first: ${first} comes after ${second}.`);
  }
  if ([older, newer].some(({ input }) => input?.seats === null))
    throw new InputError('One of these files names no number of seats, so it has no winners to compare.');
}

function isLater(one: Snapshot, other: Snapshot): boolean {
  if (one.era === null || other.era === null) return false;
  if (one.era !== other.era) return one.era > other.era;
  return one.block !== null && other.block !== null && one.block.number > other.block.number;
}
