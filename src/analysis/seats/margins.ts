// How near each candidate is to the other side of the last seat.
import type { AccountId } from '../../model/snapshot.js';
import { Planner } from '../plans/planner.js';
import type { EraResult } from '../run/era-result.js';
import { canLoseOf } from './can-lose.js';
import { risksOf, type Risk } from './risk.js';
import { findStakes, stakeNeeded, type StakeNeeded } from './stake-needed.js';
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

/** For those of the accounts that stand. */
export function marginsOf(
  planner: Planner,
  ids: readonly AccountId[],
  exits?: number,
): Map<AccountId, Margins> {
  const { prepared, era } = planner;
  const { candidateIds } = prepared.election;
  const { waiting, winners } = sidesOf(planner, ids);
  const margins = new Map<AccountId, Margins>();
  for (const candidate of waiting) {
    const needs = stakeNeeded(planner, candidate);
    margins.set(candidateIds[candidate], { ...NO_MARGINS, tiesWith: needs.tiesWith, needs });
  }

  if (winners.length === 0) return margins;
  const ties = [...tiesOf(prepared, era.result.winners)];
  const canLose = canLoseOf(planner, winners);
  for (const [winner, risk] of risksOf(planner, winners, exits)) {
    const beaten = ties.find(([, by]) => by === winner);
    margins.set(candidateIds[winner], {
      tiesWith: beaten ? planner.spell([beaten[0]])[0] : null,
      needs: null,
      risk,
      canLose: canLose.get(winner) ?? null,
    });
  }
  return margins;
}

/**
 * The same in one figure, in planck. For a winner it is the smallest move found that costs the seat,
 * and for one that waits it is less than 0 by the stake that would seat it.
 */
export function signedMarginsOf(era: EraResult, ids: readonly AccountId[]): Map<AccountId, bigint> {
  const { snapshot, election } = era.prepared;
  const margins = new Map<AccountId, bigint>();
  if (!ids.some((id) => election.candidateIndex.has(id))) return margins;

  const planner = new Planner(snapshot, era);
  const { waiting, winners } = sidesOf(planner, ids);
  findStakes(planner, waiting).forEach(({ amount }, at) => {
    if (amount) margins.set(election.candidateIds[waiting[at]], -amount);
  });
  for (const [winner, { smallestMove }] of risksOf(planner, winners))
    if (smallestMove) margins.set(election.candidateIds[winner], smallestMove.amount);
  return margins;
}

/** One that only the chain's solution seats is on neither side. */
function sidesOf(planner: Planner, ids: readonly AccountId[]): Record<'waiting' | 'winners', number[]> {
  const candidates = planner.indicesOf(ids);
  return {
    waiting: candidates.filter((each) => !planner.seated.has(each)),
    winners: candidates.filter((each) => planner.seated.has(each) && planner.winners.includes(each)),
  };
}
