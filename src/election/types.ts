/**
 * The engine's vocabulary. An id is an account in hex (`0x…`), which sorts as its bytes, or any
 * other text, which sorts as its UTF-8. Amounts are whole numbers of the smallest unit.
 */

/** Self-stake is one more voter, whose only target is its own id. */
export interface Voter {
  readonly id: string;
  readonly stake: bigint;
  readonly targets: readonly string[];
}

export type Candidate = string | { readonly id: string; readonly selfStake?: bigint };

/** Order matters: ties go to the earlier candidate, and balancing and reduction visit voters in order. */
export interface Election {
  readonly seats: number;
  readonly candidates: readonly Candidate[];
  readonly voters: readonly Voter[];
}

export type Algorithm = 'seq-phragmen' | 'phragmms';

/** Whose rounding steps turn weights into what the chain stores. */
export type Miner = 'signed' | 'unsigned' | 'classic';

export type WeightRule = 'chain' | 'load' | 'equal' | 'max-min';

export interface Recipe {
  algorithm: Algorithm;
  /** Balancing passes, at most. */
  iterations: number;
  reduce: boolean;
}

export interface ElectOptions extends Partial<Recipe> {
  /** Default `signed`. The other two have a recipe of their own: no balancing, reduced. */
  miner?: Miner;
  /** Default `chain`. */
  weights?: WeightRule;
  /** For `max-min`: how far below the certified bound the least support may be, as a fraction. */
  epsilon?: number;
  /** Also report each round. */
  trace?: boolean;
}

/** Scores compare in this order: higher, higher, lower. */
export interface Score {
  minimalStake: bigint;
  sumStake: bigint;
  sumStakeSquared: bigint;
}

export interface Backer {
  id: string;
  stake: bigint;
}

export interface Winner {
  id: string;
  total: bigint;
  own: bigint;
  /** Leaves out `own`. */
  backers: Backer[];
}

export interface Contender {
  id: string;
  /** Sequential Phragmén: the load, as a fraction of 2^128 − 1, lowest wins. PhragMMS: the cut, highest wins. */
  score: bigint;
  /** The score as an amount: the support that the candidate can count on in that round. */
  support: bigint;
}

export interface Round {
  round: number;
  winner: Contender;
  runnerUp: Contender | null;
}

/** No weights can give every one of `winners` more than `bound`: their approvers' budgets, shared equally. */
export interface MaxMinCertificate {
  winners: string[];
  bound: bigint;
}

export interface ElectionResult {
  /** In order of election. */
  winners: Winner[];
  score: Score;
  /** The recipe that was followed, with defaults filled in. */
  recipe: Recipe;
  rounds?: Round[];
  certificate?: MaxMinCertificate;
}
