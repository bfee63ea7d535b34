import type { IndexedElection } from '../../election/numeric/indexed.js';
import { raiseLeastSupport } from '../../election/weights/max-min.js';
import { compareSolutions, solutionOf } from './solution.js';
import type { Discovery, Solution, SolutionRules } from './types.js';

/** Judges winners exactly, whatever proposed them, and reports those that are the best yet. */
export class Incumbent {
  /** The greatest least support of any winners tried, before rounding. */
  reached = -1n;
  /** Those of the best solution. */
  winners: readonly number[] = [];
  private best: Solution | undefined;

  constructor(
    readonly election: IndexedElection,
    private readonly rules: SolutionRules,
    private readonly report: (discovery: Discovery) => void,
  ) {}

  /** Gives their least support before rounding. */
  try(winners: readonly number[]): bigint {
    const { allocation, certificate } = raiseLeastSupport(this.election, winners, 0);
    const support = certificate.bound;
    if (support < this.leastSupport) return support;
    const solution = solutionOf(winners, allocation, this.rules);
    this.offer(winners, solution);
    if (support > this.reached) {
      this.reached = support;
      this.report({ reached: support, isTrimmed: solution.isTrimmed });
    }
    return support;
  }

  offer(winners: readonly number[], solution: Solution): void {
    if (this.best && compareSolutions(solution, this.best) <= 0) return;
    this.best = solution;
    this.winners = winners;
    this.report({ solution });
  }

  private get leastSupport(): bigint {
    const { best } = this;
    return best?.winners.every(({ total }) => total > 0n) ? best.score.minimalStake : 0n;
  }
}
