import type { Contested } from '../solvers/contested.js';
import type { Explanation } from './explain.js';

/** A nominator has no seat to contest, and is left as it is. */
export function withContest(
  explanation: Explanation,
  { contest, caveats, winsUnder }: Contested,
): Explanation {
  const { id, warnings } = explanation;
  if (explanation.role !== 'validator') return explanation;
  return {
    ...explanation,
    ...contest,
    contested: contest.contested.filter((seat) => seat.id === id),
    winsUnder: winsUnder(id),
    warnings: [...warnings, ...caveats],
  };
}
