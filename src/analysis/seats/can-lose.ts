// The approval that a winner could lose and keep its seat.
import { least } from '../../election/numeric/amounts.js';
import { approversOf, targetsOf } from '../../election/numeric/indexed.js';
import type { Planner } from '../plans/planner.js';
import type { VoterEdit } from '../rerun/edit.js';
import { runsAffordable } from './risk.js';
import { RoundSketch } from './round-sketch.js';
import { findThreshold, greatestSeenToFail, RUNS_FOR_A_THRESHOLD, toRoundFigure } from './threshold.js';

/** In planck, by candidate's index. It is empty where PhragMMS would take too many runs for several winners. */
export function canLoseOf(planner: Planner, winners: readonly number[]): Map<number, bigint> {
  const { election, method, snapshot } = planner.prepared;
  if (winners.length > 1 && winners.length * RUNS_FOR_A_THRESHOLD > runsAffordable(planner.prepared))
    return new Map();
  const sketch = method.recipe.algorithm === 'phragmms' ? null : RoundSketch.of(election);
  return new Map(
    winners.map((winner) => [winner, votesToLose(planner, winner, sketch) * snapshot.limits.voteFactor]),
  );
}

/** Backers drop it from their nominations, one of them in part, until it loses. Those with the fewest other winners matter most. */
function votesToLose(
  { prepared, winners, era, rerun }: Planner,
  candidate: number,
  sketch: RoundSketch | null,
): bigint {
  const { election, snapshot } = prepared;
  const { voteFactor } = snapshot.limits;
  const winner = election.candidateIds[candidate];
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
    const voters: VoterEdit[] = [];
    for (const index of leavers) {
      if (amount === 0n) break;
      const { id, stake, targets } = election.voters[index];
      const part = least(amount, stake);
      voters.push({ id, stake: part * voteFactor, targets: targets.filter((target) => target !== winner) });
      if (part < stake) voters.push({ id: `the rest of ${id}`, stake: (stake - part) * voteFactor, targets });
      amount -= part;
    }
    return !rerun.winners({ voters, ignoresCut: true }, [winner]).includes(winner);
  };
  const approval = election.approvals.get(candidate);
  const affordable = runsAffordable(prepared);
  if (affordable < RUNS_FOR_A_THRESHOLD) return greatestSeenToFail(losesWithout, approval, affordable);
  const hint = sketch
    ? toRoundFigure(BigInt(Math.ceil(sketch.spareOf(candidate, leavers))) + 1n, 'up')
    : approval / 8n;
  return findThreshold(losesWithout, 1n, approval, hint)?.fails ?? approval;
}
