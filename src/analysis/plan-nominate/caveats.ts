// What a nomination plan must say beside its list.
import type { NoticeCode } from '../../messages/catalogue.js';
import type { Notice } from '../../messages/notice.js';
import { counted, firstFew } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { recordCaveats } from '../record/caveats.js';
import { returnCaveats } from '../record/stake-return.js';
import { blockedIn, changeSinceFreeze, chilledSinceFreeze } from '../state/today.js';
import { DROPOUTS, type Goal } from './eligible.js';
import type { ChosenList, Search } from './search.js';

function about(snapshot: Snapshot, ids: readonly AccountId[], code: NoticeCode, start: string): Notice[] {
  return ids.length > 0 ? [{ code, message: `${start}: ${firstFew(ids.map(spellerFor(snapshot)))}.` }] : [];
}

/** Nobody on the user's own list is passed over in silence. */
export function listWarnings(
  { planner: { snapshot, prepared }, nominator, judge }: Search,
  listed: readonly AccountId[],
  targets: readonly AccountId[],
): Notice[] {
  const { candidateIndex } = prepared.election;
  const [blocked, chilled] = [blockedIn(snapshot), chilledSinceFreeze(snapshot)];
  const warningOf = (code: NoticeCode, fault: string, hasFault: (id: AccountId) => boolean): Notice[] =>
    about(snapshot, listed.filter(hasFault), code, `These listed validators ${fault}`);
  const isClosed = (id: AccountId): boolean => blocked.has(id) && !nominator.currentTargets.includes(id);
  const isPassedOver = (id: AccountId): boolean => judge.concerns.has(id) && !targets.includes(id);
  return [
    ...warningOf('not-a-candidate', 'are not candidates', (id) => !candidateIndex.has(id)),
    ...warningOf('blocked-validator', 'have blocked new nominations', isClosed),
    ...warningOf('chilled-since-freeze', 'have chilled since the freeze', (id) => chilled.has(id)),
    ...warningOf('poor-record', 'have a poor record', isPassedOver),
  ];
}

export function accountWarnings(
  { planner: { snapshot }, nominator }: Search,
  dropped: readonly AccountId[],
): Notice[] {
  const blocked = blockedIn(snapshot);
  const warnings = about(
    snapshot,
    dropped.filter((id) => blocked.has(id)),
    'drops-blocked-validator',
    'Dropping a validator that blocks new nominations cannot be undone, and the plan drops',
  );
  const then = changeSinceFreeze(snapshot, nominator.id)?.then;
  if (!then || then.role === 'idle' || then.stake === nominator.stake) return warnings;
  const message = `The bond has changed since the freeze. Lists were tried with the ${describeAmount(then.stake, snapshot.token)} that the frozen input holds.`;
  return [...warnings, { code: 'changed-since-freeze', message }];
}

/** Where a list is idle or fragile, why no better one was chosen. */
export function fewChoicesWarnings(
  { allowed }: Search,
  { list, tried }: ChosenList,
  isActive: boolean,
  survivesDropouts: number,
): Notice[] {
  if (survivesDropouts >= DROPOUTS) return [];
  const eligible = tried.winners.filter(({ id }) => allowed.has(id)).length;
  const isKept = [...list.values()].every((reason) => reason === 'kept');
  const risk = `The stake can go idle if ${survivesDropouts + 1} of these validators ${survivesDropouts === 0 ? 'drops' : 'drop'} out.`;
  const cause =
    eligible <= DROPOUTS
      ? `Only ${counted(eligible, 'winner meets', 'winners meet')} the conditions.`
      : isKept
        ? 'No longer list that was tried pays as well.'
        : 'No other winner is both sound and pays nearly as well.';
  const idle = tried.winners.some(({ id }) => list.has(id))
    ? 'Some of these validators win, but the election puts none of the stake on them.'
    : `${eligible === 0 ? 'No winner meets the conditions' : 'Every winner that meets the conditions has done poorly'}, and this stake elects none of the waiting candidates that were tried.`;
  return [{ code: 'few-choices', message: isActive ? `${risk} ${cause}` : idle }];
}

export function recordWarnings(
  { planner: { snapshot }, nominator, judge }: Search,
  goal: Goal,
  targets: readonly AccountId[],
): Notice[] {
  const poor = about(
    snapshot,
    targets.filter((id) => judge.concerns.has(id)),
    'poor-record',
    'This goal goes by no record, and these targets have a poor one',
  );
  if (judge.model) return [...poor, ...returnCaveats([nominator.id], snapshot)];
  if (goal === 'weakest') return poor;
  const grounds = snapshot.validators.length > 0 ? 'support and commission' : 'support';
  return recordCaveats(snapshot).map(({ code, message }) => ({
    code,
    message: `The choice goes by ${grounds} alone. ${message}`,
  }));
}
