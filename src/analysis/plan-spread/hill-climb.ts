import type { IndexedElection } from '../../election/numeric/indexed.js';

/** The work allowed, in edges over all runs: about 100 runs at Polkadot's size. */
const EDGES_TO_SPEND = 20_000_000;
const MOST_RUNS = 600;

/** Unseating one must cost more than seating another gains, but not so much that the climb cannot pass through it. */
const COST_OF_UNSEATING = 0.5;

export interface Scored {
  /** What its seats are worth. */
  score: number;
  /** The wanted validators who win today, and not under it. */
  unseated: readonly number[];
}

export const meritOf = ({ score, unseated }: Scored): number => score - COST_OF_UNSEATING * unseated.length;

/** A whole number under the limit. */
export type RandomBelow = (limit: number) => number;

/**
 * Improves a plan by small random changes, keeping each that does no harm. Near the last seats a little
 * stake can reorder many rounds, which no estimate foresees, so changes are simply tried.
 */
export class HillClimb<Plan extends Scored> {
  /** `best` unseats nobody. `current`, from which the climb goes on, may. */
  constructor(
    public best: Plan,
    public current = best,
  ) {}

  offer(plan: Plan): Plan {
    if (meritOf(plan) >= meritOf(this.current)) this.current = plan;
    if (plan.unseated.length === 0 && meritOf(plan) > meritOf(this.best)) this.best = plan;
    return plan;
  }

  /** Gives the best plan. The seed is fixed, so that a question always gets the same one. */
  run(
    { edgeCandidate }: IndexedElection,
    isDone: () => boolean,
    neighbourOf: (plan: Plan, below: RandomBelow) => Plan,
  ): Plan {
    // Lehmer's generator.
    let seed = 1;
    const below: RandomBelow = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
    const runs = Math.min(MOST_RUNS, EDGES_TO_SPEND / (1 + edgeCandidate.length));
    for (let run = 0; run < runs && !isDone(); run++) this.offer(neighbourOf(this.current, below));
    return this.best;
  }
}
