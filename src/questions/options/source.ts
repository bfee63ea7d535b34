import type { Progress } from '../../messages/progress.js';
import { DEFAULT_HISTORY } from '../../model/record.js';
import { inGroup, LIBRARY, LOCAL } from './option.js';
import { callback, decimal, duration, ofType, text, U32_MAX, whole } from './plain-kinds.js';
import { block } from './staking-kinds.js';

/** The longest that a timer can wait. */
const MAX_SECONDS = 2_000_000;

export const NODE_OPTIONS = inGroup('Source', {
  timeout: {
    ...decimal(0.1, MAX_SECONDS),
    help: 'Give up on a node after this many seconds with no progress (default 60)',
    only: LOCAL,
  },
  people: {
    ...text,
    help: "The People chain's node, for names, or none (default: a named network's own)",
    only: LOCAL,
  },
  maxVoters: {
    ...whole(1, U32_MAX),
    help: "A classic chain's voter limit, which it does not publish",
    only: LOCAL,
  },
  unsignedPages: {
    ...whole(1, 10_000),
    help: "The pages that the collators' own solution covers",
    only: LOCAL,
  },
});

export const CONTROL_OPTIONS = {
  onProgress: { ...callback<Progress>(), help: 'Hears of each step of a long job', only: LIBRARY },
  signal: {
    ...ofType<AbortSignal>('an AbortSignal', (given) => 'aborted' in Object(given)),
    help: 'Ends a read from a node',
    only: LIBRARY,
  },
};

export const SOURCE_OPTIONS = inGroup('Source', {
  era: { ...whole(0, U32_MAX), help: 'The era (default: the earliest that is not decided)' },
  at: { ...block, help: "A block's number or hash (default: the finalized head)" },
  maxAge: {
    ...duration(0, MAX_SECONDS),
    help: 'Reuse a read of this node that is no older, such as 10m (or set PHRAGMEN_MAX_AGE)',
    variable: 'PHRAGMEN_MAX_AGE',
    only: LOCAL,
  },
  ...NODE_OPTIONS,
  ...CONTROL_OPTIONS,
  onNotice: {
    ...callback<string>(),
    help: 'Hears of each change of node, and each wait for one, in place of a remark among the warnings',
    only: LIBRARY,
  },
});

/** Many times what any chain keeps. */
const MAX_HISTORY = 1_000;

/** For a question that goes by the validators' record. */
export const HISTORY_OPTIONS = inGroup('Source', {
  history: {
    ...whole(0, MAX_HISTORY),
    help: `How many past eras make a validator's record (default ${DEFAULT_HISTORY}; 0 reads none)`,
  },
});

/** What such a question needs of its source. */
export const historyNeeds = ({ history = DEFAULT_HISTORY }: { history?: number }): { history: number } => ({
  history,
});
