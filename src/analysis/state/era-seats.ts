// On Polkadot the next era is decided for most of the day, so a validator's seat is a matter of three eras.
import type { AccountId, EraStatus, Snapshot } from '../../model/snapshot.js';

export interface EraSeat {
  era: number;
  status: EraStatus | 'active';
  hasSeat: boolean;
}

/** From the active era to the snapshot's own, in which it `wins` or not. An era that the source lacks is left out. */
export function eraSeatsOf(snapshot: Snapshot, id: AccountId, wins: boolean): EraSeat[] {
  const { era, status, activeEra, active, previous } = snapshot;
  if (era === null) return [];
  const earlier = [active, previous].flatMap((set): EraSeat | [] =>
    set && activeEra !== null && set.era >= activeEra
      ? {
          era: set.era,
          status: set.era === activeEra ? 'active' : 'decided',
          hasSeat: set.winners.some((winner) => winner.id === id),
        }
      : [],
  );
  return [...earlier, { era, status: era === activeEra ? 'active' : status, hasSeat: wins }];
}

/** The first era with no seat after one with a seat. */
export const eraOfLoss = (eras: readonly EraSeat[]): EraSeat | undefined =>
  eras.find(({ hasSeat }, at) => !hasSeat && eras[at - 1]?.hasSeat);
