// What the searches that try small changes share.
import type { IndexedElection } from '../../election/numeric/indexed.js';

/** The work allowed, in edges over all runs: about 100 runs at Polkadot's size. */
const EDGES_TO_SPEND = 20_000_000;
const MOST_RUNS = 600;

/** Unseating one must cost more than seating another gains, but not so much that the walk cannot pass through it. */
export const COST_OF_UNSEATING = 0.5;

export const runsAllowed = ({ edgeCandidate }: IndexedElection): number =>
  Math.min(MOST_RUNS, EDGES_TO_SPEND / (1 + edgeCandidate.length));

/** Lehmer's generator, always from the same seed, so that a question always gets the same plan. */
export function seededBelow(): (limit: number) => number {
  let seed = 1;
  return (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
}
