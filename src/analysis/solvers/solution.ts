import type { IndexedElection } from '../../election/numeric/indexed.js';
import { toExposures } from '../../election/rounding/exposures.js';
import { roundAsMiner } from '../../election/rounding/miner.js';
import { compareScores, hasEdge } from '../../election/score.js';
import type { Allocation } from '../../election/weights/allocation.js';
import { balance } from '../../election/weights/balance.js';
import type { PreparedElection } from '../run/prepared-election.js';
import { trimBackers } from './backer-limits.js';
import type { Solution, SolutionRules } from './types.js';

/** These even out the stronger winners, for the sum of squares. No pass lowers the least support. */
const EVENING_PASSES = 30;

export function rulesOf({ snapshot: { input, limits }, election, method }: PreparedElection): SolutionRules {
  const pages = input?.pageSizes.flatMap((size, page) => Array<number>(size).fill(page)) ?? [];
  const pageById = new Map(input?.voters.map(({ id }, at) => [id, pages[at]]));
  return {
    miner: method.miner,
    maxBackers: limits.maxBackers ?? Infinity,
    maxBackersPerPage: limits.maxBackersPerPage ?? Infinity,
    pageOf: election.voters.map(({ id }) => pageById.get(id) ?? 0),
  };
}

/** Takes max-min weights to what the chain would store: reduced, rounded, and within the bounds on backers. */
export function solutionOf(
  winners: readonly number[],
  allocation: Allocation,
  rules: SolutionRules,
): Solution {
  balance(allocation, allocation.supports(), EVENING_PASSES);
  allocation.dropEmptyEdges();
  roundAsMiner(allocation, rules.miner, true);
  const isTrimmed = trimBackers(allocation, rules);
  if (isTrimmed) roundAsMiner(allocation, rules.miner, true);
  return { ...toExposures({ winners: [...winners], allocation }), isReduced: true, isTrimmed };
}

/** Positive if `a` is better. A score leaves out a winner with no backing, so seats filled come first. */
export const compareSolutions = (a: Solution, b: Solution): number =>
  a.winners.filter(hasEdge).length - b.winners.filter(hasEdge).length ||
  compareScores(a.score, b.score) ||
  Number(a.isReduced) - Number(b.isReduced);

/** The candidates that any stake approves. */
export const backedCandidates = ({ candidateIds, approvals }: IndexedElection): number[] =>
  [...candidateIds.keys()].filter((candidate) => !approvals.isZero(candidate));
