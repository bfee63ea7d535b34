import type { Notice } from '../../messages/notice.js';
import type { Optimum } from './types.js';

/** The optimum is itself the `answer`, or a `yardstick` for other solutions. Each use has its own released codes. */
export function searchCaveats({ isBest, ended, failure }: Optimum, use: 'answer' | 'yardstick'): Notice[] {
  if (ended === 'failed') {
    return use === 'answer'
      ? [
          {
            code: 'solver-failed',
            message: `The solver failed (${failure}). This is the best found before that, and the bound holds.`,
          },
        ]
      : [{ code: 'search-failed', message: `The optimiser failed, so its best so far is used: ${failure}` }];
  }
  if (use === 'answer') {
    const message = 'The search was interrupted. This is its best so far.';
    return ended === 'interrupted' ? [{ code: 'search-interrupted', message }] : [];
  }
  const message = 'The optimiser has not proved its winners the best.';
  return isBest ? [] : [{ code: 'search-unfinished', message }];
}
