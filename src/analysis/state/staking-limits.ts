import { greatest } from '../../election/numeric/amounts.js';
import { chillsOnFullUnbondIn } from '../../model/runtimes.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';

/** A snapshot's rules, with the mildest in place of any that it does not give. */
export interface StakingLimits {
  existentialDeposit: bigint;
  /** The least active bond with which to take a role, or to be `idle` with a bond at all. */
  leastBond: Record<'nominator' | 'validator' | 'idle', bigint>;
  chillsOnFullUnbond: boolean | null;
  maxNominations: number;
  maxNominators: number;
  maxValidators: number;
  minCommission: number;
  maxCommission: number;
  maxSeats: number;
}

/** Polkadot's limit, for a source that sets none. */
export const USUAL_MAX_TARGETS = 16;

const WHOLE_COMMISSION = 1_000_000_000;

export const isAsync = ({ chain }: Snapshot): boolean => chain?.staking === 'async';

export function stakingLimitsOf(snapshot: Snapshot): StakingLimits {
  const { chain, limits, rules } = snapshot;
  const existentialDeposit = rules?.existentialDeposit ?? (chain ? 1n : 0n);
  const nominator = greatest(existentialDeposit, (rules ?? limits).minNominatorBond ?? 0n);
  const validator = greatest(existentialDeposit, (rules ?? limits).minValidatorBond ?? 0n);
  const lesser = nominator < validator ? nominator : validator;
  return {
    existentialDeposit,
    leastBond: { nominator, validator, idle: isAsync(snapshot) ? lesser : existentialDeposit },
    chillsOnFullUnbond: rules ? rules.chillsOnFullUnbond : chain && chillsOnFullUnbondIn(chain),
    maxNominations: limits.maxNominations ?? Infinity,
    maxNominators: rules?.maxNominators ?? Infinity,
    maxValidators: rules?.maxValidators ?? Infinity,
    minCommission: rules?.minCommission ?? 0,
    maxCommission: rules?.maxCommission ?? WHOLE_COMMISSION,
    maxSeats: rules?.maxSeats ?? Infinity,
  };
}

/** A list of targets as `nominate` would store it. Their order can move a planck in the result. */
export function targetsAsStored(snapshot: Snapshot, targets: readonly AccountId[]): AccountId[] {
  if (isAsync(snapshot)) return [...new Set(targets)].sort();
  return snapshot.chain ? [...targets] : [...new Set(targets)];
}
