import { Staking } from './staking/items.js';
import type { BlockState } from './state.js';

export interface ReadParts {
  withQueue: boolean;
  withToday: boolean;
}

/** Two eras' overviews, and about one page of backers. */
const ENTRIES_PER_SEAT = 3;

/** How many storage entries a read will list, from the chain's counters. Ledgers have none, and most have a role. */
export async function estimateEntries(state: BlockState, parts: ReadParts): Promise<number> {
  const { nominators, validators, seats } = await state.several({
    nominators: Staking.nominatorsCounter,
    validators: Staking.validatorsCounter,
    seats: Staking.validatorCount,
  });
  // The queue takes a staker's controller, ledger, role and list node; `withToday` takes its ledger and role.
  const perStaker = (parts.withQueue ? 4 : 0) + (parts.withToday ? 2 : 0);
  return perStaker * ((nominators ?? 0) + (validators ?? 0)) + ENTRIES_PER_SEAT * (seats ?? 0);
}
