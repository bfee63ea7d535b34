// How near each candidate is to the other side of the last seat.
import type { AccountId } from '../../model/snapshot.js';
import { stakeNeeded, type StakeNeeded } from '../plan-stake/plan-stake.js';
import type { Trial } from '../rerun/trial.js';
import { approvalsToSpare, RUNS_FOR_CAN_LOSE } from './approval-to-spare.js';
import { risksOf, runsAffordable, type Risk } from './risk.js';
import { tiesOf } from './ties.js';

export interface Margins {
  /** A candidate with the same score, where only the order of candidates gave one of the two the seat. */
  tiesWith: string | null;
  /** For one that waits. */
  needs: StakeNeeded | null;
  /** For a winner of our run. */
  risk: Risk | null;
  /**
   * For a winner of our run: the approval that it could lose and keep its seat, if its most committed backers
   * dropped it first and nothing else changed. It is no margin of safety: see `risk`. Where PhragMMS would
   * take too many runs, it is a rough figure that errs low, and is `null` for several winners.
   */
  canLose: bigint | null;
}

export const NO_MARGINS: Margins = { tiesWith: null, needs: null, risk: null, canLose: null };

/** For those of the accounts that stand. One that only the chain's solution seats has none. */
export function marginsOf(trial: Trial, ids: readonly AccountId[], exits?: number): Map<AccountId, Margins> {
  const { snapshot, prepared, era, seated } = trial;
  const { candidateIds, candidateIndex } = prepared.election;
  const candidates = ids.flatMap((id) => candidateIndex.get(id) ?? []);
  const margins = new Map<AccountId, Margins>();
  for (const candidate of candidates.filter((each) => !seated.has(each))) {
    const needs = stakeNeeded(trial, candidate, era.options);
    margins.set(candidateIds[candidate], { ...NO_MARGINS, tiesWith: needs.tiesWith, needs });
  }

  const winners = candidates.filter((each) => seated.has(each) && trial.winners.includes(each));
  if (winners.length === 0) return margins;
  const ties = [...tiesOf(prepared, era.result.winners)];
  const isAffordable = winners.length === 1 || winners.length * RUNS_FOR_CAN_LOSE <= runsAffordable(prepared);
  const spare = approvalsToSpare(trial, isAffordable ? winners : []);
  for (const [winner, risk] of risksOf(trial, winners, exits)) {
    const beaten = ties.find(([, by]) => by === winner);
    const votes = spare.get(winner);
    margins.set(candidateIds[winner], {
      tiesWith: beaten ? trial.spell([beaten[0]])[0] : null,
      needs: null,
      risk,
      canLose: votes === undefined ? null : votes * snapshot.limits.voteFactor,
    });
  }
  return margins;
}
