import { compareScores } from '../election/score.js';
import type { Score } from '../election/types.js';
import type { Notice } from '../messages/notice.js';
import type { Snapshot } from '../model/snapshot.js';

/** A score with no support behind it has the highest least support there is, which fools no chain. */
export const beatsMinimumScore = (score: Score, floor: Score): boolean =>
  score.sumStake > 0n && compareScores(score, floor) > 0;

/** For an answer about one account or plan. `scoreOf` runs the election, and is called only if there is a floor. */
export function floorWarnings({ minimumScore }: Snapshot, scoreOf: () => Score): Notice[] {
  if (!minimumScore || beatsMinimumScore(scoreOf(), minimumScore)) return [];
  const message =
    'As things stand the chain would reject this election, whose score is under MinimumScore. See predict.';
  return [{ code: 'below-minimum-score', message }];
}
