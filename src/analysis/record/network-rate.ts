import type { RecordedEra, StakingRecord } from '../../model/record.js';

/** The runtimes' year. */
export const YEAR_MS = 365.25 * 24 * 3_600_000;

/** Pay follows an era's length, so one that paid this much more than its neighbours ran over. */
const OVERRUN = 1.25;

/** Of the network, or of one account's part in it. */
type EraPay = Pick<RecordedEra, 'reward' | 'totalStake' | 'length'>;

export interface TimedPay<Era = EraPay> extends Pick<StakingRecord, 'eraLength'> {
  eras: Era[];
}

export const rateOf = ({ reward, totalStake }: EraPay): number => Number(reward) / Number(totalStake);

/** The eras that a rate can go by. One that ran over by a time that nobody measured would raise it falsely. */
export function ratedEras<Era extends EraPay>({ eras }: TimedPay<Era>): Era[] {
  const staked = eras.filter(({ totalStake }) => totalStake > 0n);
  return staked.filter((era, at) => {
    const neighbours = [staked[at - 1], staked[at + 1]].filter((other) => other !== undefined);
    const paidMore = (other: EraPay): boolean => Number(era.reward) > OVERRUN * Number(other.reward);
    return era.length?.basis === 'measured' || neighbours.length === 0 || !neighbours.every(paidMore);
  });
}

/** Pay over stake, before commission, in percent a year and not compounded. `null` with no era, or no length. */
export function networkRateOf(record: TimedPay, eras = ratedEras(record)): number | null {
  let [earned, ms] = [0, 0];
  for (const era of eras) {
    const length = era.length ?? record.eraLength;
    if (!length) continue;
    earned += rateOf(era);
    ms += length.ms;
  }
  return ms === 0 ? null : (100 * earned * YEAR_MS) / ms;
}
