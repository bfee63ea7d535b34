// How much the trials move when they place a stake. A return hangs on supports, and not on seats. Where the last seat
// is held by a wide margin, the rate that changes as many seats as usual shakes the supports far more than an era does.
import type { IndexedElection } from '../../election/numeric/indexed.js';
import { resolveMethod } from '../../election/options.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import { loadWeights } from '../../election/weights/load-weights.js';
import type { StakingRecord } from '../../model/record.js';
import type { AccountId, ElectionInput } from '../../model/snapshot.js';
import { Rerun } from '../rerun/rerun.js';
import { prepareElection } from '../run/prepared-election.js';
import { Moves } from './moves.js';
import type { Trials } from './trials.js';

/** The drift of many supports varies less from one trial to the next, so it takes fewer to measure. */
const SUPPORTS_TO_MEASURE = 2_400;
const MOST_TRIALS = 24;
const LEAST_TRIALS = 4;

/** It has trials of its own, so that a return is not fitted to the very draws that measure it. */
const FIRST_TRIAL = 2 ** 21;

/** Drift is taken to grow in step with the rate, which holds only near the rate that was tried. */
const LONGEST_STEP = 4;

/** A trial in which a nominator moves is lost to it, so half must be left. */
const MOST_RATE = 0.5;

type Supports = ReadonlyMap<AccountId, number>;

const rates = new WeakMap<ElectionInput, Map<string, number>>();

/** How far the shares of those who win in both have moved, in all. */
function driftBetween(before: Supports, after: Supports): number {
  const pairs = Array.from(before).flatMap(([id, was]) => {
    const is = after.get(id);
    return is && was ? { was, is } : [];
  });
  const totalWas = pairs.reduce((total, { was }) => total + was, 0);
  const totalIs = pairs.reduce((total, { is }) => total + is, 0);
  return pairs.reduce((total, { was, is }) => total + Math.abs(was / totalWas - is / totalIs), 0);
}

/** In an average era. 0 where the record shows none. */
function driftIn(record: StakingRecord | undefined): number {
  const eras = record?.eras ?? [];
  const supports = eras.map(
    ({ winners }) => new Map(winners.map(({ id, support }) => [id, Number(support)])),
  );
  const drifts = eras
    .slice(1)
    .flatMap(({ era }, at) => (era === eras[at].era + 1 ? driftBetween(supports[at], supports[at + 1]) : []));
  return drifts.reduce((total, drift) => total + drift / drifts.length, 0);
}

function supportsIn(election: IndexedElection): Supports {
  const rounds = seqPhragmen(election);
  const supports = loadWeights(election, rounds, resolveMethod({}).recipe.iterations).supports();
  return new Map(rounds.winners.map((winner) => [election.candidateIds[winner], supports.estimate(winner)]));
}

/** The trials' own rate, scaled so that they move supports as much as the chain's eras did. It is of the election as it was read. */
export function rateForSupports({ planner, rate }: Trials): number {
  const { asRead: source = planner.snapshot } = planner.era.options;
  const { input } = source;
  const usual = driftIn(source.record);
  if (usual === 0 || !input?.seats) return rate;
  const known = rates.get(input) ?? new Map<string, number>();
  rates.set(input, known);
  const key = `${usual} ${rate}`;
  const found = known.get(key);
  if (found !== undefined) return found;

  const [rerun, moves] = [new Rerun(prepareElection(source, {})), new Moves(source)];
  const unmoved = supportsIn(rerun.prepared.election);
  const count = Math.min(MOST_TRIALS, Math.max(LEAST_TRIALS, Math.ceil(SUPPORTS_TO_MEASURE / input.seats)));
  let drift = 0;
  for (let done = 0; done < count; done++) {
    const election = rerun.election({ voters: moves.of(FIRST_TRIAL + done, rate) });
    drift += driftBetween(unmoved, supportsIn(election)) / count;
  }
  const step = Math.min(LONGEST_STEP, Math.max(1 / LONGEST_STEP, usual / drift));
  const scaled = Math.min(MOST_RATE, rate * step);
  known.set(key, scaled);
  return scaled;
}
