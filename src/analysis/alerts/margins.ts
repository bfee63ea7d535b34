import type { AccountId } from '../../model/snapshot.js';
import type { EraResult } from '../era-result.js';
import { stakeNeeded } from '../plan/stake.js';
import { Trial } from '../plan/trial.js';

/** For each candidate that waits, in planck: less than 0 by the stake that would seat it. */
export function marginsOf(era: EraResult, ids: readonly AccountId[]): Map<AccountId, bigint> {
  const { snapshot, election } = era.prepared;
  const margins = new Map<AccountId, bigint>();
  const candidates = ids.flatMap((id) => election.candidateIndex.get(id) ?? []);
  if (candidates.length === 0) return margins;

  const trial = new Trial(snapshot, era);
  for (const candidate of candidates.filter((each) => !trial.seated.has(each))) {
    const { amount } = stakeNeeded(trial, candidate, era.options);
    if (amount) margins.set(election.candidateIds[candidate], -amount);
  }
  return margins;
}
