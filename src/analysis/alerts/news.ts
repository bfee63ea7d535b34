import type { AccountId } from '../../model/snapshot.js';
import type { AlertKind } from './alert.js';
import type { Outlook, Prospect } from './outlook.js';

export interface News {
  kind: AlertKind;
  id: AccountId | null;
  hasPassed: boolean;
  /** It is of the era that the chain has since decided, and not of the coming one. */
  isDecided?: true;
}

type NewsOfAccount = Omit<News, 'id'>;

/** What is new in an outlook, and what to remember as said. A state that lasts is not said again in a later era. */
export function newsIn(now: Outlook, said: Outlook | null): { news: News[]; said: Outlook } {
  const news: News[] = [];
  const accounts: Outlook['accounts'] = {};
  if (now.isRejected !== (said?.isRejected ?? false))
    news.push({ kind: 'rejected', id: null, hasPassed: !now.isRejected });
  for (const [id, { hasSeat, wins, vote }] of Object.entries(now.accounts)) {
    const before = said?.accounts[id];
    const prospect = { hasSeat, wins, vote: vote ?? before?.vote ?? null };
    const isSameEra = said?.era === now.era;
    const seats = [
      ...(before && !isSameEra ? newsOfDecision(prospect, before) : []),
      ...newsOfSeat(prospect, isSameEra ? before : undefined),
    ];
    // That a validator has chilled is already the cause of its lost seat.
    const isImplied = prospect.vote === 'idle' && hasSeat === true && !wins;
    const wasImplied = before?.vote === 'idle' && before.hasSeat === true && !before.wins;
    const votes = isImplied || (wasImplied && prospect.vote === 'counts') ? [] : newsOfVote(prospect, before);
    news.push(...[...seats, ...votes].map((each) => ({ ...each, id })));
    accounts[id] = prospect;
  }
  return { news, said: { ...now, accounts } };
}

const moveTo = (wins: boolean): AlertKind => (wins ? 'seat-gained' : 'seat-lost');

function newsOfSeat({ hasSeat, wins }: Prospect, before: Prospect | undefined): NewsOfAccount[] {
  if (wins === (before?.wins ?? hasSeat ?? wins)) return [];
  const hasPassed = wins === hasSeat;
  return [{ kind: moveTo(hasPassed ? !wins : wins), hasPassed }];
}

/** A miner may choose other winners than ours, and a watch that was down has not seen the frozen input. */
function newsOfDecision({ hasSeat }: Prospect, before: Prospect): NewsOfAccount[] {
  if (hasSeat === null) return [];
  return newsOfSeat({ ...before, wins: hasSeat }, before).map((each) => ({ ...each, isDecided: true }));
}

function newsOfVote({ vote }: Prospect, before: Prospect | undefined): NewsOfAccount[] {
  const was = before?.vote ?? 'counts';
  if (vote === null || vote === was) return [];
  if (vote !== 'counts') return [{ kind: vote, hasPassed: false }];
  return was === 'counts' ? [] : [{ kind: was, hasPassed: true }];
}
