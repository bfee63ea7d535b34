import { indexElection, type IndexedElection } from './numeric/indexed.js';
import { resolveMethod, type Method } from './options.js';
import { phragmms, type Solution } from './phragmms.js';
import { toExposures } from './rounding/exposures.js';
import { roundAsMiner } from './rounding/miner.js';
import { seqPhragmen } from './seq-phragmen.js';
import type { Election, ElectionResult, ElectOptions, MaxMinCertificate, Recipe, Round } from './types.js';
import { equalWeights } from './weights/equal-weights.js';
import { loadWeights } from './weights/load-weights.js';
import { maxMinWeights } from './weights/max-min.js';
import { reduce } from './weights/reduce.js';

/**
 * Runs an election. With the default `chain` weights, the winners, their order, every backer's amount
 * and the score are those of Parity's miner for the same recipe, to the planck.
 *
 * @throws ElectionError for an id listed twice, a stake outside 64 bits, a size past the limits or a bad option.
 */
export function elect(election: Election, options: ElectOptions = {}): ElectionResult {
  const method = resolveMethod(options);
  return electIndexed(indexElection(election), method, options.trace);
}

export function electIndexed(election: IndexedElection, method: Method, trace = false): ElectionResult {
  const rounds = trace ? [] : undefined;
  const { certificate, ...solution } = solve(election, method, rounds);
  if (method.weights === 'chain') roundAsMiner(solution.allocation, method.miner, method.recipe.reduce);
  else if (method.recipe.reduce) reduce(solution.allocation);
  return {
    ...toExposures(solution),
    recipe: method.recipe,
    ...(rounds && { rounds }),
    ...(certificate && { certificate }),
  };
}

/** Candidates' indices, in order of election. For sequential Phragmén this skips nearly all the work. */
export function electWinners(election: IndexedElection, recipe: Recipe, trace?: Round[]): readonly number[] {
  const isPhragmms = recipe.algorithm === 'phragmms';
  return (isPhragmms ? phragmms(election, recipe.iterations, trace) : seqPhragmen(election, trace)).winners;
}

/** The winners and their weights, before any reduction or rounding to shares. */
export function solve(
  election: IndexedElection,
  { recipe, weights, epsilon }: Method,
  trace?: Round[],
): Solution & { certificate?: MaxMinCertificate } {
  if (weights === 'max-min') {
    const winners = electWinners(election, recipe, trace);
    return { winners, ...maxMinWeights(election, winners, epsilon) };
  }
  if (recipe.algorithm === 'phragmms') return phragmms(election, recipe.iterations, trace);

  const rounds = seqPhragmen(election, trace);
  const allocation =
    weights === 'equal' ? equalWeights(election, rounds) : loadWeights(election, rounds, recipe.iterations);
  return { winners: rounds.winners, allocation };
}
