// The library. Everything here is promised to keep working in later releases, so add with care.
import type { Notice as CodedNotice } from './messages/notice.js';

export { checkPjr, elect } from './library/elect.js';
export * from './library/questions.js';
export { watch, type AlertOptions, type WatchOptions } from './watch/watch.js';
export { serve, type RunningServer, type ServeOptions } from './server/serve.js';

export { toJson } from './report/formats/json.js';
export { compareScores, ElectionError, incentiveShares } from './election/index.js';
export { InputError, NodeError } from './messages/errors.js';

export type * from './election/types.js';
export type { Incentive, IncentiveOptions, Pay, PjrCheck } from './election/index.js';
export type { Audit, Verdict } from './analysis/audit/types.js';
export type { Backtest } from './analysis/backtest/backtest.js';
export type { Finding } from './analysis/feasibility/findings.js';
export type { Explanation, NominatorExplanation, ValidatorExplanation } from './analysis/explain/explain.js';
export type { Diff } from './analysis/diff/diff.js';
export type { Progress } from './messages/progress.js';
export type { NominationPlan } from './analysis/plan-nominate/plan-nominate.js';
export type { UnsignedCall } from './analysis/signing/plan-calls.js';
export type { SpreadPlan } from './analysis/plan-spread/plan-spread.js';
export type { StakePlan } from './analysis/plan-stake/plan-stake.js';
export type { Prediction } from './analysis/summary/prediction.js';
export type { Optimization } from './analysis/optimize/optimize.js';
export type { Concentration } from './analysis/summary/concentration.js';
export type { Rejection } from './analysis/run/rejection.js';
export type { Rewards } from './analysis/rewards/types.js';
export type { Simulation } from './analysis/simulate/simulate.js';
export type { ValidatorList, ValidatorRow } from './analysis/validators/validators.js';
export type { CallStep } from './analysis/dispatch/apply-calls.js';
export type { CallSimulation } from './analysis/simulate/calls.js';
export type { Exploration } from './questions/explore.js';
export type { Source } from './questions/source.js';
export type { Amount } from './questions/options/staking-kinds.js';
export type { Alert } from './analysis/watch/alert.js';
export type { WatchEvent } from './analysis/watch/event.js';
export type { Change, Scenario } from './model/scenario.js';
export type { Origin, Snapshot } from './model/snapshot.js';

/** A later release may add codes. */
export type Notice = CodedNotice<string>;
