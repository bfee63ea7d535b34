import type { RecordedEra, Slash } from '../../model/record.js';
import type { AccountId, Snapshot, StakingRules } from '../../model/snapshot.js';
import { validatorsToday } from '../state/today.js';

/** How many of a validator's latest eras count as "lately". */
export const RECENT_ERAS = 3;

/** The parts of a snapshot that a record is judged with. A backtest can make them up. */
export type RecordScope = Pick<Snapshot, 'record' | 'validators'> &
  Partial<Pick<Snapshot, 'sinceFreeze' | 'input'>> & { rules?: Pick<StakingRules, 'maxCommission'> };

export interface TrackRecord {
  erasElected: number;
  /** 1 is the average winner of the same eras. `null`, like the next two, if it won in no era that had points. */
  points: number | null;
  /** The same over the last `RECENT_ERAS` in which it was elected. */
  recentPoints: number | null;
  /** The same in the last one alone. */
  latestPoints: number | null;
  /** Today's, in parts per billion. `null` for one that no longer stands. */
  commission: number | null;
  /** The highest of today's and of each era in which it was elected. */
  highestCommission: number;
  /** Oldest first. */
  slashes: Slash[];
}

interface Stint {
  points: number;
  averagePoints: number;
  commission: number;
}

/** For each validator of today, and each that the record names. `null` with no record. */
export function trackRecordsOf(snapshot: RecordScope): Map<AccountId, TrackRecord> | null {
  const { record } = snapshot;
  if (!record) return null;
  const today = new Map(validatorsToday(snapshot).map(({ id, commission }) => [id, commission]));
  const stints = stintsIn(record.eras);
  const slashes = new Map<AccountId, Slash[]>();
  for (const slash of record.slashes) slashes.set(slash.id, [...(slashes.get(slash.id) ?? []), slash]);

  const ids = new Set([...today.keys(), ...stints.keys(), ...slashes.keys()]);
  return new Map(
    [...ids].map((id) => [
      id,
      trackRecord(stints.get(id) ?? [], today.get(id) ?? null, slashes.get(id) ?? []),
    ]),
  );
}

function stintsIn(eras: readonly RecordedEra[]): Map<AccountId, Stint[]> {
  const stints = new Map<AccountId, Stint[]>();
  for (const { winners, totalPoints } of eras) {
    for (const { id, points, commission } of winners) {
      const own = stints.get(id) ?? [];
      own.push({ points, averagePoints: totalPoints / winners.length, commission });
      stints.set(id, own);
    }
  }
  return stints;
}

function trackRecord(stints: Stint[], commission: number | null, slashes: Slash[]): TrackRecord {
  const scored = stints.filter(({ averagePoints }) => averagePoints > 0);
  return {
    erasElected: stints.length,
    points: againstAverage(scored),
    recentPoints: againstAverage(scored.slice(-RECENT_ERAS)),
    latestPoints: againstAverage(scored.slice(-1)),
    commission,
    highestCommission: stints.reduce((most, stint) => Math.max(most, stint.commission), commission ?? 0),
    slashes,
  };
}

function againstAverage(stints: readonly Stint[]): number | null {
  const total = (part: keyof Stint): number => stints.reduce((sum, stint) => sum + stint[part], 0);
  return stints.length === 0 ? null : total('points') / total('averagePoints');
}
