import { ascending } from '../election/numeric/amounts.js';
import type { Winner } from '../election/types.js';
import { operatorsIn } from '../model/operators.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';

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
  const stakes = new Map<AccountId, bigint>();
  let support = 0n;
  for (const { id, total, backers } of winners) {
    add(seats, operatorOf(id), 1n);
    support += total;
    for (const backer of backers) if (backer.stake > 0n) add(stakes, backer.id, backer.stake);
  }
  return {
    operatorsForThird: fewestToReach((BigInt(winners.length) + 2n) / 3n, seats) ?? 0,
    operators: seats.size,
    unidentified: winners.filter(({ id }) => !identified.has(id)).length,
    nominatorsForHalf: fewestToReach((support + 1n) / 2n, stakes),
    nominators: stakes.size,
  };
}

function add(sums: Map<AccountId, bigint>, id: AccountId, amount: bigint): void {
  sums.set(id, (sums.get(id) ?? 0n) + amount);
}

function fewestToReach(goal: bigint, holdings: ReadonlyMap<AccountId, bigint>): number | null {
  const largestLast = [...holdings.values()].sort(ascending);
  let count = 0;
  for (let held = 0n; held < goal; count++) {
    const next = largestLast.pop();
    if (next === undefined) return null;
    held += next;
  }
  return count;
}
