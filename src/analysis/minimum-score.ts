import type { Score } from '../election/types.js';
import type { Notice } from '../messages/notice.js';
import type { Snapshot } from '../model/snapshot.js';
import { beatsMinimumScore } from './rejection.js';

/** For an answer about one account or plan. `scoreOf` runs the election, and is called only if there is a floor. */
export function floorWarnings({ minimumScore }: Snapshot, scoreOf: () => Score): Notice[] {
  if (!minimumScore || beatsMinimumScore(scoreOf(), minimumScore)) return [];
  const message =
    'As things stand the chain would reject this election, whose score is under MinimumScore. See predict.';
  return [{ code: 'below-minimum-score', message }];
}
