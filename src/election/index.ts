export { elect } from './elect.js';
export { ElectionError } from './errors.js';
export { incentiveShares, type Incentive, type IncentiveOptions, type Pay } from './incentive.js';
export { checkPjr, type PjrCheck } from './pjr.js';
export { compareScores } from './score.js';
export type * from './types.js';
