import { spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { activeStakesOf } from '../backing/active-stakes.js';
import { oddsOf, type Odds } from '../odds/odds.js';
import { Trials } from '../odds/trials.js';
import { Planner } from '../plans/planner.js';
import { eraResultOf, rejectionOfEra } from '../run/era-result.js';
import type { RunOptions } from '../run/prepared-election.js';
import { provenanceOf, type Provenance } from '../run/provenance.js';
import { signedMarginsOf } from '../seats/margins.js';
import { prospectsOf, type Prospect } from './prospects.js';

/** Amounts are planck. */
export interface AccountGauges extends Prospect {
  id: string;
  /** A validator's support, or as much of a nominator's stake as backs winners. */
  support: bigint;
  margin: bigint | null;
  /** A candidate's. */
  odds: Odds | null;
}

/** What a monitor is told of one era. Amounts are planck. */
export interface Gauges extends Provenance {
  activeEra: number | null;
  /** Without its countdown. */
  phase: string | null;
  isStuck: boolean;
  isRejected: boolean;
  leastSupport: bigint;
  /** `MinimumScore`'s least support. */
  floor: bigint | null;
  accounts: AccountGauges[];
}

export function gaugesOf(snapshot: Snapshot, ids: readonly AccountId[], options: RunOptions = {}): Gauges {
  const { activeEra, phase, isStuck = false, minimumScore } = snapshot;
  const { voteFactor } = snapshot.limits;
  const era = eraResultOf(snapshot, options);
  const { winners, score } = era.result;
  const spell = spellerFor(snapshot);
  const totals = new Map(winners.map(({ id, total }) => [id, total]));
  const active = activeStakesOf(winners);
  const margins = signedMarginsOf(era, ids);
  const candidates = ids.filter((id) => era.prepared.election.candidateIndex.has(id));
  const trials = candidates.length > 0 ? Trials.of(new Planner(snapshot, era)) : null;
  const odds = trials && oddsOf(trials, candidates);
  return {
    ...provenanceOf(snapshot),
    activeEra,
    phase: phase && phase.replace(/\(.*/, ''),
    isStuck,
    isRejected: rejectionOfEra(era) !== null,
    leastSupport: score.sumStake > 0n ? score.minimalStake * voteFactor : 0n,
    floor: minimumScore && minimumScore.minimalStake * voteFactor,
    accounts: Array.from(
      prospectsOf(era.prepared.snapshot, winners, ids),
      ([id, { hasSeat, wins, vote }]) => ({
        id: spell(id),
        hasSeat,
        wins,
        vote,
        support: (totals.get(id) ?? active.get(id) ?? 0n) * voteFactor,
        margin: margins.get(id) ?? null,
        odds: odds?.get(id) ?? null,
      }),
    ),
  };
}
