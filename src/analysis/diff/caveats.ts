import type { NoticeCode } from '../../messages/catalogue.js';
import type { Notice } from '../../messages/notice.js';
import { firstFew } from '../../messages/words.js';
import type { Role, Snapshot } from '../../model/snapshot.js';
import { departureCaveats, type EraResult } from '../run/era-result.js';
import { missingFrom } from '../run/prepared-election.js';
import { provenanceOf } from '../run/provenance.js';
import type { Reason, SeatCauses } from './causes.js';
import { MOST_CAUSES } from './search.js';

/** What each reason other than a list of causes does and does not claim. */
const MEANINGS: Record<Exclude<Reason, 'changes' | 'no-input'>, string> = {
  'many-changes': `"Many small changes" move the seat together, and no list of ${MOST_CAUSES} or fewer was found. The search does not prove that there is none.`,
  'old-solver': `"The old era's solver": our run of the old input gives the new result already, so no change was needed.`,
  'new-solver': `"A change of solver": solved as the old input is, the new one does not move that seat.`,
  'voter-list':
    'The new input moves a seat that the changes of stake, targets and candidates do not. A scenario cannot reorder the voter list or change its limits.',
  unfinished: 'The search for some causes reached its limit of work.',
};

export function diffCaveats(
  older: Snapshot,
  newer: Snapshot,
  { ours, result }: EraResult,
  seats: readonly SeatCauses[],
  accounts: readonly { id: string; role: Role }[] = [],
): Notice[] {
  const departs = older.input !== null && missingFrom(ours.winners, result.winners).length > 0;
  const meanings = [...new Set(seats.map(({ reason }) => reason))].flatMap((code) =>
    code === 'changes' || code === 'no-input' ? [] : { code, message: MEANINGS[code] },
  );
  const forced = seats.flatMap(({ id, ignoreRules }) => (ignoreRules ? id : []));
  const strangers = accounts.flatMap(({ id, role }) => (role === 'idle' ? id : []));
  return [
    ...provenanceOf(older).warnings.map((notice) => ({
      ...notice,
      message: `Of the old snapshot: ${notice.message}`,
    })),
    ...gapsIn(older, 'old'),
    ...gapsIn(newer, 'new'),
    ...(departs ? departureCaveats(older, ours) : []),
    ...meanings,
    ...about(forced, 'needs-ignore-rules', (ids) => `The old snapshot's rules refuse a cause for ${ids}.`),
    ...about(strangers, 'unknown-account', (ids) => `Neither election shows a part for ${ids}.`),
  ];
}

const about = (ids: readonly string[], code: NoticeCode, say: (ids: string) => string): Notice[] =>
  ids.length > 0 ? [{ code, message: say(firstFew(ids)) }] : [];

function gapsIn({ input, chain, staking }: Snapshot, which: string): Notice[] {
  if (!input) {
    const message = `The ${which} snapshot lacks its input, so causes and moves of stake are not known. Use an archive node, or a snapshot saved in time.`;
    return [{ code: 'input-missing', message }];
  }
  if (!chain || staking) return [];
  const message = `The ${which} snapshot lacks the queue, so a voter that enters or leaves the input may only have crossed the cut.`;
  return [{ code: 'queue-missing', message }];
}
