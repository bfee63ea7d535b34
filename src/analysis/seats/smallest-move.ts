import { sum } from '../../election/numeric/amounts.js';
import type { Backer } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import type { Change } from '../../model/scenario.js';
import type { Planner } from '../plans/planner.js';
import type { Rival } from './rivals.js';

export interface SmallestMove {
  kind: 'unbond' | 'chill' | 'rival';
  amount: bigint;
  /** The one or few nominators who unbond the amount in all, the voter who chills, or the candidate that gets it. */
  accounts: string[];
  /** The chain would take them, and with them the seat is lost. */
  changes: Change[];
}

/** `exit` and `rival` are spelt already. `unbondingUnder` searches for a move that is smaller than both. */
export function smallestMoveAmong(
  planner: Planner,
  exit: Backer | undefined,
  rival: Rival | null,
  unbondingUnder: (ceiling: bigint | null) => Backer[] | null,
): SmallestMove | null {
  const move =
    rival && (!exit || rival.amount < exit.stake) ? rivalMove(planner, rival) : exit ? chillMove(exit) : null;
  const unbonding = unbondingUnder(move && move.amount);
  if (!unbonding) return move;
  const spell = spellerFor(planner.snapshot);
  return {
    kind: 'unbond',
    amount: sum(unbonding.map(({ stake }) => stake)),
    accounts: unbonding.map(({ id }) => spell(id)),
    changes: unbonding.map(({ id, stake }) => ({ kind: 'unbond', id: spell(id), amount: stake })),
  };
}

const chillMove = ({ id, stake }: Backer): SmallestMove => ({
  kind: 'chill',
  amount: stake,
  accounts: [id],
  changes: [{ kind: 'chill', id }],
});

const rivalMove = (planner: Planner, { id, amount }: Rival): SmallestMove => ({
  kind: 'rival',
  amount,
  accounts: [id],
  changes: [{ kind: 'nominate', id: planner.nameOf(0), stake: amount, targets: [id] }],
});
