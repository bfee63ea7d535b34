// What the chain keeps of the pay of finished eras, as far as it concerns some accounts.
import type { EraLength } from './record.js';
import type { AccountId, BlockRef, Snapshot } from './snapshot.js';

/** How many eras are read, unless the user says. Each costs a scan of all its exposures. */
export const DEFAULT_REWARD_ERAS = 28;

/** How a runtime divides a validator's pay: to the nearest planck, or always rounding down. */
export type Split = 'nearest' | 'down';

export type RewardChain = Pick<Snapshot, 'chain' | 'token' | 'ss58Prefix' | 'poolsPalletId'>;

export interface RewardRequest {
  /** A pool's account depends on the chain, so they are named once it is known. */
  accountsOn(chain: RewardChain): AccountId[];
  /** A range with both its ends, or so many of the latest. */
  eras: { from: number; to: number } | { last: number };
}

/** Each page is claimed, and paid, on its own. */
export interface PayPage {
  page: number;
  /** That of all its backers. The validator's own stake is in no page. */
  total: bigint;
  /** Only the accounts that were asked about. */
  backers: { id: AccountId; stake: bigint }[];
  isClaimed: boolean;
}

export interface PaidValidator {
  id: AccountId;
  total: bigint;
  own: bigint;
  points: number;
  /** Parts per billion. */
  commission: number;
  incentiveWeight: bigint;
  /** All of them if the validator was asked about, and otherwise those that hold an account that was. */
  pages: PayPage[];
  /** Backers that an era from before paging left off its one page, and so never pays. */
  clipped: PayPage['backers'];
  /** Without one, nobody can claim for it. */
  hasLedger: boolean;
}

export interface IncentivePot {
  budget: bigint;
  /** Whether each weight is multiplied by the validator's points. */
  usesPoints: boolean;
  /** Over all validators, with their points if those count. */
  totalWeight: bigint;
}

export interface Moment {
  ms: number;
  isEstimated: boolean;
}

export interface PaidEra {
  era: number;
  /** For all stakers, without the incentive. */
  reward: bigint;
  totalStake: bigint;
  totalPoints: number;
  incentive: IncentivePot;
  /** Before paging, claims were kept in the validator's ledger, and went with it. */
  isPaged: boolean;
  length: EraLength | null;
  end: Moment | null;
  /** Those that were asked about, or that have a backer that was. */
  validators: PaidValidator[];
}

/** Amounts are planck, and the slope is in parts per billion. */
export interface IncentiveCurve {
  optimum: bigint;
  cap: bigint;
  slope: number;
}

/** An account as it stands today. */
export interface Earner {
  id: AccountId;
  isBonded: boolean;
  /** Without one, a payment that is claimed goes to nobody. */
  hasPayee: boolean;
  /** The number of the pool that it has joined. */
  memberOf: number | null;
  /** The pool whose stake it holds. Its commission is in parts per billion, after the chain's cap. */
  pool: { id: number; commission: number } | null;
}

export interface RewardHistory extends RewardChain {
  block: BlockRef;
  /** When `block` was made, in milliseconds since 1970. */
  blockTime?: number;
  notes: string[];
  split: Split;
  /** From this era on, pay comes out of a pot and is not minted. */
  firstPotEra: number | null;
  curve: IncentiveCurve | null;
  activeEra: number;
  /** In ms, where the chain has it. */
  activeEraStart: number | null;
  /** The latest era that is planned. Claims reach `historyDepth` eras back from it. */
  currentEra: number;
  historyDepth: number;
  eraLength: EraLength | null;
  /** Every finished era that the block holds whole, oldest first. */
  keptEras: number[];
  /** Those of them that were asked for. Never empty. */
  eras: PaidEra[];
  earners: Earner[];
}
