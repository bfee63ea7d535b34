import { inGroup } from './option.js';
import { whole } from './plain-kinds.js';

export const USUAL_TRIALS = 200;

/** Far more than it takes to tell one outlook from the next. */
const MOST_TRIALS = 10_000;

export const TRIAL_OPTIONS = inGroup('Recipe', {
  trials: {
    ...whole(0, MOST_TRIALS),
    help: `How many trials give the odds and the returns (default ${USUAL_TRIALS}; 0 runs none)`,
  },
});

/** An analysis runs no trials unless it is told how many. */
export const withTrials = <Asked extends { trials?: number }>(asked: Asked): Asked => ({
  ...asked,
  trials: asked.trials ?? USUAL_TRIALS,
});
