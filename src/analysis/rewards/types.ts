import type { Split } from '../../model/rewards.js';
import type { Provenance } from '../run/provenance.js';

/**
 * `expired` is too old to claim. `stranded` cannot be claimed while its validator has no ledger.
 * `unknown` is from before paging, when the record of a claim went with the ledger.
 */
export type ClaimStatus = 'claimed' | 'unclaimed' | 'expired' | 'stranded' | 'unknown';

/** Why an era, or one validator in it, paid nothing. */
export type NoPayReason =
  'not-exposed' | 'no-reward' | 'no-points' | 'clipped' | 'full-commission' | 'no-own-stake' | 'too-small';

/** What one claim pays the account. */
export interface PagePayment {
  page: number;
  amount: bigint;
  incentive: bigint;
  status: ClaimStatus;
}

export interface ValidatorPayment {
  validator: string;
  /** Without the incentive. */
  amount: bigint;
  incentive: bigint;
  /** Whether every page that pays the account has been claimed. */
  isClaimed: boolean;
  /** What the account had behind this validator. */
  stake: bigint;
  /** In percent. */
  commission: number;
  points: number;
  /** `null` unless `amount` is 0. */
  reason: NoPayReason | null;
  pages: PagePayment[];
}

export interface EraDate {
  /** ISO 8601, in UTC. */
  time: string;
  isEstimated: boolean;
}

export interface EraRewards {
  era: number;
  end: EraDate | null;
  stake: bigint;
  /** The sum of the amounts in `from`, claimed or not. The incentive comes on top. */
  total: bigint;
  incentive: bigint;
  /** What can be claimed now, with its incentive. */
  unclaimed: bigint;
  /** A claim is sure to be in time until this era starts, and is too late by its end. */
  claimBefore: { era: number; start: EraDate | null };
  isFromPot: boolean;
  /** Empty unless the era paid nothing. */
  reasons: NoPayReason[];
  from: ValidatorPayment[];
}

export interface PoolRewards {
  id: number;
  /** Today's, in percent. The chain keeps no earlier one. */
  commission: number;
  /** What that commission would take of `total`, and the rate that it would leave the members. */
  commissionAmount: bigint;
  membersRate: number | null;
}

/** Where a validator's own stake, in the last era that it served, stands on today's curve. */
export interface SelfStakeStanding {
  own: bigint;
  weight: bigint;
  optimum: bigint;
  cap: bigint;
  weightAtCap: bigint;
}

/** Its `era` is the last that was read. */
export interface Rewards extends Omit<Provenance, 'voteFactor'> {
  id: string;
  /** In the latest era that had its stake. `idle` if none did. */
  role: 'validator' | 'nominator' | 'idle';
  split: Split;
  /** Oldest first. */
  eras: EraRewards[];
  total: bigint;
  incentive: bigint;
  /** What can be claimed now, with its incentive. */
  unclaimed: bigint;
  /** What was earned and not claimed, and is expired or stranded. */
  unclaimable: bigint;
  /** All that it earned over its exposed stake, in the eras that had any: percent a year, not compounded. */
  rate: number | null;
  /** The same for all stake, before commission and without the incentive, over every era read. */
  networkRate: number | null;
  pool: PoolRewards | null;
  selfStake: SelfStakeStanding | null;
  /** Today. */
  isBonded: boolean;
  /** The pool that it is in today. What a pool pays its members is not counted here. */
  memberOf: number | null;
}
