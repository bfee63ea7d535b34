import type { Backer, Score, Voter } from '../election/types.js';
import type { AccountId } from './account-id.js';
import type { StakingRecord } from './record.js';

export type { AccountId };

export interface BlockRef {
  number: number;
  hash: string;
}

/** The latest time that a `Date` can hold, in milliseconds since 1970. */
export const MAX_BLOCK_TIME = 8.64e15;

export interface Token {
  symbol: string;
  decimals: number;
}

export type StakingKind = 'async' | 'classic' | 'single-block';

export type EraStatus = 'projected' | 'frozen' | 'decided' | 'offline';

export interface ChainInfo {
  name: string;
  specName: string;
  specVersion: number;
  genesisHash: string;
  staking: StakingKind;
  /** Made-up stakers, as in the bundled samples. */
  synthetic: boolean;
}

/** `null` where the source sets no such limit, or does not say. */
export interface Limits {
  pages: number;
  votersPerPage: number | null;
  maxCandidates: number | null;
  maxNominations: number | null;
  /** How many pages, from the head of the queue, the collators' own solution covers. */
  unsignedPages: number | null;
  maxBackersPerPage: number | null;
  maxBackers: number | null;
  exposurePageSize: number | null;
  minNominatorBond: bigint | null;
  minValidatorBond: bigint | null;
  /** Planck per vote: 1, except on a classic chain whose issuance passes 2^64. */
  voteFactor: bigint;
}

/** What the solver is given. Stakes are votes; self-stake is a voter whose only target is itself. */
export interface ElectionInput {
  /** `null` only for a peer's file that names no seat count. */
  seats: number | null;
  candidates: AccountId[];
  /** Page 0 first, so the head of the queue is at the start of the last page. */
  voters: Voter[];
  pageSizes: number[];
}

export type Role = 'nominator' | 'validator' | 'idle';

export interface Staker {
  id: AccountId;
  /** The active bond, in planck. */
  stake: bigint;
  role: Role;
  /** A nominator's nominations as stored; otherwise empty. */
  targets: AccountId[];
}

export interface QueuedStaker extends Staker {
  /** The upper threshold, in votes, of the bag that holds it; `null` with no bags list. */
  bag: bigint | null;
}

export interface ValidatorPrefs {
  id: AccountId;
  /** Parts per billion. */
  commission: number;
  blocked: boolean;
}

/**
 * Why a staker has no place in the input. `changed-in-freeze`: the state before the freeze would
 * have let it in, but the frozen pages lack it.
 */
export type LeftOutReason =
  'below-cut' | 'no-stake' | 'no-role' | 'no-targets' | 'not-in-list' | 'changed-in-freeze';

export interface LeftOut {
  id: AccountId;
  reason: LeftOutReason;
}

/** The staking state that an input is built from. */
export interface StakingState {
  /** For a frozen input, the last block before the freeze began. */
  block: BlockRef;
  /** The whole voter list, in the order that the chain walks it. */
  queue: QueuedStaker[];
  /** The chain's own count of the list, which bounds a page. */
  listSize: number;
  /** Accounts with a role or a ledger that the walk does not reach, in order of id. */
  unlisted: Staker[];
  /** Ascending, in votes; `null` with no bags list. */
  bagThresholds: bigint[] | null;
  leftOut: LeftOut[];
  /** The stashes that still have a separate controller, if there are any. */
  controllers?: Signer[];
}

interface ExposurePage {
  total: bigint;
  backers: Backer[];
}

/** As the chain stores it, in planck, with nothing added up or corrected. */
export interface Exposure {
  id: AccountId;
  total: bigint;
  own: bigint;
  /** Both `null` in the older layout, which is read as one page. */
  nominatorCount: number | null;
  pageCount: number | null;
  pages: ExposurePage[];
}

/**
 * Who made an era's result. `miner` is a signed or an unsigned one. `fallback` is the runtime's own
 * election for want of a solution, and `runtime` that of a chain with no election pallet.
 */
export const ORIGINS = ['miner', 'governance', 'fallback', 'runtime', 'relay', 'genesis'] as const;

export type Origin = (typeof ORIGINS)[number];

interface EraOutcome {
  /** In order of id. */
  exposures: Exposure[];
  /** The score that the chain accepted, if it is still to be had. */
  queuedScore: Score | null;
  /** `null` where it cannot be told. A file of format 1 lacks it. */
  origin?: Origin | null;
}

export interface DecidedSet {
  era: number;
  /** Totals are in planck. */
  winners: { id: AccountId; total: bigint }[];
}

/** What decides whether the chain would take a staking call. `null` where it sets no such limit. */
export interface StakingRules {
  existentialDeposit: bigint;
  /** Unlike those in `Limits`, these are today's even for a decided era. */
  minNominatorBond: bigint;
  minValidatorBond: bigint;
  /** Otherwise the staker must chill first. `null` for a runtime of which this is not known. */
  chillsOnFullUnbond: boolean | null;
  maxNominators: number | null;
  maxValidators: number | null;
  /** The chain's own counts, which it holds against those limits. */
  nominatorCount: number;
  validatorCount: number;
  /** Parts per billion. */
  minCommission: number;
  maxCommission: number | null;
  /** What governance asks for. A classic chain fills no more seats than it has candidates. */
  wantedSeats: number;
  maxSeats: number | null;
}

export interface Pool {
  /** Its bonded account. */
  id: AccountId;
  isDestroying: boolean;
  depositorStake: bigint;
}

export interface Pools {
  /** The greater of `MinCreateBond` and `MinJoinBond`. */
  minDeposit: bigint;
  /** In order of id. */
  all: Pool[];
  /** Who may set each one's nominations: its nominator, or else its root. */
  signers?: Signer[];
}

export interface Signer {
  id: AccountId;
  signer: AccountId;
}

/** The first two bytes, in hex, of each call that a plan can need and the runtime has. */
export type CallIndices = Partial<
  Record<'bond' | 'bondExtra' | 'unbond' | 'nominate' | 'poolNominate' | 'batchAll', string>
>;

/** How staking stands at a block after the input was frozen. */
export interface SinceFreeze {
  block: BlockRef;
  /** Those who are not as they were, in order of id. One that has left is idle, with no stake. */
  stakers: Staker[];
  /** All of them, in the chain's key order. */
  validators: ValidatorPrefs[];
}

/** Estimates from the chain's own schedule, counted from the snapshot's block. `null` where it cannot be told. */
export interface Schedule {
  /** Only for a projected era: how long a change can still count for it. */
  secondsToFreeze: number | null;
  /** Until the active era ends, where the next is decided already. */
  secondsToNextEra: number | null;
}

export interface Overrun {
  /** From the block that planned the era to the one that decided it. */
  blocks: number;
  usualBlocks: number;
  /** Its first round ended with no result, after which only governance can start another. */
  wasStuck: boolean;
}

export interface Identity {
  id: AccountId;
  name: string | null;
  /** The account whose sub it is. */
  parent: AccountId | null;
  verified: boolean;
}

/** All that any command needs to answer questions on one era. */
export interface Snapshot {
  /** `null` for a file with no chain behind it. */
  chain: ChainInfo | null;
  token: Token | null;
  /** `null` where accounts have no SS58 form, or the source names no prefix. */
  ss58Prefix: number | null;
  era: number | null;
  status: EraStatus;
  /** The pinned block. For a decided era, the block at which its exposures were read. */
  block: BlockRef | null;
  activeEra: number | null;
  /** The election pallet's round for this era. */
  round: number | null;
  /** Its phase at `block`. */
  phase: string | null;
  limits: Limits;
  /** `null` for a decided era whose frozen input is not to be had; `notes` says why. */
  input: ElectionInput | null;
  /** `null` if the node has discarded that block, or the source has no queue. */
  staking: StakingState | null;
  /** In the chain's key order. Empty where the source has none. */
  validators: ValidatorPrefs[];
  /** The nomination pools' pallet id in hex, from which a pool's account follows. */
  poolsPalletId: string | null;
  /** The floor that a solution for this era has, or had, to beat. */
  minimumScore: Score | null;
  /** The best solution accepted so far, while the election is open. */
  queuedScore: Score | null;
  /** The latest set decided before this era. */
  previous: DecidedSet | null;
  outcome: EraOutcome | null;
  /** What a reader of this snapshot should be told, one sentence each. */
  notes: string[];
  /** How a plain election wrote its addresses, by account. */
  spellings: Record<AccountId, string>;

  // The sections below came with format 2. Each is absent where the source does not say.
  rules?: StakingRules;
  pools?: Pools;
  callIndices?: CallIndices;
  /** For a frozen era, and for the latest that is decided if anything has changed. */
  sinceFreeze?: SinceFreeze;
  /** Stakers who came while the voter list was locked, and whom the chain will list by itself. */
  pendingInList?: AccountId[];
  /** No election is running for this era, and governance must act. */
  isStuck?: boolean;
  /** While the election is open, who made the result that the chain has queued or is exporting. */
  queuedOrigin?: Origin;
  /** For a decided era whose input was saved before the export, and so may have been taken again since. */
  inputSavedAt?: BlockRef;
  /** The eras that had ended by `block`. It is read only for a question that needs it. */
  record?: StakingRecord;
  /** The validators that have an identity or a parent, and those parents, in order of id. As of the read, not `block`. */
  identities?: Identity[];

  // These came with format 3.
  /** When `block` was made, in milliseconds since 1970. */
  blockTime?: number;
  /** Absent for a decided era, and where neither time can be told. */
  schedule?: Schedule;
  /** For a decided era whose election ran over. Only a node with its blocks can tell. */
  overrun?: Overrun;
  /** The active era's winners, where that era is earlier than `previous`. */
  active?: DecidedSet;
}

/** A decided era, and the same era as it was projected about an era earlier. */
export interface PastEra {
  before: Snapshot;
  decided: Snapshot;
}
