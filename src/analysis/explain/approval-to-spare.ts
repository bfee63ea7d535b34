import { electWinners } from '../../election/elect.js';
import { least } from '../../election/numeric/amounts.js';
import { amendElection, approversOf, targetsOf } from '../../election/numeric/indexed.js';
import type { Voter } from '../../election/types.js';
import { findThreshold, greatestSeenToFail, toRoundFigure } from '../plan/threshold.js';
import type { Trial } from '../plan/trial.js';
import { runsAffordable } from './risk.js';
import { RoundSketch } from './round-sketch.js';

/** About as many runs of PhragMMS as the search takes to come within 0.1%. */
export const RUNS_FOR_CAN_LOSE = 14;

/** In votes, by candidate's index. */
export function approvalsToSpare(trial: Trial, winners: readonly number[]): Map<number, bigint> {
  const { election, method } = trial.prepared;
  const sketch = method.recipe.algorithm === 'phragmms' ? null : new RoundSketch(election, trial.winners);
  return new Map(winners.map((winner) => [winner, approvalToSpare(trial, winner, sketch)]));
}

/** Backers drop it from their nominations, one of them in part, until it loses. Those with the fewest other winners matter most. */
function approvalToSpare(
  { prepared, winners, era }: Trial,
  candidate: number,
  sketch: RoundSketch | null,
): bigint {
  const { election, method } = prepared;
  const id = election.candidateIds[candidate];
  const seated = new Set(winners);
  const leavers = Array.from(approversOf(election, candidate), (index) => ({
    index,
    winnersNamed: targetsOf(election, index).filter((target) => seated.has(target)).length,
  }))
    .sort((a, b) => a.winnersNamed - b.winnersNamed)
    .map(({ index }) => index);

  let runs = 0;
  const losesWithout = (amount: bigint): boolean => {
    era.options.onProgress?.({ task: 'Testing its margin', done: ++runs });
    const gone: number[] = [];
    const replacements: Voter[] = [];
    for (const index of leavers) {
      if (amount === 0n) break;
      const voter = election.voters[index];
      const leaving = least(amount, voter.stake);
      amount -= leaving;
      gone.push(index);
      replacements.push({
        ...voter,
        stake: leaving,
        targets: voter.targets.filter((target) => target !== id),
      });
      if (leaving < voter.stake) replacements.push({ ...voter, stake: voter.stake - leaving });
    }
    return !electWinners(amendElection(election, gone, replacements), method.recipe).includes(candidate);
  };
  const approval = election.approvals.get(candidate);
  const affordable = runsAffordable(prepared);
  if (affordable < RUNS_FOR_CAN_LOSE) return greatestSeenToFail(losesWithout, approval, affordable);
  const hint = sketch
    ? toRoundFigure(BigInt(Math.ceil(sketch.leadOf(candidate, leavers))) + 1n, 'up')
    : approval / 8n;
  return findThreshold(losesWithout, 1n, approval, hint)?.fails ?? approval;
}
