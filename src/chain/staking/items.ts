// The storage that every kind of staking shares, and the shapes that the election pallets have in common.
import { z } from 'zod';
import type { Score, Voter } from '../../election/types.js';
import type { Item } from '../state.js';

export const account = z.string();
export const count = z.number();
export const amount = z.union([z.bigint(), z.number().transform(BigInt)]);

/** Older runtimes keep a score as a plain array. */
export const score: z.ZodType<Score> = z.union([
  z.object({ minimal_stake: amount, sum_stake: amount, sum_stake_squared: amount }).transform((parts) => ({
    minimalStake: parts.minimal_stake,
    sumStake: parts.sum_stake,
    sumStakeSquared: parts.sum_stake_squared,
  })),
  z
    .tuple([amount, amount, amount])
    .transform(([minimalStake, sumStake, sumStakeSquared]) => ({ minimalStake, sumStake, sumStakeSquared })),
]);

export const voters: z.ZodType<Voter[]> = z.array(
  z.tuple([account, amount, z.array(account)]).transform(([id, stake, targets]) => ({ id, stake, targets })),
);

export interface Phase {
  name: string;
  /** The blocks or pages that it has left, where it counts them. */
  countdown: number | null;
}

export const phase: z.ZodType<Phase> = z
  .object({ type: z.string(), value: z.unknown().optional() })
  .transform(({ type, value }) => ({ name: type, countdown: typeof value === 'number' ? value : null }));

export function item<T>(
  pallet: string,
  name: string,
  schema: z.ZodType<T>,
  more: Pick<Item<T>, 'batch' | 'isLenient'> = {},
): Item<T> {
  return { pallet, name, schema, ...more };
}

export const LENIENT = { isLenient: true };

export const Staking = {
  activeEra: item('Staking', 'ActiveEra', z.object({ index: count, start: amount.optional() })),
  /** Each recent era with its first session. */
  bondedEras: item('Staking', 'BondedEras', z.array(z.tuple([count, count]))),
  validatorCount: item('Staking', 'ValidatorCount', count),
  nominatorsCounter: item('Staking', 'CounterForNominators', count),
  validatorsCounter: item('Staking', 'CounterForValidators', count),
  minNominatorBond: item('Staking', 'MinNominatorBond', amount),
  minValidatorBond: item('Staking', 'MinValidatorBond', amount),
  bonded: item('Staking', 'Bonded', account, LENIENT),
  ledger: item('Staking', 'Ledger', z.object({ stash: account, active: amount }), LENIENT),
  nominators: item('Staking', 'Nominators', z.object({ targets: z.array(account) }), LENIENT),
  validators: item('Staking', 'Validators', z.object({ commission: count, blocked: z.boolean() })),
};

/** Each is keyed by era, and `prefs` by validator too. */
export const Eras = {
  reward: item('Staking', 'ErasValidatorReward', amount),
  totalStake: item('Staking', 'ErasTotalStake', amount),
  points: item(
    'Staking',
    'ErasRewardPoints',
    z.object({ total: count, individual: z.array(z.tuple([account, count])) }),
    { batch: 32 },
  ),
  prefs: item('Staking', 'ErasValidatorPrefs', z.object({ commission: count })),
  pruningStep: item('Staking', 'EraPruningState', z.unknown()),
};
