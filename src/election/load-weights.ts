import { Allocation } from './allocation.js';
import { NONE, type IndexedElection } from './indexed.js';
import { edgeLoad, previousRounds, roundOfEach, type PhragmenRounds } from './seq-phragmen.js';
import { settle, settleSmall } from './settle.js';

/**
 * Each voter divides its whole stake among its winners in proportion to the load that each one put
 * on it. An edge that weighs 0 is dropped for good.
 *
 * A weight is `⌊stake · (score − earlier score) / last score⌋`. Each score is held as two doubles, so
 * the difference keeps its precision, and six roundings of 2^-53 lie between the estimate and the true
 * quotient, which is at most the stake. An estimate within `2^-50 · stake` of an integer is redone in
 * BigInt, as is therefore every estimate for a stake that is not small.
 */
export function loadWeights(election: IndexedElection, rounds: PhragmenRounds): Allocation {
  const { voters, stakes, firstEdge, edgeCandidate } = election;
  const scores = rounds.scores();
  // Shifted by one, so that round `NONE` has a score of 0.
  const leading = Float64Array.from([0n, ...scores], Number);
  const trailing = Float64Array.from([0n, ...scores], (score, at) => Number(score - BigInt(leading[at])));
  const roundOf = roundOfEach(election, rounds.winners);
  const { beforeEdge, lastOfVoter } = previousRounds(election, rounds.winners);
  const allocation = new Allocation(election);
  const { weights, endEdge } = allocation;

  const divideStake = (voter: number): void => {
    const stake = stakes.estimate(voter);
    const doubt = stake * 2 ** -50;
    const last = lastOfVoter[voter];
    for (let edge = firstEdge[voter]; edge < firstEdge[voter + 1]; edge++) {
      const round = roundOf[edgeCandidate[edge]];
      if (round === NONE) continue;
      const before = beforeEdge[edge];
      const load = leading[round + 1] - leading[before + 1] + (trailing[round + 1] - trailing[before + 1]);
      const estimate = (stake * load) / leading[last + 1];
      const floor = Math.floor(estimate);
      const slot = endEdge[voter];
      if (round === last && before === NONE) weights.copy(slot, stakes, voter);
      else if (estimate - floor > doubt && floor + 1 - estimate > doubt) weights.low[slot] = floor;
      else weights.set(slot, (voters[voter].stake * edgeLoad(scores, round, before)) / scores[last]);
      if (!weights.isZero(slot)) allocation.appendEdge(voter, edgeCandidate[edge]);
    }
    if (stakes.isSmall(voter)) settleSmall(weights.low, firstEdge[voter], endEdge[voter], stake);
    else allocation.setWeightsOf(voter, settle(allocation.weightsOf(voter), voters[voter].stake));
  };
  for (let voter = 0; voter < voters.length; voter++) divideStake(voter);
  return allocation;
}
