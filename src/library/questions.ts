// The questions as functions. Each takes its options' types from its definition, and adds only its overloads.
import type { Audit } from '../analysis/audit/types.js';
import type { Backtest } from '../analysis/backtest/backtest.js';
import type { Diff } from '../analysis/diff/diff.js';
import type { Explanation } from '../analysis/explain/explain.js';
import type { Optimization } from '../analysis/optimize/optimize.js';
import type { NominationPlan } from '../analysis/plan-nominate/plan-nominate.js';
import type { SpreadPlan } from '../analysis/plan-spread/plan-spread.js';
import type { StakePlan } from '../analysis/plan-stake/plan-stake.js';
import type { Rewards } from '../analysis/rewards/types.js';
import type { CallSimulation } from '../analysis/simulate/calls.js';
import type { Simulation } from '../analysis/simulate/simulate.js';
import type { Prediction } from '../analysis/summary/prediction.js';
import type { ValidatorList } from '../analysis/validators/validators.js';
import { askLocally } from '../host/ask-locally.js';
import { InputError } from '../messages/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import { question as AUDIT } from '../questions/audit.js';
import { question as BACKTEST } from '../questions/backtest.js';
import { question as DIFF } from '../questions/diff.js';
import { question as EXPLAIN } from '../questions/explain.js';
import { question as EXPLORE, type Exploration } from '../questions/explore.js';
import { question as OPTIMIZE } from '../questions/optimize.js';
import type { LibraryOptions, Options } from '../questions/options/option.js';
import type { Range } from '../questions/options/plain-kinds.js';
import type { AccountList, Amount } from '../questions/options/staking-kinds.js';
import type { Actionable, SafeCalls } from '../questions/plan.js';
import { question as PLAN_NOMINATE } from '../questions/plan-nominate.js';
import { question as PLAN_SPREAD } from '../questions/plan-spread.js';
import { question as PLAN_STAKE } from '../questions/plan-stake.js';
import { question as PREDICT } from '../questions/predict.js';
import type { Question } from '../questions/question.js';
import { question as REWARDS } from '../questions/rewards.js';
import { question as SIMULATE } from '../questions/simulate.js';
import { question as SNAPSHOT } from '../questions/snapshot.js';
import type { Source } from '../questions/source.js';
import { question as VALIDATORS } from '../questions/validators.js';
import type { Supposing } from '../questions/what-if.js';

type OptionsOf<Of extends { options: Options }, Without extends string = never> = Omit<
  LibraryOptions<Of['options']>,
  Without
>;

async function call<Of extends Options, Result extends object>(
  question: Question<Of, Result>,
  source: Source | undefined,
  options: unknown,
): Promise<Result> {
  return (await askLocally(question, source, options, { from: 'library' })).result;
}

export type SnapshotOptions = OptionsOf<typeof SNAPSHOT>;

/** Reads one era. The result can be the source of any other function, which then needs no node. */
export const snapshot = (source?: Source, options?: SnapshotOptions): Promise<Snapshot> =>
  call(SNAPSHOT, source, options);

export type ExploreOptions = OptionsOf<typeof EXPLORE>;

/** One page that holds an era and runs its election in a browser. With `output`, it is written there too. */
export const explore = (source?: Source, options?: ExploreOptions): Promise<Exploration> =>
  call(EXPLORE, source, options);

export type PredictOptions = OptionsOf<typeof PREDICT>;

/** Who wins the next election, and with what support. */
export const predict = (source?: Source, options?: PredictOptions): Promise<Prediction> =>
  call(PREDICT, source, options);

export type OptimizeOptions = OptionsOf<typeof OPTIMIZE>;

/** The winners with the greatest least support, and a bound. Once it is searching, `signal` gives the best so far. */
export const optimize = (source?: Source, options?: OptimizeOptions): Promise<Optimization & Supposing> =>
  call(OPTIMIZE, source, options);

/** Both ends included. */
export type EraRange = Omit<Range, 'step'>;
export type AuditOptions = OptionsOf<typeof AUDIT, 'last'>;
export type AuditLastOptions = Omit<AuditOptions, 'era'> & { last: number };
export type AuditRangeOptions = Omit<AuditOptions, 'era'> & { era: EraRange };

/** Whether an election on chain holds up, how it was made, and what it means. */
export function audit(
  source: Source | undefined,
  options: AuditRangeOptions | AuditLastOptions,
): Promise<Audit[]>;
export function audit(source?: Source, options?: AuditOptions): Promise<Audit>;
export function audit(
  source: Source | undefined,
  options: AuditOptions | AuditRangeOptions,
): Promise<Audit | Audit[]>;
export function audit(source?: Source, options?: object): Promise<Audit | Audit[]> {
  return call(AUDIT, source, options);
}

export type BacktestOptions = OptionsOf<typeof BACKTEST>;

/** How past predictions fared. It needs an archive node. Once an era is done, `signal` gives those so far. */
export const backtest = (source: Source, options?: BacktestOptions): Promise<Backtest> =>
  call(BACKTEST, source, options);

export type ExplainOptions = OptionsOf<typeof EXPLAIN, 'account' | 'accounts' | 'operator'>;
export type ExplainManyOptions = ExplainOptions & ({ accounts: AccountList } | { operator: string });

/** Each of several accounts, the worst first, from one election. */
export function explain(
  accounts: readonly string[],
  source?: Source,
  options?: ExplainOptions,
): Promise<(Explanation & Supposing)[]>;
/** The same for a file of accounts, or for an operator and its subs. */
export function explain(
  account: undefined,
  source: Source | undefined,
  options: ExplainManyOptions,
): Promise<(Explanation & Supposing)[]>;
/** Why a validator, a nominator or `pool:ID` fares as it does. */
export function explain(
  account: string,
  source?: Source,
  options?: ExplainOptions,
): Promise<Explanation & Supposing>;
export function explain(
  account: string | readonly string[] | undefined,
  source?: Source,
  options?: object,
): Promise<Explanation | Explanation[]> {
  return call(EXPLAIN, source, { ...options, [Array.isArray(account) ? 'accounts' : 'account']: account });
}

export type RewardsOptions = OptionsOf<typeof REWARDS, 'account'>;

/** What a validator, a nominator or `pool:ID` earned in each era, and what is unclaimed. It needs a node. */
export const rewards = (account: string, source: Source, options?: RewardsOptions): Promise<Rewards> =>
  call(REWARDS, source, { ...options, account });

export type ValidatorsOptions = OptionsOf<typeof VALIDATORS>;

/** Every candidate's seat and record, and the return that a small stake on it can expect. */
export const validators = (source?: Source, options?: ValidatorsOptions): Promise<ValidatorList> =>
  call(VALIDATORS, source, options);

export type DiffOptions = OptionsOf<typeof DIFF, 'new'>;

/** Which seats changed hands, and why. With no `newer`, a node compares its last decided era with now. */
export const diff = (older?: Source, newer?: Source, options?: DiffOptions): Promise<Diff> =>
  call(DIFF, older, { ...options, new: newer });

/** Both ends included. */
export type SeatRange = Range;
export type SimulateOptions = OptionsOf<typeof SIMULATE, 'scenarios' | 'sweep'>;

type Compared = Required<Pick<OptionsOf<typeof SIMULATE>, 'scenarios' | 'sweep'>>;

/** Every scenario is run with every number of seats. */
export type CompareOptions = Omit<SimulateOptions, 'scenario'> & { scenario?: never } & Partial<Compared> &
  (Pick<Compared, 'scenarios'> | Pick<Compared, 'sweep'>);

export type CallOptions = SimulateOptions & Required<Pick<SimulateOptions, 'call' | 'signer'>>;

/** What changes if… One scenario gives one result, and `scenarios` or `sweep` gives a list. */
export function simulate(source: Source | undefined, options: CompareOptions): Promise<Simulation[]>;
export function simulate(source: Source, options: CallOptions): Promise<CallSimulation>;
export function simulate(source?: Source, options?: SimulateOptions): Promise<Simulation>;
export function simulate(source?: Source, options?: object): Promise<Simulation | Simulation[]> {
  return call(SIMULATE, source, options);
}

export type PlanStakeOptions = OptionsOf<typeof PLAN_STAKE, 'validator' | 'waiting'> & { validator: string };
export type PlanWaitingOptions = Omit<PlanStakeOptions, 'validator'> & { waiting: true };
export type PlanSpreadOptions = OptionsOf<typeof PLAN_SPREAD, 'using'> & { budget: Amount };
export type PlanUsingOptions = OptionsOf<typeof PLAN_SPREAD, 'budget' | 'accounts'> & { using: AccountList };
export type PlanNominateOptions = OptionsOf<typeof PLAN_NOMINATE, 'account'> & { stake: Amount };
export type PlanAccountOptions = OptionsOf<typeof PLAN_NOMINATE, 'stake'> & { account: string };

const PLANS: readonly Question[] = [PLAN_STAKE, PLAN_SPREAD, PLAN_NOMINATE];

/** The least stake that elects a validator, and the stake that makes its seat safe. */
export function plan(
  kind: 'stake',
  source: Source | undefined,
  options: PlanStakeOptions,
): Promise<StakePlan & Actionable & SafeCalls>;
/** The same for every waiting candidate, the cheapest first. */
export function plan(
  kind: 'stake',
  source: Source | undefined,
  options: PlanWaitingOptions,
): Promise<(StakePlan & Actionable & SafeCalls)[]>;
/** How to divide a budget among accounts, to elect as many of the listed validators as it can. */
export function plan(
  kind: 'spread',
  source: Source | undefined,
  options: PlanSpreadOptions | PlanUsingOptions,
): Promise<SpreadPlan & Actionable & SafeCalls>;
/** Whom an ordinary nominator should name. */
export function plan(
  kind: 'nominate',
  source: Source | undefined,
  options: PlanNominateOptions | PlanAccountOptions,
): Promise<NominationPlan & Actionable>;
export async function plan(kind: string, source?: Source, options?: object): Promise<object> {
  const question = PLANS.find(({ name }) => name === `plan ${kind}`);
  if (!question) throw new InputError('A plan is one of stake, spread and nominate.');
  return call(question, source, options);
}
