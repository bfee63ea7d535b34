import { inPercent } from '../backing/backing.js';
import { concernsOf, type Concern } from '../record/concerns.js';
import { returnModelOf } from '../record/return-model.js';
import { trackRecordsOf } from '../record/track-record.js';
import type { AccountInEra } from './account-in-era.js';

export interface ValidatorRecord {
  /** How many the record covers. */
  eras: number;
  erasElected: number;
  /** 1 is the average of the same eras. */
  points: number | null;
  /** In percent. */
  highestCommission: number;
  /** The eras of its offences. */
  slashedIn: number[];
  /** In percent of the stake. */
  slashes: { era: number; fraction: number; isPending: boolean }[];
  /** The first of `concerns`, which has the gravest first. */
  concern: Concern | null;
  concerns: Concern[];
}

/** `null` with no finished era on record. */
export function validatorRecordOf({ snapshot, id }: AccountInEra): ValidatorRecord | null {
  const track = trackRecordsOf(snapshot)?.get(id);
  const eras = snapshot.record?.eras.length;
  if (!track || !eras) return null;
  const concerns = concernsOf(id, track, returnModelOf(snapshot));
  return {
    eras,
    erasElected: track.erasElected,
    points: track.points,
    highestCommission: inPercent(track.highestCommission),
    slashedIn: track.slashes.map(({ era }) => era),
    slashes: track.slashes.map(({ era, fraction, isPending }) => ({
      era,
      fraction: inPercent(fraction),
      isPending,
    })),
    concern: concerns.at(0) ?? null,
    concerns,
  };
}
