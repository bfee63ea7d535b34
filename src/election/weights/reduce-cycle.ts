import { Amounts } from '../numeric/amounts.js';

const moved = new Amounts(1);

/**
 * Takes the weight of `cycle[lightest]` off that edge and every second edge round the cycle, and adds
 * it to the edges between. No voter's total and no winner's support changes.
 */
export function cancelCycle(weights: Amounts, cycle: readonly number[], lightest: number): void {
  moved.copy(0, weights, cycle[lightest]);
  for (let at = 0; at < cycle.length; at++) {
    if ((at - lightest) % 2 === 0) weights.subtract(cycle[at], moved, 0);
    else weights.add(cycle[at], moved, 0);
  }
}
