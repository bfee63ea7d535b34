import { greatest } from '../../election/numeric/amounts.js';
import { searchCaveats } from '../solvers/caveats.js';
import type { Optimum } from '../solvers/types.js';
import type { Audit } from './types.js';

/** Adds how far the chain's solution is from the best. It is itself a solution, and may be the best that is known. */
export function withBound(audit: Audit, optimum: Optimum): Audit {
  const { score, voteFactor, warnings } = audit;
  return {
    ...audit,
    bestFound: greatest(optimum.result.score.minimalStake, score.minimalStake) * voteFactor,
    bound: optimum.bound * voteFactor,
    warnings: [...warnings, ...(optimum.ended === 'failed' ? searchCaveats(optimum, 'yardstick') : [])],
  };
}

export function withoutBound(audit: Audit): Audit {
  const message = `Era ${audit.era} is ${audit.verdict}, so it was not held against the best solution.`;
  return { ...audit, warnings: [...audit.warnings, { code: 'no-bound', message }] };
}
