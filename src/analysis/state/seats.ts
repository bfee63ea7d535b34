import type { Snapshot } from '../../model/snapshot.js';
import { isAsync } from './staking-limits.js';

/** A classic chain fills no more seats than it has candidates. */
export const capsSeats = (snapshot: Snapshot): boolean => snapshot.chain !== null && !isAsync(snapshot);

const CAPPED = 'This chain fills no more seats than it has candidates';

export const seatsCapped = (seats: number | undefined, wanted: number | undefined): string =>
  `${CAPPED}, so there are ${seats}, not ${wanted}.`;

/** As a change of seats would leave it, except that a decided era keeps its outcome, to compare with. */
export function withSeats(snapshot: Snapshot, wanted: number | undefined): Snapshot {
  const { input, rules } = snapshot;
  if (wanted === undefined || !input) return snapshot;
  const seats = capsSeats(snapshot) ? Math.min(wanted, input.candidates.length) : wanted;
  const notes = snapshot.notes.filter((note) => !note.startsWith(CAPPED));
  return {
    ...snapshot,
    input: { ...input, seats },
    ...(rules && { rules: { ...rules, wantedSeats: wanted } }),
    notes: seats < wanted ? [...notes, seatsCapped(seats, wanted)] : notes,
  };
}
