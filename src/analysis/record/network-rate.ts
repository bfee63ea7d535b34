import type { RecordedEra, StakingRecord } from '../../model/record.js';

/** The runtimes' year. */
export const YEAR_MS = 365.25 * 24 * 3_600_000;

/** Pay follows an era's length, so one that paid this much more than its neighbours ran over. */
const OVERRUN = 1.25;

export const rateOf = ({ reward, totalStake }: RecordedEra): number => Number(reward) / Number(totalStake);

/** The eras that a rate can go by. One that ran over by a time that nobody measured would raise it falsely. */
export function ratedEras({ eras }: StakingRecord): RecordedEra[] {
  const staked = eras.filter(({ totalStake }) => totalStake > 0n);
  return staked.filter((era, at) => {
    const neighbours = [staked[at - 1], staked[at + 1]].filter((other) => other !== undefined);
    const paidMore = (other: RecordedEra): boolean => Number(era.reward) > OVERRUN * Number(other.reward);
    return era.length?.basis === 'measured' || neighbours.length === 0 || !neighbours.every(paidMore);
  });
}

/** Pay over stake, before commission, in percent a year and not compounded. `null` with no era, or no length. */
export function networkRateOf(record: StakingRecord, eras = ratedEras(record)): number | null {
  let [earned, ms] = [0, 0];
  for (const era of eras) {
    const length = era.length ?? record.eraLength;
    if (!length) continue;
    earned += rateOf(era);
    ms += length.ms;
  }
  return ms === 0 ? null : (100 * earned * YEAR_MS) / ms;
}
