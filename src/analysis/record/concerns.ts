import { BILLION } from '../../election/rounding/shares.js';
import type { AccountId } from '../../model/snapshot.js';
import { isFailing, isOffline, type ReturnModel } from './return-model.js';
import { trackRecordsOf, type RecordScope, type TrackRecord } from './track-record.js';

/** What in a validator's record speaks against naming it. */
export type Concern = 'slashed' | 'offline' | 'low-points' | 'raised-commission';

/** Expected points under this are poor. They are shrunk already, so a few unlucky eras do not count. */
const POOR_POINTS = 0.85;

/** A commission that has been this much above today's may well be again. */
const RAISE = BILLION / 10;

/** The gravest first. */
export function concernsOf(id: AccountId, track: TrackRecord, model: ReturnModel | null): Concern[] {
  const concerns: Concern[] = track.slashes.some(({ fraction }) => fraction > 0) ? ['slashed'] : [];
  if (!model) return concerns;
  if (isOffline(track)) concerns.push('offline');
  else if (isFailing(track) || model.expectedPoints(id) < POOR_POINTS) concerns.push('low-points');
  if (track.commission !== null && model.expectedCommission(id) > track.commission + RAISE)
    concerns.push('raised-commission');
  return concerns;
}

/** The gravest concern of each validator that has one. */
export function concernsIn(snapshot: RecordScope, model: ReturnModel | null): Map<AccountId, Concern> {
  const concerns = new Map<AccountId, Concern>();
  for (const [id, track] of trackRecordsOf(snapshot) ?? []) {
    const gravest = concernsOf(id, track, model).at(0);
    if (gravest) concerns.set(id, gravest);
  }
  return concerns;
}
