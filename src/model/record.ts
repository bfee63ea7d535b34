// What the validators did in the eras that have ended, as the chain keeps it.
import type { AccountId } from './account-id.js';

/** How many eras make a record, unless the user says. */
export const DEFAULT_HISTORY = 28;

/**
 * `measured` is the time between two starts that the chain stored. The others count sessions, and take
 * a session's length from the runtime's constants, or from our table of networks.
 */
export const LENGTH_BASES = ['measured', 'runtime', 'network'] as const;

export interface EraLength {
  ms: number;
  basis: (typeof LENGTH_BASES)[number];
}

export interface RecordedWinner {
  id: AccountId;
  /** In planck, with its own stake. */
  support: bigint;
  own: bigint;
  points: number;
  /** Parts per billion. */
  commission: number;
}

export interface RecordedEra {
  era: number;
  /** For all stakers, in planck, without the self-stake incentive. */
  reward: bigint;
  totalStake: bigint;
  totalPoints: number;
  /** `null` where nothing is known of this era's own length. */
  length: EraLength | null;
  /** In order of id. Never empty. */
  winners: RecordedWinner[];
}

export interface Slash {
  id: AccountId;
  /** That of the offence. */
  era: number;
  /** Parts per billion. */
  fraction: number;
  /** It is not yet applied, and governance can still cancel it. */
  isPending: boolean;
}

export interface StakingRecord {
  /** How many eras were asked for. The source may have had fewer. */
  asked: number;
  /** Finished eras, oldest first. */
  eras: RecordedEra[];
  /** All that the chain remembers, whatever `eras` covers, less those known to be cancelled. By era, then id. */
  slashes: Slash[];
  /** The usual length of an era. `null` if it cannot be told, and then there is no yearly rate. */
  eraLength: EraLength | null;
}

/** The record as if that many eras had been asked for. */
export const lastEras = (record: StakingRecord, asked: number): StakingRecord => ({
  ...record,
  asked,
  eras: record.eras.slice(Math.max(0, record.eras.length - asked)),
});
