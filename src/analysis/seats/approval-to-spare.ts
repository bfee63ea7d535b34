import { electWinners } from '../../election/elect.js';
import { least } from '../../election/numeric/amounts.js';
import {
  amendElection,
  approversOf,
  targetsOf,
  type IndexedElection,
} from '../../election/numeric/indexed.js';
import { Variations } from '../../election/seq-phragmen-variations.js';
import type { Voter } from '../../election/types.js';
import { RoundSketch } from '../rerun/round-sketch.js';
import { findThreshold, greatestSeenToFail, toRoundFigure } from '../rerun/threshold.js';
import type { Trial } from '../rerun/trial.js';
import { runsAffordable } from './risk.js';

/** About as many runs of PhragMMS as the search takes to come within 0.1%. */
export const RUNS_FOR_CAN_LOSE = 14;

/** By voter's index, how much of its stake no longer names the candidate. */
type Leaving = ReadonlyMap<number, bigint>;

type LosesWith = (candidate: number, leaving: Leaving) => boolean;

/** In votes, by candidate's index. */
export function approvalsToSpare(trial: Trial, winners: readonly number[]): Map<number, bigint> {
  const { election, method } = trial.prepared;
  if (winners.length === 0) return new Map();
  const isPhragmms = method.recipe.algorithm === 'phragmms';
  const sketch = isPhragmms ? null : new RoundSketch(election, trial.winners);
  const losesWith = isPhragmms ? byWholeRuns(trial.prepared) : byVariations(election, winners);
  return new Map(winners.map((winner) => [winner, approvalToSpare(trial, winner, sketch, losesWith)]));
}

/** Backers drop it from their nominations, one of them in part, until it loses. Those with the fewest other winners matter most. */
function approvalToSpare(
  { prepared, winners, era }: Trial,
  candidate: number,
  sketch: RoundSketch | null,
  losesWith: LosesWith,
): bigint {
  const { election } = prepared;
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
    const leaving = new Map<number, bigint>();
    for (const index of leavers) {
      if (amount === 0n) break;
      const part = least(amount, election.voters[index].stake);
      leaving.set(index, part);
      amount -= part;
    }
    return losesWith(candidate, leaving);
  };
  const approval = election.approvals.get(candidate);
  const affordable = runsAffordable(prepared);
  if (affordable < RUNS_FOR_CAN_LOSE) return greatestSeenToFail(losesWithout, approval, affordable);
  const hint = sketch
    ? toRoundFigure(BigInt(Math.ceil(sketch.leadOf(candidate, leavers))) + 1n, 'up')
    : approval / 8n;
  return findThreshold(losesWithout, 1n, approval, hint)?.fails ?? approval;
}

function withoutTarget({ voters, candidateIds }: IndexedElection, index: number, candidate: number): Voter {
  return { ...voters[index], targets: voters[index].targets.filter((id) => id !== candidateIds[candidate]) };
}

function byWholeRuns({ election, method }: Trial['prepared']): LosesWith {
  return (candidate, leaving) => {
    const replacements = [...leaving].flatMap(([index, part]) => {
      const voter = election.voters[index];
      const gone = { ...withoutTarget(election, index, candidate), stake: part };
      return part < voter.stake ? [gone, { ...voter, stake: voter.stake - part }] : gone;
    });
    return !electWinners(amendElection(election, leaving.keys(), replacements), method.recipe).includes(
      candidate,
    );
  };
}

/** Each backer has a double in reserve that does not name the candidate, so one index serves every run. */
function byVariations(election: IndexedElection, candidates: readonly number[]): LosesWith {
  const reserve: Voter[] = [];
  const doubleOf = (index: number, candidate: number): number =>
    reserve.push(withoutTarget(election, index, candidate)) - 1;
  const doubles = new Map(
    candidates.map((candidate) => [
      candidate,
      Array.from(approversOf(election, candidate), (index) => [index, doubleOf(index, candidate)] as const),
    ]),
  );
  const variations = new Variations(election, reserve);
  return (candidate, leaving) => {
    const stakes = (doubles.get(candidate) ?? []).flatMap(([index, double]): [number, bigint][] => {
      const part = leaving.get(index);
      return part === undefined
        ? []
        : [
            [index, election.voters[index].stake - part],
            [variations.firstInReserve + double, part],
          ];
    });
    return !variations.winners({ stakes }, new Set([candidate])).includes(candidate);
  };
}
