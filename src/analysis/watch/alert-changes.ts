import type { AccountId } from '../../model/snapshot.js';
import type { AlertKind } from './alert.js';
import type { Prospect, Prospects } from './prospects.js';

export interface AlertChange {
  kind: AlertKind;
  id: AccountId | null;
  hasPassed: boolean;
  /** It is of the era that the chain has since decided, and not of the coming one. */
  isDecided?: true;
}

type AccountChange = Omit<AlertChange, 'id'>;

/**
 * What has changed since `said`, and what to remember as said. A state that lasts is not said again in a later era.
 * `sitting` are the winners of the active era, where a later one is decided.
 */
export function alertChangesIn(
  now: Prospects,
  said: Prospects | null,
  sitting: ReadonlySet<AccountId> = new Set(),
): { news: AlertChange[]; said: Prospects } {
  const news: AlertChange[] = [];
  const accounts: Prospects['accounts'] = {};
  if (now.isRejected !== (said?.isRejected ?? false))
    news.push({ kind: 'rejected', id: null, hasPassed: !now.isRejected });
  for (const [id, { hasSeat, wins, vote }] of Object.entries(now.accounts)) {
    const before = said?.accounts[id];
    const prospect = { hasSeat, wins, vote: vote ?? before?.vote ?? null };
    const isSameEra = said?.era === now.era;
    const seats: AccountChange[] = [
      // To one that is newly watched, a seat that the chain has already taken is the first news.
      ...(!before && sitting.has(id) && hasSeat === false
        ? [{ kind: 'seat-lost', hasPassed: false, isDecided: true } as const]
        : []),
      ...(before && !isSameEra ? decisionChanges(prospect, before) : []),
      ...seatChanges(prospect, isSameEra ? before : undefined),
    ];
    // That a validator has chilled is already the cause of its lost seat.
    const isImplied = prospect.vote === 'idle' && hasSeat === true && !wins;
    const wasImplied = before?.vote === 'idle' && before.hasSeat === true && !before.wins;
    const votes =
      isImplied || (wasImplied && prospect.vote === 'counts') ? [] : voteChanges(prospect, before);
    news.push(...[...seats, ...votes].map((each) => ({ ...each, id })));
    accounts[id] = prospect;
  }
  return { news, said: { ...now, accounts } };
}

const moveTo = (wins: boolean): AlertKind => (wins ? 'seat-gained' : 'seat-lost');

function seatChanges({ hasSeat, wins }: Prospect, before: Prospect | undefined): AccountChange[] {
  if (wins === (before?.wins ?? hasSeat ?? wins)) return [];
  const hasPassed = wins === hasSeat;
  return [{ kind: moveTo(hasPassed ? !wins : wins), hasPassed }];
}

/** A miner may choose other winners than ours, and a watch that was down has not seen the frozen input. */
function decisionChanges({ hasSeat }: Prospect, before: Prospect): AccountChange[] {
  if (hasSeat === null) return [];
  return seatChanges({ ...before, wins: hasSeat }, before).map((each) => ({ ...each, isDecided: true }));
}

function voteChanges({ vote }: Prospect, before: Prospect | undefined): AccountChange[] {
  const was = before?.vote ?? 'counts';
  if (vote === null || vote === was) return [];
  if (vote !== 'counts') return [{ kind: vote, hasPassed: false }];
  return was === 'counts' ? [] : [{ kind: was, hasPassed: true }];
}
