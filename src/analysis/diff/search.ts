import type { AccountId } from '../../model/snapshot.js';
import { minimalSubsetOf, pruned, type SubsetResult, type Test } from './minimal-subset.js';
import { rankedFor, type Seat } from './ranking.js';
import { OutOfWork, type Replays } from './replays.js';
import type { Step } from './steps.js';

/** A longer list would tell nobody anything. */
export const MOST_CAUSES = 12;
/** How many of the most telling changes are tried alone, before any are tried together. */
const TRIED_ALONE = 16;

export interface Finding {
  /** The most telling first. */
  steps: Step[];
  ignoreRules: boolean;
}

type NoFinding = 'many-changes' | 'voter-list' | 'unfinished';

/** Changes that the old rules refuse are used only where the others give no list. */
export function searchFor(seat: Seat, steps: readonly Step[], replays: Replays): Finding | NoFinding {
  const movesSeat = (winners: Set<AccountId>): boolean => winners.has(seat.id) === seat.enters;
  const testsOf = (ignoreRules: boolean): Tests => ({
    exactly: (some) => movesSeat(replays.exact(some, ignoreRules)),
    roughly: (some) => movesSeat(replays.quick(some, ignoreRules)),
  });
  const ranked = rankedFor(seat, steps);
  const allowed = ranked.filter(({ isRefused }) => !isRefused);
  const byRules = testsOf(false);
  try {
    const found = confirmedAmong(allowed, byRules);
    if (Array.isArray(found)) return { steps: found, ignoreRules: false };
    const forced = allowed.length < ranked.length ? confirmedAmong(ranked, testsOf(true)) : found;
    if (!Array.isArray(forced)) return [found, forced].includes('many') ? 'many-changes' : 'voter-list';
    return byRules.exactly(forced)
      ? { steps: pruned(forced, byRules.exactly), ignoreRules: false }
      : { steps: forced, ignoreRules: true };
  } catch (error) {
    if (error instanceof OutOfWork) return 'unfinished';
    throw error;
  }
}

type Tests = Record<'exactly' | 'roughly', Test<Step>>;

/** Quick runs propose a list, and exact ones confirm it and each change in it. */
function confirmedAmong(ranked: readonly Step[], { exactly, roughly }: Tests): SubsetResult<Step> {
  const searchBy = (test: Test<Step>): SubsetResult<Step> => {
    const alone = ranked.slice(0, TRIED_ALONE).find((step) => test([step]));
    return alone ? [alone] : minimalSubsetOf(ranked, test, MOST_CAUSES);
  };
  const found = searchBy(roughly);
  if (Array.isArray(found)) return exactly(found) ? pruned(found, exactly) : searchBy(exactly);
  return exactly(ranked) === (found === 'many') ? found : searchBy(exactly);
}
