// Where a nominator's stake lands in the trials. Among validators of near-equal support it moves from era to era,
// so one run's return can be far from what the stake earns.
import { seqPhragmen } from '../../election/seq-phragmen.js';
import { loadWeights } from '../../election/weights/load-weights.js';
import type { AccountId } from '../../model/snapshot.js';
import type { ReturnModel } from '../record/return-model.js';
import type { StakeReturn } from '../record/stake-return.js';
import type { Edit } from '../rerun/edit.js';
import type { Trials } from './trials.js';

/** Weights cost ten times what winners do. In edges over all trials: about 30 trials at Polkadot's size. */
const EDGES_TO_SPEND = 7_000_000;
const LEAST_TRIALS = 30;

/** Fewer passes of balancing leave a stake on validators that the chain's solution would move it off. */
const ITERATIONS = 10;

/** A part of a stake, from 0 to 1, on a validator with that support in planck. */
export interface Landing {
  validator: AccountId;
  part: number;
  support: bigint;
}

/** For each trial, where the stake landed. It is idle in a trial with none. */
export type Landings = Landing[][];

/** A trial in which a nominator makes a move of its own says nothing of its present list, and is left out for it. */
export function landingsOf(
  trials: Trials,
  nominators: readonly AccountId[],
  edit?: Edit,
): Map<AccountId, Landings> {
  const { prepared, snapshot, era } = trials.planner;
  const affordable = Math.floor(EDGES_TO_SPEND / (1 + prepared.election.edgeCandidate.length));
  const total = nominators.length === 0 ? 0 : Math.min(trials.count, Math.max(LEAST_TRIALS, affordable));
  const landings = new Map(nominators.map((id): [AccountId, Landings] => [id, []]));
  for (let trial = 0; trial < total; trial++) {
    era.options.onProgress?.({ task: 'Placing the stake', done: trial, total });
    const election = trials.electionIn(trial, edit);
    const allocation = loadWeights(election, seqPhragmen(election), ITERATIONS);
    const supports = allocation.supports();
    // A changed vote is listed again at the end, and that is the one that counts.
    const voterOf = new Map<AccountId, number>();
    election.voters.forEach(({ id }, voter) => landings.has(id) && voterOf.set(id, voter));
    const movers = trials.moversIn(trial);
    for (const [id, its] of landings) {
      if (movers.has(id)) continue;
      const voter = voterOf.get(id);
      const [first, end] =
        voter === undefined ? [0, 0] : [allocation.firstEdge[voter], allocation.endEdge[voter]];
      const edges = Array.from({ length: end - first }, (_, at) => first + at);
      its.push(
        edges
          .filter((edge) => !allocation.weights.isZero(edge))
          .map((edge) => ({
            validator: election.candidateIds[allocation.edgeWinner[edge]],
            part: allocation.weights.estimate(edge) / election.stakes.estimate(voter ?? 0),
            support: supports.get(allocation.edgeWinner[edge]) * snapshot.limits.voteFactor,
          })),
      );
    }
  }
  return landings;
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
  model: ReturnModel | null,
  oneRun: StakeReturn,
): StakeReturn {
  if (!landings?.length || !model) return oneRun;
  const rates = ratesOver(landings, (validator, support) => model.relativeReturn(validator, support)).sort(
    (a, b) => a - b,
  );
  const { networkRate } = model;
  const relativeReturn = meanOf(rates);
  if (networkRate === null) return { expectedReturn: null, relativeReturn };
  const tenth = Math.floor((rates.length - 1) / 10);
  return {
    expectedReturn: networkRate * relativeReturn,
    relativeReturn,
    returnRange: { low: networkRate * rates[tenth], high: networkRate * rates[rates.length - 1 - tenth] },
  };
}

/** In how many trials the validator gets any of the stake worth counting. */
export const timesLandedOn = (landings: Landings, validator: AccountId): number =>
  landings.filter((parts) => parts.some((each) => each.validator === validator && each.part >= 0.01)).length;
