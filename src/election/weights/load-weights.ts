import { Kernel } from '../kernel/kernel.js';
import { NONE, type IndexedElection } from '../numeric/indexed.js';
import { Quotients } from '../numeric/quotients.js';
import { normalize, normalizeSmall } from '../rounding/normalize.js';
import { edgeLoad } from '../seq-phragmen-loads.js';
import { phragmenScore, roundOfEach, type PhragmenRounds } from '../seq-phragmen.js';
import { Allocation } from './allocation.js';
import { balance } from './balance.js';

/**
 * Each voter divides its whole stake among its winners in proportion to the load that each one put
 * on it. An edge that weighs 0 is dropped for good. Then come up to `iterations` balancing passes.
 */
export function loadWeights(election: IndexedElection, rounds: PhragmenRounds, iterations = 0): Allocation {
  const allocation = new Allocation(election);
  const kernel = Kernel.starting(allocation);
  if (kernel?.replayRounds(rounds.winners, phragmenScore) && kernel.divideStakes()) {
    kernel.balance(iterations);
    kernel.writeBack();
  } else {
    divideByLoads(allocation, rounds);
    balance(allocation, allocation.supports(), iterations);
  }
  return allocation;
}

function divideByLoads(allocation: Allocation, rounds: PhragmenRounds): void {
  const { election } = allocation;
  const { voters, stakes, firstEdge, edgeCandidate } = election;
  const { scores, latestRound, roundBeforeEdge } = rounds.loads();
  const quotients = new Quotients(stakes, scores.length);
  for (const score of scores) quotients.appendLoad(score);
  const roundOf = roundOfEach(election, rounds.winners);
  const { weights, endEdge } = allocation;

  const divideStake = (voter: number, last: number): void => {
    quotients.divideByLoad(last);
    for (let edge = firstEdge[voter]; edge < firstEdge[voter + 1]; edge++) {
      const round = roundOf[edgeCandidate[edge]];
      if (round === NONE) continue;
      const before = roundBeforeEdge[edge];
      const slot = endEdge[voter];
      if (round === last && before === NONE) {
        weights.copy(slot, stakes, voter);
      } else if (!quotients.tryAdd(weights, slot, voter, round, before)) {
        weights.set(slot, (voters[voter].stake * edgeLoad(scores, round, before)) / scores[last]);
      }
      if (!weights.isZero(slot)) allocation.appendEdge(voter, edgeCandidate[edge]);
    }
    if (stakes.isSmall(voter))
      normalizeSmall(weights.low, firstEdge[voter], endEdge[voter], stakes.low[voter]);
  };
  for (let voter = 0; voter < voters.length; voter++)
    if (latestRound[voter] !== NONE) divideStake(voter, latestRound[voter]);
  for (const voter of election.largeVoters)
    allocation.setWeightsOf(voter, normalize(allocation.weightsOf(voter), voters[voter].stake));
}
