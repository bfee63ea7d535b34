// Where a nominator's stake lands in the trials. Among validators of near-equal support it moves from era to era,
// so one run's return can be far from what the stake earns.
import type { IndexedElection } from '../../election/numeric/indexed.js';
import { resolveMethod } from '../../election/options.js';
import { BILLION } from '../../election/rounding/shares.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import type { ElectionResult } from '../../election/types.js';
import { loadWeights } from '../../election/weights/load-weights.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { inPercent } from '../backing/backing.js';
import { Planner } from '../plans/planner.js';
import type { ReturnModel } from '../record/return-model.js';
import type { StakeReturn, StakeTally } from '../record/stake-return.js';
import type { PreparedElection, RunOptions } from '../run/prepared-election.js';
import { prefsToday } from '../state/today.js';
import { rateForSupports } from './drift.js';
import { Trials } from './trials.js';

/** Weights cost ten times what winners do, so with more voters than this only a part of the trials gets them. */
const VOTERS_FOR_ALL_TRIALS = 3_000;
const LEAST_TRIALS = 30;

/** A smaller part of a stake is what balancing has not yet moved away. */
const WORTH_COUNTING = 0.01;

/** A part of a stake, from 0 to 1, on a validator with that support in planck. */
export interface Landing {
  validator: AccountId;
  part: number;
  support: bigint;
}

/** For each trial, where the stake landed. It is idle in a trial with none. */
export type Landings = Landing[][];

/** Those that `explain` would run after the same changes. `options.asRead` should be the snapshot before them. */
export function trialsAfter(
  prepared: PreparedElection,
  result: ElectionResult,
  options: RunOptions,
): Trials | null {
  if (!options.trials) return null;
  const era = { basis: 'election' as const, prepared, result, ours: result, options, isReproduced: false };
  return Trials.of(new Planner(prepared.snapshot, era));
}

/** It goes by the input as it was read, so that both sides of a change get the same trials. */
export function trialsWithWeights({ planner, count, hasMoves }: Trials): number {
  // The election itself says more of a frozen input, since it is run by the whole recipe.
  if (!hasMoves) return 0;
  const { input } = planner.era.options.asRead ?? planner.snapshot;
  const affordable = Math.floor((count * VOTERS_FOR_ALL_TRIALS) / (input?.voters.length || 1));
  return Math.min(count, Math.max(LEAST_TRIALS, affordable));
}

/** A trial in which a nominator makes a move of its own says nothing of its present list, and is left out for it. */
export function landingsOf(
  trials: Trials,
  nominators: readonly AccountId[],
  total = trialsWithWeights(trials),
): Map<AccountId, Landings> {
  const { prepared, snapshot, era, rerun } = trials.planner;
  const { recipe } = prepared.method;
  const { iterations } = recipe.algorithm === 'seq-phragmen' ? recipe : resolveMethod({}).recipe;
  const landings = new Map(nominators.map((id): [AccountId, Landings] => [id, []]));
  if (total === 0 || landings.size === 0) return landings;
  const [moves, rate] = [trials.moves, rateForSupports(trials)];
  const before = votersAmong(landings, prepared.election, 0);
  for (let trial = 0; trial < total; trial++) {
    era.options.onProgress?.({ task: 'Placing the stake', done: trial, total });
    const voters = moves.of(trial, rate);
    const movers = new Set(voters.map(({ id }) => id));
    const stayers = Array.from(landings).filter(([id]) => !movers.has(id));
    if (stayers.length === 0) continue;
    const election = rerun.election({ voters });
    const allocation = loadWeights(election, seqPhragmen(election), iterations);
    const { firstEdge, endEdge, edgeWinner, weights } = allocation;
    const supports = allocation.supports();
    // One that the moves let in through the cut is listed after the others.
    const letIn = votersAmong(landings, election, prepared.election.voters.length);
    for (const [id, its] of stayers) {
      const voter = letIn.get(id) ?? before.get(id);
      const parts: Landing[] = [];
      its.push(parts);
      if (voter === undefined) continue;
      for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
        if (weights.isZero(edge)) continue;
        parts.push({
          validator: election.candidateIds[edgeWinner[edge]],
          part: weights.estimate(edge) / election.stakes.estimate(voter),
          support: supports.get(edgeWinner[edge]) * snapshot.limits.voteFactor,
        });
      }
    }
  }
  return landings;
}

function votersAmong(
  ids: ReadonlyMap<AccountId, unknown>,
  { voters }: IndexedElection,
  from: number,
): Map<AccountId, number> {
  const found = new Map<AccountId, number>();
  for (let voter = from; voter < voters.length; voter++)
    if (ids.has(voters[voter].id)) found.set(voters[voter].id, voter);
  return found;
}

/** For each trial, the mean of `rateAt` over the stake. */
export const ratesOver = (
  landings: Landings,
  rateAt: (validator: AccountId, support: bigint) => number,
): number[] =>
  landings.map((parts) =>
    parts.reduce((rate, { validator, part, support }) => rate + part * rateAt(validator, support), 0),
  );

export const meanOf = (values: readonly number[]): number =>
  values.reduce((total, value) => total + value, 0) / values.length;

/** `oneRun` stands where there are no trials to go by. */
export function returnOver(
  landings: Landings | undefined,
  snapshot: Snapshot,
  model: ReturnModel | null,
  oneRun: StakeReturn,
): StakeReturn {
  if (!landings?.length) return oneRun;
  const overTrials = tallyOf(landings, snapshot);
  if (!model) return { ...oneRun, overTrials };
  const rates = ratesOver(landings, (validator, support) => model.relativeReturn(validator, support));
  const { networkRate } = model;
  const relativeReturn = meanOf(rates);
  if (networkRate === null) return { expectedReturn: null, relativeReturn, overTrials };
  const sorted = rates.toSorted((a, b) => a - b);
  const tenth = Math.floor((sorted.length - 1) / 10);
  return {
    expectedReturn: networkRate * relativeReturn,
    relativeReturn,
    returnRange: { low: networkRate * sorted[tenth], high: networkRate * sorted[sorted.length - 1 - tenth] },
    overTrials,
  };
}

function tallyOf(landings: Landings, snapshot: Snapshot): StakeTally {
  const prefs = prefsToday(snapshot);
  const active = landings.filter((parts) => parts.length > 0);
  const commissions = ratesOver(active, (id) => prefs.get(id)?.commission ?? NaN);
  const commission = meanOf(commissions);
  return {
    count: landings.length,
    active: active.length,
    paid: timesLandedOn(landings, (id) => prefs.get(id)?.commission !== BILLION),
    commission: Number.isNaN(commission) ? null : inPercent(Math.round(commission)),
  };
}

/** In how many trials such validators get some of the stake. */
export const timesLandedOn = (landings: Landings, isOne: (validator: AccountId) => boolean): number =>
  ratesOver(landings, (id) => Number(isOne(id))).filter((part) => part >= WORTH_COUNTING).length;
