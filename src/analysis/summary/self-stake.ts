// Self-stake queues for a place in the input like any other vote, and can miss the cut.
import type { Winner } from '../../election/types.js';
import type { Notice } from '../../messages/notice.js';
import { counted, firstFew } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import type { Staker } from '../../model/snapshot.js';
import { Rerun, winnerIds } from '../rerun/rerun.js';
import type { PreparedElection } from '../run/prepared-election.js';

/** Some miss the cut in nearly every era, so this is a caveat only where it costs a seat. */
export function selfStakeNotices(
  prepared: PreparedElection,
  winners: readonly Winner[],
  cut: readonly Staker[],
): Notice[] {
  if (cut.length === 0) return [];
  const spell = spellerFor(prepared.snapshot);
  const unseated = wouldWinWith(prepared, winners, cut);
  const who = cut.length === 1 ? spell(cut[0].id) : counted(cut.length, 'candidate');
  const fact = `The own stake of ${who} missed the cut of the voter list`;
  if (unseated.length === 0)
    return [{ code: 'self-stake-cut', message: `${fact}, and counts for nothing.`, level: 'detail' }];
  const message = `${fact}. With it, ${firstFew(unseated.map(spell))} would win.`;
  return [{ code: 'self-stake-cut', message }];
}

function wouldWinWith(
  prepared: PreparedElection,
  winners: readonly Winner[],
  cut: readonly Staker[],
): string[] {
  // A second run of PhragMMS would double the time of the whole answer.
  if (prepared.method.recipe.algorithm !== 'seq-phragmen') return [];
  const rerun = new Rerun(prepared);
  const seated = new Set([...winners.map(({ id }) => id), ...winnerIds(prepared)]);
  const voters = cut.map(({ id, stake }) => ({ id, stake, targets: [id] }));
  return rerun.winners({ voters, ignoresCut: true }).filter((id) => !seated.has(id));
}
