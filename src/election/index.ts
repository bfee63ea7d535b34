// The engine. To learn the method, read seq-phragmen.ts and then elect.ts.
//
//   seq-phragmen.ts, phragmms.ts   who wins: each states its rule, and the files named after it make it fast
//   weights/                       how each stake is divided among the winners: by load, balanced, reduced
//   rounding/                      how a miner rounds those weights, which makes them exact to the planck
//   score.ts, pjr.ts               how good a result is
//   shortfall.ts, incentive.ts     what a loser lacks, and a scheme that pays for backing the weakest
//   numeric/                       tools for speed, which hold none of the method
export { elect } from './elect.js';
export { ElectionError } from './errors.js';
export { incentiveShares, type Incentive, type IncentiveOptions, type Pay } from './incentive.js';
export { checkPjr, type PjrCheck } from './pjr.js';
export { compareScores } from './score.js';
export type * from './types.js';
