// What a small stake can expect. An era pays a validator by its points, whatever its support, and what is
// left after commission is shared by stake. All that is assumed about the future is here:
//
// - The network goes on paying as it did over the record, and the stake is too small to move any support.
// - A validator charges its highest recent commission, since it can raise it again before anyone can leave.
//   A cap that the chain has set since then holds it down, though never below what it charges today.
// - A few eras of points are mostly luck, so they are shrunk towards the average. A fall that luck cannot
//   explain is taken at its face value.
// - A candidate with no eras earns average points, at today's commission.
// - Slashes are not priced in, and every reward is claimed in time.
import { BILLION } from '../../election/rounding/shares.js';
import type { AccountId } from '../../model/snapshot.js';
import { networkRateOf, ratedEras, rateOf } from './network-rate.js';
import { trackRecordsOf, type RecordScope, type TrackRecord } from './track-record.js';

/** The average weighs as much as this many of a validator's own eras. */
const PRIOR_ERAS = 7;

/** Recent points below this are no luck. */
const FAILING = 2 / 3;

/** One era's points below this mean that it was down. */
const OFFLINE = 0.1;

export interface ReturnModel {
  /** Before commission, in percent a year. `null` if the length of an era is not known. */
  networkRate: number | null;
  /** The points that it is expected to earn, where 1 is the average. */
  expectedPoints(id: AccountId): number;
  /** The commission that it is expected to charge, in parts per billion. */
  expectedCommission(id: AccountId): number;
  /** Net of commission, where 1 is the network's rate. It needs no era length. `support` is in planck; none gives 0. */
  relativeReturn(id: AccountId, support: bigint): number;
  /** The same in percent a year. `null` with no `networkRate`. */
  expectedReturn(id: AccountId, support: bigint): number | null;
}

/** It earned next to nothing in the last era in which it was elected. */
export const isOffline = ({ latestPoints }: TrackRecord): boolean =>
  latestPoints !== null && latestPoints < OFFLINE;

/** Its recent points are lower than luck explains. */
export const isFailing = ({ recentPoints }: TrackRecord): boolean =>
  recentPoints !== null && recentPoints < FAILING;

/** `null` with no record, or with no finished era in it. */
export function returnModelOf(snapshot: RecordScope): ReturnModel | null {
  const { record } = snapshot;
  const tracks = trackRecordsOf(snapshot);
  const eras = record ? ratedEras(record) : [];
  const last = eras.at(-1);
  if (!record || !tracks || !last) return null;

  const networkRate = networkRateOf(record, eras);
  const paid = eras.reduce((sum, { reward }) => sum + Number(reward), 0);
  const earned = eras.reduce((sum, era) => sum + rateOf(era), 0);
  const { input } = snapshot;
  const seats = (input?.seats && Math.min(input.seats, input.candidates.length)) || last.winners.length;
  /** The support at which average points earn the network's rate. */
  const evenSupport = (earned > 0 ? paid / earned : Number(last.totalStake)) / seats;
  const cap = snapshot.rules?.maxCommission ?? BILLION;

  const expectedPoints = (id: AccountId): number => pointsToExpect(tracks.get(id));
  const expectedCommission = (id: AccountId): number => {
    const track = tracks.get(id);
    return track ? Math.max(track.commission ?? 0, Math.min(track.highestCommission, cap)) : 0;
  };
  const relativeReturn = (id: AccountId, support: bigint): number =>
    support > 0n
      ? ((1 - expectedCommission(id) / BILLION) * expectedPoints(id) * evenSupport) / Number(support)
      : 0;
  return {
    networkRate,
    expectedPoints,
    expectedCommission,
    relativeReturn,
    expectedReturn: (id, support) =>
      networkRate === null ? null : networkRate * relativeReturn(id, support),
  };
}

function pointsToExpect(track: TrackRecord | undefined): number {
  if (!track || track.points === null) return 1;
  const { points, recentPoints, latestPoints, erasElected } = track;
  const shrunk = (erasElected * points + PRIOR_ERAS) / (erasElected + PRIOR_ERAS);
  if (isOffline(track)) return Math.min(shrunk, latestPoints ?? 0);
  return isFailing(track) ? Math.min(shrunk, recentPoints ?? 0) : shrunk;
}
