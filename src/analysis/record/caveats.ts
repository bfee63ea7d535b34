import { describeDuration } from '../../messages/duration.js';
import type { Notice } from '../../messages/notice.js';
import { asPercent, counted } from '../../messages/words.js';
import type { StakingRecord } from '../../model/record.js';
import type { Snapshot } from '../../model/snapshot.js';
import { networkRateOf, ratedEras, type TimedPay } from './network-rate.js';
import { RECENT_ERAS } from './track-record.js';

/** A change in the network's pay that is past its drift from era to era. */
const RATE_SHIFT = 0.15;

/** What an answer that goes by the record must say of it. */
export function recordCaveats({ record }: Pick<Snapshot, 'record'>): Notice[] {
  if (!record) {
    const message = 'This source has no past eras, so points, slashes and returns are not known.';
    return [{ code: 'no-record', message }];
  }
  if (record.eras.length === 0) {
    const message = 'The source holds no finished era, so points and returns are not known.';
    return [{ code: 'no-record', message }];
  }
  return [...shortness(record), ...lengthCaveats(record), ...rateShift(record)];
}

function shortness({ eras, asked }: StakingRecord): Notice[] {
  if (eras.length >= asked) return [];
  const message = `Past eras: ${eras.length} and not ${asked}, as the source holds no more.`;
  return [{ code: 'short-record', message }];
}

export function lengthCaveats({ eras, eraLength }: TimedPay): Notice[] {
  if (!eraLength) {
    const message =
      'The length of an era could not be told, so there is no yearly rate. An archive node shows it.';
    return [{ code: 'era-length-unknown', message }];
  }
  const assumed = eras.filter(({ length }) => length?.basis !== 'measured').length;
  if (assumed === 0) return [];
  const which =
    assumed === eras.length ? 'an era' : `each of ${counted(assumed, 'era')} that could not be timed`;
  const why = {
    measured: 'as the others did',
    runtime: "as the runtime's constants say",
    network: 'as is usual on this network',
  }[eraLength.basis];
  const message = `Yearly rates assume that ${which} lasts ${describeDuration(eraLength.ms / 1000)}, ${why}.`;
  return [{ code: 'era-length-assumed', message }];
}

function rateShift(record: StakingRecord): Notice[] {
  const overall = networkRateOf(record);
  const lately = networkRateOf(record, ratedEras(record).slice(-RECENT_ERAS));
  if (!overall || lately === null || Math.abs(lately / overall - 1) < RATE_SHIFT) return [];
  const message = `The network's rate has changed: ${asPercent(lately / 100)} a year in the last ${RECENT_ERAS} eras, and ${asPercent(overall / 100)} over all the past eras, which returns go by.`;
  return [{ code: 'rate-changed', message }];
}
