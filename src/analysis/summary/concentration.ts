import { MAX_STAKE } from '../../election/limits.js';
import { ascending } from '../../election/numeric/amounts.js';
import type { Winner } from '../../election/types.js';
import { operatorsIn } from '../../model/operators.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { activeStakesOf } from '../backing/active-stakes.js';

/** How few hands hold an elected set. One party can have many accounts, so the truth may be fewer. */
export interface Concentration {
  /** The fewest operators that hold at least a third of the winners' seats. */
  operatorsForThird: number;
  /** How many operators the winners have. */
  operators: number;
  /** Winners with no identity and no parent. Each counts as an operator of its own. */
  unidentified: number;
  /** The fewest nominators that supply at least half of the winners' support. `null` if all together do not. */
  nominatorsForHalf: number | null;
  /** How many nominators back a winner. */
  nominators: number;
}

export function concentrationOf(
  winners: readonly Winner[],
  snapshot: Pick<Snapshot, 'identities'>,
): Concentration {
  const operatorOf = operatorsIn(snapshot);
  const identified = new Set(snapshot.identities?.map(({ id }) => id));
  const seats = new Map<AccountId, bigint>();
  const stakes = activeStakesOf(winners);
  let support = 0n;
  for (const { id, total } of winners) {
    seats.set(operatorOf(id), (seats.get(operatorOf(id)) ?? 0n) + 1n);
    support += total;
  }
  return {
    operatorsForThird: fewestToReach((BigInt(winners.length) + 2n) / 3n, seats) ?? 0,
    operators: seats.size,
    unidentified: winners.filter(({ id }) => !identified.has(id)).length,
    nominatorsForHalf: fewestToReach((support + 1n) / 2n, stakes),
    nominators: stakes.size,
  };
}

function fewestToReach(goal: bigint, holdings: ReadonlyMap<AccountId, bigint>): number | null {
  const amounts = [...holdings.values()];
  // A typed array sorts far faster. Only exposures that break the rules can hold more than it does.
  const largestLast = amounts.every((amount) => amount <= MAX_STAKE)
    ? new BigUint64Array(amounts).sort()
    : amounts.sort(ascending);
  let count = 0;
  for (let held = 0n; held < goal; count++) {
    if (count === amounts.length) return null;
    held += largestLast[amounts.length - 1 - count];
  }
  return count;
}
