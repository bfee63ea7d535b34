import { compareScores, hasEdge } from '../../election/score.js';
import type { ElectionResult, Score } from '../../election/types.js';
import { counted, grouped, percent } from '../../messages/words.js';
import { describeRoughly } from '../../model/amount.js';
import type { Snapshot } from '../../model/snapshot.js';
import type { PreparedElection } from './prepared-election.js';

/** Why the chain would not take a result. The message is a whole sentence. */
export interface Rejection {
  code: 'seats-unfilled' | 'below-minimum-score';
  message: string;
}

/** A score with no support behind it has the highest least support there is, which fools no chain. */
export const beatsMinimumScore = (score: Score, floor: Score): boolean =>
  score.sumStake > 0n && compareScores(score, floor) > 0;

/** For a result of our own. What the chain stored it has taken, whatever this would say. */
export function rejectionOf(
  { snapshot, election }: PreparedElection,
  { winners, score }: Pick<ElectionResult, 'winners' | 'score'>,
): Rejection | null {
  const { chain, minimumScore } = snapshot;
  const filled = winners.filter(hasEdge).length;
  // With no election pallet, nothing insists that every seat is filled.
  if (chain && chain.staking !== 'single-block' && filled < election.seats) {
    return rejected(
      'seats-unfilled',
      `only ${grouped(filled)} of ${counted(election.seats, 'seat')} can be filled, and it takes no solution that leaves one empty`,
    );
  }
  if (!minimumScore || beatsMinimumScore(score, minimumScore)) return null;
  return rejected('below-minimum-score', shortOfMinimum(snapshot, score, minimumScore));
}

function rejected(code: Rejection['code'], why: string): Rejection {
  return { code, message: `The chain would reject this result: ${why}.` };
}

function shortOfMinimum({ token, limits }: Snapshot, score: Score, minimum: Score): string {
  if (score.sumStake === 0n) return 'no winner has any support';
  const amount = (votes: bigint): string => describeRoughly(votes * limits.voteFactor, token);
  const gap = minimum.minimalStake - score.minimalStake;
  return gap > 0n
    ? `its least support, ${amount(score.minimalStake)}, is ${amount(gap)} (${percent(gap, minimum.minimalStake)}) short of MinimumScore, ${amount(minimum.minimalStake)}`
    : 'its least support only equals MinimumScore, and the rest of its score does not beat it';
}
