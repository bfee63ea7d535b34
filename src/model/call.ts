// Call data as plain data, and the state beyond a snapshot that decides what it does. Amounts are in planck.
import type { AccountId, BlockRef } from './snapshot.js';

export const ROOT = 'root';

export interface CallRequest {
  hex: string;
  /** An account, or `ROOT`. */
  signer: AccountId;
}

interface Timepoint {
  height: number;
  index: number;
}

/** What `set_staking_configs` names. `null` removes a setting. Percentages are whole, and the commission is parts per billion. */
export interface StakingConfigs {
  minNominatorBond?: bigint | null;
  minValidatorBond?: bigint | null;
  maxNominators?: number | null;
  maxValidators?: number | null;
  chillThreshold?: number | null;
  minCommission?: number | null;
}

export type StakingAction =
  /** `payee` is an account, or `staked`, `stash`, `controller` or `none`. */
  | { kind: 'bond'; amount: bigint; payee: string }
  | { kind: 'bond-extra'; amount: bigint }
  | { kind: 'unbond'; amount: bigint }
  | { kind: 'rebond'; amount: bigint }
  | { kind: 'validate'; commission: number; blocked: boolean }
  | { kind: 'nominate'; targets: AccountId[] }
  | { kind: 'chill' }
  | { kind: 'kick'; nominators: AccountId[] }
  | { kind: 'chill-other'; stash: AccountId };

export type RootAction =
  | { kind: 'set-seats' | 'add-seats' | 'scale-seats'; number: number }
  | { kind: 'force-unstake'; stash: AccountId }
  /** `others` are the settings, in words, that have no bearing on an election. */
  | { kind: 'configure'; configs: StakingConfigs; others: string[] };

export type PoolAction =
  | { kind: 'pool-join'; pool: number; amount: bigint }
  | { kind: 'pool-bond-extra'; amount: bigint | 'rewards' }
  | { kind: 'pool-nominate'; pool: number; targets: AccountId[] }
  | { kind: 'pool-chill'; pool: number };

export type ListAction =
  { kind: 'rebag'; voter: AccountId } | { kind: 'put-in-front'; heavier: AccountId; lighter: AccountId };

export interface ProxyAction {
  kind: 'proxy';
  real: AccountId;
  delegate: AccountId;
  type: string | null;
  isAnnounced: boolean;
}

export interface MultisigAction {
  kind: 'multisig' | 'multisig-of-one';
  account: AccountId;
  threshold: number;
  others: AccountId[];
  timepoint: Timepoint | null;
  callHash: string;
  /** Whether `max_weight` is more than nothing. */
  allowsWeight: boolean;
}

type WrapperAction =
  | { kind: 'batch' | 'batch-all' | 'force-batch' | 'if-else' | 'with-weight' }
  | { kind: 'derivative'; index: number }
  | { kind: 'dispatch-as'; isFallible: boolean }
  | ProxyAction
  | MultisigAction;

export type Action =
  | StakingAction
  | RootAction
  | PoolAction
  | ListAction
  | WrapperAction
  /** `holds` names the calls inside it. */
  | { kind: 'not-modelled'; holds: string[] };

export interface Call {
  /** As a wallet shows it: `staking.bondExtra`. */
  name: string;
  hex: string;
  hash: string;
  /** Whom it would run as: an account, or `ROOT`. */
  origin: AccountId;
  action: Action;
  inner: Call[];
}

/** Each call, before those inside it. */
export const flattened = (calls: readonly Call[]): Call[] =>
  calls.flatMap((call) => [call, ...flattened(call.inner)]);

export interface Ledger {
  stash: AccountId;
  controller: AccountId;
  /** Oldest first, each with the era in which it unlocks. */
  unlocking: { value: bigint; era: number }[];
}

export interface PoolState {
  account: AccountId;
  state: string;
  depositor: AccountId;
  /** Its root and its nominator. */
  managers: AccountId[];
  members: number;
  points: bigint;
}

interface Approvals {
  /** `null` for one that is not on chain yet. */
  when: Timepoint | null;
  by: AccountId[];
}

export const approvalsKey = ({ account, callHash }: MultisigAction): string => `${account} ${callHash}`;

/** Only what the calls touch. */
export interface CallState {
  /** What each account could still bond. */
  spare: Map<AccountId, bigint>;
  ledgers: Ledger[];
  /** The length of each stored nomination, even one that is too long for the runtime to decode. */
  nominationCounts: Map<AccountId, number>;
  /** The era by which funds unlock. */
  era: number;
  bondingEras: number;
  maxUnlocking: number;
  chillThreshold: number | null;
  isListLocked: boolean;

  pools: Map<number, PoolState>;
  members: Map<AccountId, { pool: number; rewards: bigint }>;
  poolLimits: { minJoin: bigint; perPool: number; placesLeft: number; pointsPerPlanck: bigint };

  /** By the account that they act for, in the chain's order. */
  proxies: Map<AccountId, { delegate: AccountId; type: string; delay: number }[]>;
  /** By delegate, each with the blocks that have passed since. */
  announcements: Map<AccountId, { real: AccountId; callHash: string; age: number }[]>;
  approvals: Map<string, Approvals>;
  maxSignatories: number;
}

export interface ReadCalls {
  block: BlockRef;
  calls: Call[];
  state: CallState;
}
