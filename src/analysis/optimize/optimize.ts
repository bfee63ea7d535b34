import type { Score } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import { missingFrom, run, type PreparedElection, type RunOptions } from '../run/prepared-election.js';
import { rejectionOf } from '../run/rejection.js';
import { searchCaveats } from '../solvers/caveats.js';
import type { Optimum } from '../solvers/types.js';
import { predictionOf, type Prediction } from '../summary/prediction.js';

/** Its winners are in order of support, and its `recipe` is the ordinary run's, apart from `reduce`. */
export interface Optimization extends Prediction {
  /** The plain election on the same input. `entered` win here and not there, and `left` the reverse. */
  ordinary: { score: Score; entered: string[]; left: string[] };
  /** In planck. No solution has a greater least support. */
  bound: bigint;
  /** No other winners do better, to within 0.001% before the chain's rounding. */
  isBest: boolean;
  ended: Optimum['ended'];
  /** Where the ordinary run misses `MinimumScore`: this result clears it, no solution can, or that is not known. */
  rescue: 'cleared' | 'impossible' | 'open' | null;
}

export function optimizationOf(
  prepared: PreparedElection,
  optimum: Optimum,
  { allSelfStake }: RunOptions,
): Optimization {
  const { snapshot, method } = prepared;
  const { result, bound, isBest, ended } = optimum;
  const spell = spellerFor(snapshot);
  const ordinary = run(prepared);
  // What a loser lacks in the rounds of sequential Phragmén says nothing here. PhragMMS has no such figure.
  const withoutRounds = { ...method, recipe: { ...method.recipe, algorithm: 'phragmms' as const } };
  const prediction = predictionOf(
    { ...prepared, method: withoutRounds },
    result,
    { pjr: true, allSelfStake },
    'election',
  );
  const missesFloor = rejectionOf(prepared, ordinary)?.code === 'below-minimum-score';
  const isOutOfReach = bound < (snapshot.minimumScore?.minimalStake ?? 0n);
  return {
    ...prediction,
    warnings: [...searchCaveats(optimum, 'answer'), ...prediction.warnings],
    ordinary: {
      score: ordinary.score,
      entered: missingFrom(ordinary.winners, result.winners).map(spell),
      left: missingFrom(result.winners, ordinary.winners).map(spell),
    },
    bound: bound * snapshot.limits.voteFactor,
    isBest,
    ended,
    rescue: !missesFloor ? null : !prediction.rejection ? 'cleared' : isOutOfReach ? 'impossible' : 'open',
  };
}
