import { approversOf, NONE, type IndexedElection } from '../numeric/indexed.js';
import { roundOfEach } from '../seq-phragmen.js';
import type { MaxMinCertificate } from '../types.js';
import { Allocation } from './allocation.js';
import { balance } from './balance.js';
import { SupportFlow } from './max-min-flow.js';

/** Balancing proves nothing, but it is cheap, evens out the stronger winners, and leaves little to flow. */
const WARM_UP_PASSES = 20;

const EPSILON_SCALE = 2 ** 64;

/**
 * Weights that make the least support at least `(1 − epsilon) · bound`, where the certificate proves
 * that no weights can beat `bound`. Every voter with a winner spends its whole stake.
 *
 * Any set of winners gives a bound. A flow either reaches it or finds a set with a lower one.
 */
export function maxMinWeights(
  election: IndexedElection,
  winners: readonly number[],
  epsilon: number,
): { allocation: Allocation; certificate: MaxMinCertificate } {
  const raised = raiseLeastSupport(election, winners, epsilon);
  raised.allocation.dropEmptyEdges();
  return raised;
}

/** The same with its empty edges kept, so that balancing can go on. */
export function raiseLeastSupport(
  election: IndexedElection,
  winners: readonly number[],
  epsilon: number,
): { allocation: Allocation; certificate: MaxMinCertificate } {
  const allocation = allOnFirstWinner(election, winners);
  const supports = allocation.supports();
  balance(allocation, supports, WARM_UP_PASSES);
  const flow = new SupportFlow(allocation, supports, winners);
  const tolerance = BigInt(Math.floor(epsilon * EPSILON_SCALE));

  let certificate: MaxMinCertificate = { winners: [], bound: 0n };
  for (let suspects = winners; suspects.length > 0;) {
    certificate = tightestPrefix(
      election,
      suspects.toSorted((a, b) => supports.compare(a, b)),
    );
    suspects = flow.raiseAllTo(certificate.bound - (certificate.bound * tolerance) / BigInt(EPSILON_SCALE));
  }
  return { allocation, certificate };
}

function allOnFirstWinner(election: IndexedElection, winners: readonly number[]): Allocation {
  const { voters, stakes, firstEdge, edgeCandidate } = election;
  const roundOf = roundOfEach(election, winners);
  const allocation = new Allocation(election);
  for (let voter = 0; voter < voters.length; voter++) {
    for (let edge = firstEdge[voter]; edge < firstEdge[voter + 1]; edge++) {
      if (roundOf[edgeCandidate[edge]] !== NONE) allocation.appendEdge(voter, edgeCandidate[edge]);
    }
    if (allocation.endEdge[voter] > firstEdge[voter])
      allocation.weights.copy(firstEdge[voter], stakes, voter);
  }
  return allocation;
}

/** The lowest bound given by the first one, the first two, … or all of `winners`. */
function tightestPrefix(election: IndexedElection, winners: readonly number[]): MaxMinCertificate {
  const counted = new Uint8Array(election.voters.length);
  let budget = 0n;
  let best = { size: 0, budget: 1n };
  winners.forEach((winner, place) => {
    for (const voter of approversOf(election, winner)) {
      if (!counted[voter]) budget += election.voters[voter].stake;
      counted[voter] = 1;
    }
    if (budget * BigInt(best.size) < best.budget * BigInt(place + 1)) best = { size: place + 1, budget };
  });
  return {
    winners: winners.slice(0, best.size).map((winner) => election.candidateIds[winner]),
    bound: best.budget / BigInt(best.size),
  };
}

/**
 * With all of `winners` seated, those that compete for too little stake to give each `target`.
 * The others all reach it, and on no stake that approves one of these.
 */
export function shortOfStake(
  election: IndexedElection,
  winners: readonly number[],
  target: bigint,
): number[] {
  const allocation = allOnFirstWinner(election, winners);
  const supports = allocation.supports();
  balance(allocation, supports, WARM_UP_PASSES);
  return new SupportFlow(allocation, supports, winners).raiseAllTo(target);
}
