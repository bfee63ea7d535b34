import { planNominationFor, type NominationPlan } from '../analysis/plan/nominate.js';
import { planSpreadFor, type SpreadPlan } from '../analysis/plan/spread.js';
import { planStakeFor, planStakeForWaiting, type StakePlan } from '../analysis/plan/stake.js';
import type { IncentiveOptions } from '../election/incentive.js';
import { readAccountList } from '../files/disk/documents.js';
import { InputError } from '../messages/errors.js';
import { parseAccount, parseId } from '../model/accounts.js';
import type { AccountId } from '../model/snapshot.js';
import { checkRange, type Amount, type Source } from './options.js';
import { prepare, readAmount, type CommonOptions, type Prepared } from './prepare.js';

const MAX_ACCOUNTS = 10_000;
const MAX_MARGIN = 90;

/** Accounts, or the path of a file that lists them. */
export type ValidatorList = readonly string[] | string;

export interface PlanStakeOptions extends CommonOptions {
  validator: string;
}

export interface PlanWaitingOptions extends CommonOptions {
  waiting: true;
}

export interface PlanSpreadOptions extends CommonOptions {
  budget: Amount;
  validators: ValidatorList;
  /** The most accounts to use. Default: one for each validator, if need be. */
  accounts?: number;
  /** In percent: the plan should still work with each account's stake that much smaller. */
  margin?: number;
}

export interface PlanNominateOptions extends CommonOptions {
  stake: Amount;
  /** In percent. By default only those who keep all the rewards are passed over. */
  maxCommission?: number;
  /** Choose only among these. */
  validators?: ValidatorList;
  incentive?: IncentiveOptions;
}

type PlanRequest =
  | [kind: 'stake', source: Source | undefined, options: PlanStakeOptions | PlanWaitingOptions]
  | [kind: 'spread', source: Source | undefined, options: PlanSpreadOptions]
  | [kind: 'nominate', source: Source | undefined, options: PlanNominateOptions];

/** The least stake that elects a validator. */
export function plan(
  kind: 'stake',
  source: Source | undefined,
  options: PlanStakeOptions,
): Promise<StakePlan>;
/** The same for every waiting candidate, the cheapest first. */
export function plan(
  kind: 'stake',
  source: Source | undefined,
  options: PlanWaitingOptions,
): Promise<StakePlan[]>;
/** How to divide a budget among accounts, to elect as many of the listed validators as it can. */
export function plan(
  kind: 'spread',
  source: Source | undefined,
  options: PlanSpreadOptions,
): Promise<SpreadPlan>;
/** Whom an ordinary nominator should name. */
export function plan(
  kind: 'nominate',
  source: Source | undefined,
  options: PlanNominateOptions,
): Promise<NominationPlan>;
export async function plan(
  ...[kind, source, options]: PlanRequest
): Promise<StakePlan | StakePlan[] | SpreadPlan | NominationPlan> {
  if (kind === 'stake') return planStake(source, options);
  if (kind === 'spread') return planSpread(source, options);
  if (kind === 'nominate') return planNominate(source, options);
  throw new InputError('A plan is one of stake, spread and nominate.');
}

async function planStake(
  source: Source | undefined,
  request: PlanStakeOptions | PlanWaitingOptions,
): Promise<StakePlan | StakePlan[]> {
  const validator = 'validator' in request ? request.validator : undefined;
  if ((validator === undefined) !== ('waiting' in request && request.waiting))
    throw new InputError('Give either a validator or --waiting.');
  // A mistyped address should not wait for a long read.
  if (validator !== undefined) parseId(validator);
  const { snapshot, options } = await prepare(source, request);
  return validator === undefined
    ? planStakeForWaiting(snapshot, options)
    : planStakeFor(snapshot, parseAccount(validator, snapshot), options);
}

async function planSpread(source: Source | undefined, request: PlanSpreadOptions): Promise<SpreadPlan> {
  const { accounts, margin } = request;
  checkRange('The number of accounts', accounts, 1, MAX_ACCOUNTS);
  checkRange('The margin in percent', margin, 0, MAX_MARGIN, false);
  const prepared = await prepare(source, request);
  const budget = readAmount('The budget', request.budget, prepared.snapshot);
  return planSpreadFor(
    prepared.snapshot,
    { budget, validators: readValidators(request.validators, prepared), accounts, margin },
    prepared.options,
  );
}

async function planNominate(
  source: Source | undefined,
  request: PlanNominateOptions,
): Promise<NominationPlan> {
  const { maxCommission, incentive } = request;
  checkRange('The commission in percent', maxCommission, 0, 100, false);
  const prepared = await prepare(source, request);
  const stake = readAmount('The stake', request.stake, prepared.snapshot);
  const validators =
    request.validators === undefined ? undefined : readValidators(request.validators, prepared);
  return planNominationFor(
    prepared.snapshot,
    { stake, maxCommission, validators, incentive },
    prepared.options,
  );
}

function readValidators(list: ValidatorList, { snapshot, warn }: Prepared<unknown>): AccountId[] {
  if (typeof list === 'string') return readAccountList(list, snapshot, warn);
  return [...new Set(list.map((written) => parseAccount(written, snapshot)))];
}
