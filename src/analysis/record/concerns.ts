import { BILLION } from '../../election/rounding/shares.js';
import type { AccountId } from '../../model/snapshot.js';
import { isFailing, isOffline, type ReturnModel } from './return-model.js';
import { trackRecordsOf, type RecordScope } from './track-record.js';

/** What in a validator's record speaks against naming it. */
export type Concern = 'slashed' | 'offline' | 'low-points' | 'raised-commission';

/** Expected points under this are poor. They are shrunk already, so a few unlucky eras do not count. */
const POOR_POINTS = 0.85;

/** A commission that has been this much above today's may well be again. */
const RAISE = BILLION / 10;

/** The gravest concern of each validator that has one. */
export function concernsIn(snapshot: RecordScope, model: ReturnModel | null): Map<AccountId, Concern> {
  const concerns = new Map<AccountId, Concern>();
  for (const [id, track] of trackRecordsOf(snapshot) ?? []) {
    if (track.slashes.some(({ fraction }) => fraction > 0)) concerns.set(id, 'slashed');
    else if (!model) continue;
    else if (isOffline(track)) concerns.set(id, 'offline');
    else if (isFailing(track) || model.expectedPoints(id) < POOR_POINTS) concerns.set(id, 'low-points');
    else if (track.commission !== null && model.expectedCommission(id) > track.commission + RAISE)
      concerns.set(id, 'raised-commission');
  }
  return concerns;
}
