import { Allocation } from './allocation.js';
import { NONE, type IndexedElection } from './indexed.js';
import { Quotients } from './quotients.js';
import { edgeLoad, previousRounds, roundOfEach, type PhragmenRounds } from './seq-phragmen.js';
import { settle, settleSmall } from './settle.js';

/**
 * Each voter divides its whole stake among its winners in proportion to the load that each one put
 * on it. An edge that weighs 0 is dropped for good.
 */
export function loadWeights(election: IndexedElection, rounds: PhragmenRounds): Allocation {
  const { voters, stakes, firstEdge, edgeCandidate } = election;
  const scores = rounds.scores();
  const quotients = new Quotients(stakes, scores.length);
  for (const score of scores) quotients.appendLoad(score);
  const roundOf = roundOfEach(election, rounds.winners);
  const { beforeEdge, lastOfVoter } = previousRounds(election, rounds.winners);
  const allocation = new Allocation(election);
  const { weights, endEdge } = allocation;

  const divideStake = (voter: number, last: number): void => {
    quotients.divideByLoad(last);
    for (let edge = firstEdge[voter]; edge < firstEdge[voter + 1]; edge++) {
      const round = roundOf[edgeCandidate[edge]];
      if (round === NONE) continue;
      const before = beforeEdge[edge];
      const slot = endEdge[voter];
      if (round === last && before === NONE) {
        weights.copy(slot, stakes, voter);
      } else if (!quotients.tryAdd(weights, slot, voter, round, before)) {
        weights.set(slot, (voters[voter].stake * edgeLoad(scores, round, before)) / scores[last]);
      }
      if (!weights.isZero(slot)) allocation.appendEdge(voter, edgeCandidate[edge]);
    }
    if (stakes.isSmall(voter)) settleSmall(weights.low, firstEdge[voter], endEdge[voter], stakes.low[voter]);
    else allocation.setWeightsOf(voter, settle(allocation.weightsOf(voter), voters[voter].stake));
  };
  lastOfVoter.forEach((last, voter) => {
    if (last !== NONE) divideStake(voter, last);
  });
  return allocation;
}
