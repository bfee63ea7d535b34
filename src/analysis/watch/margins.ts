import { least } from '../../election/numeric/amounts.js';
import type { AccountId } from '../../model/snapshot.js';
import { stakeNeeded } from '../plan-stake/plan-stake.js';
import { Trial } from '../rerun/trial.js';
import type { EraResult } from '../run/era-result.js';
import { risksOf } from '../seats/risk.js';

/**
 * One signed figure for each candidate, in planck, from what `explain` says of it. For a winner it is the smallest
 * move found that costs the seat, and for one that waits it is less than 0 by the stake that would seat it.
 */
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
  const winners = candidates.filter((each) => trial.seated.has(each) && trial.winners.includes(each));
  for (const [winner, { exits, rival }] of risksOf(trial, winners)) {
    const moves = [...exits.map(({ stake }) => stake), ...(rival ? [rival.amount] : [])];
    if (moves.length > 0) margins.set(election.candidateIds[winner], moves.reduce(least));
  }
  return margins;
}
