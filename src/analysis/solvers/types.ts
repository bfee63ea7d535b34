import type { Election, ElectionResult, Miner } from '../../election/types.js';
import type { Progress } from '../../messages/progress.js';

export interface OptimizeSettings {
  seconds: number;
  /** Ends the search, which then gives its best so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Its amounts are votes. */
export interface Optimum {
  /** Strongest winner first. Its `recipe` is that of the ordinary run, apart from `reduce`. */
  result: ElectionResult;
  /** No solution has a greater least support. */
  bound: bigint;
  /** No other winners do better, to within `TOLERANCE` and the chain's rounding. */
  isBest: boolean;
  ended: 'finished' | 'time' | 'interrupted' | 'failed';
  /** Why the search failed, if it did. The result and the bound still hold. */
  failure?: string;
}

/** The search is over once the bound is within one part in this many of the best. */
const TOLERANCE = 100_000n;

export const isClosed = (reached: bigint, bound: bigint): boolean => bound <= reached + reached / TOLERANCE;

/** What a solution must keep to. */
export interface SolutionRules {
  miner: Miner;
  maxBackers: number;
  maxBackersPerPage: number;
  /** By voter. */
  pageOf: readonly number[];
}

/** Plain data, so that it can be sent to a thread. */
export interface SearchTask {
  election: Election;
  rules: SolutionRules;
  /** The candidates to start from, by index. */
  start: readonly number[];
  /** What is known without a search. */
  bound: bigint;
  seconds: number;
}

export type Solution = Pick<ElectionResult, 'winners' | 'score'> & {
  isReduced: boolean;
  /** It lost backers to the chain's bounds on them. */
  isTrimmed?: boolean;
};

/** A better solution, a lower bound, or a least support that some winners reach before rounding and trimming. */
export type Discovery = { solution: Solution } | { bound: bigint } | { reached: bigint; isTrimmed?: boolean };

/** Runs `search` where it can be ended at once. Settles when the search ends or fails, or on `signal`. */
export type Searcher = (
  task: SearchTask,
  onDiscovery: (discovery: Discovery) => void,
  signal: AbortSignal,
) => Promise<void>;
