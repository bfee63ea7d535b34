// The stake that would seat a waiting candidate.
import { greatest } from '../../election/numeric/amounts.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import { shortfalls } from '../../election/shortfall.js';
import type { Scenario } from '../../model/scenario.js';
import type { Newcomer, Planner } from '../plans/planner.js';
import type { Rejection } from '../run/rejection.js';
import { blockedIn, chilledSinceFreeze } from '../state/today.js';
import { findThreshold, toRoundFigure } from './threshold.js';
import { tiesOf } from './ties.js';

export interface StakeNeeded {
  validator: string;
  /** It has a seat without the plan. */
  wins: boolean;
  /**
   * The least stake, to within 0.1%, of one new nominator naming only the validator. `null` if none would do.
   * 0 if it wins already, or if our run seats it as it is and the chain's solution did not.
   */
  amount: bigint | null;
  displaces: string[];
  /** What sets the amount, where that is not the race itself. */
  limitedBy: 'minimum-bond' | 'voter-limit' | null;
  /** It takes no new nominations, so it would first have to unblock. */
  blocked: boolean;
  /** It has stopped validating since the freeze, so nobody can name it. */
  hasChilled: boolean;
  /** The chain would take a new nominator. */
  hasRoom: boolean;
  /** The winner whose score it equalled, and to whom it lost by the order of candidates. */
  tiesWith: string | null;
  /** Why the chain would not take the election with this stake. */
  rejection: Rejection | null;
  scenario: Scenario;
}

type UncheckedStake = Omit<StakeNeeded, 'rejection' | 'scenario'> & { newcomers: Newcomer[] };

/** The least stake with which one newcomer gets into the input, or `null` if none does. */
export function entryStake(planner: Planner): bigint | null {
  const isAdmitted = (stake: bigint): boolean => planner.admits(planner.bystander(stake))[0];
  return findThreshold(isAdmitted, planner.leastBond, planner.mostBond, planner.leastBond)?.passes ?? null;
}

export function stakeNeeded(planner: Planner, candidate: number): StakeNeeded {
  const [found] = findStakes(planner, [candidate]);
  return withRejection(planner, found, planner.rejectionWith(found.newcomers));
}

export function withRejection(
  planner: Planner,
  { newcomers, ...found }: UncheckedStake,
  rejection: Rejection | null,
): StakeNeeded {
  return {
    ...found,
    rejection,
    scenario: planner.scenarioOf(`the stake plan for ${found.validator}`, newcomers),
  };
}

/** Sequential Phragmén's rounds suggest each amount, and the election is then run on both sides of it. */
export function findStakes(planner: Planner, candidates: readonly number[]): UncheckedStake[] {
  const { snapshot, leastBond, mostBond } = planner;
  const { election } = planner.prepared;
  const { candidateIds } = election;
  const blocked = blockedIn(snapshot);
  const chilled = chilledSinceFreeze(snapshot);
  const ties = tiesOf(
    planner.prepared,
    planner.era.result.winners,
    shortfalls(election, seqPhragmen(election), candidates),
  );
  const crowded = planner.electionWith(planner.bystander(mostBond));
  const hints = shortfalls(crowded, seqPhragmen(crowded), candidates);

  return candidates.map((candidate, done) => {
    const id = candidateIds[candidate];
    const newcomer = (stake: bigint): Newcomer[] => [{ stake, targets: [id] }];
    const tie = ties.get(candidate);
    const plan: UncheckedStake = {
      validator: planner.spell([candidate])[0],
      wins: planner.seated.has(candidate),
      amount: null,
      displaces: [],
      limitedBy: null,
      blocked: blocked.has(id),
      hasChilled: chilled.has(id),
      hasRoom: planner.room > 0,
      tiesWith: tie === undefined ? null : planner.spell([tie])[0],
      newcomers: [],
    };
    if (plan.wins || planner.winners.includes(candidate)) return { ...plan, amount: 0n };
    if (plan.hasChilled) return plan;

    let winnersAtLeastPass = planner.winners;
    const elects = (stake: bigint): boolean => {
      planner.era.options.onProgress?.({ task: 'Planning stakes', done, total: candidates.length });
      const winners = planner.admits(newcomer(stake))[0] ? planner.winnersWith(newcomer(stake)) : [];
      const isElected = winners.includes(candidate);
      if (isElected) winnersAtLeastPass = winners;
      return isElected;
    };
    const hint = greatest(
      leastBond,
      toRoundFigure((hints.get(candidate) ?? 0n) * snapshot.limits.voteFactor, 'up'),
    );
    const found = findThreshold(elects, leastBond, mostBond, hint);
    if (!found) return plan;

    const isAtMinimum = found.fails < leastBond;
    const missesCut = !isAtMinimum && !planner.admits(newcomer(found.fails))[0];
    return {
      ...plan,
      amount: found.passes,
      displaces: planner.displacedBy(winnersAtLeastPass),
      limitedBy: missesCut
        ? 'voter-limit'
        : isAtMinimum && leastBond > snapshot.limits.voteFactor
          ? 'minimum-bond'
          : null,
      newcomers: newcomer(found.passes),
    };
  });
}
