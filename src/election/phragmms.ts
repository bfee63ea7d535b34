import { MAX_SCORE } from './limits.js';
import { divideToNearest, least, type Amounts } from './numeric/amounts.js';
import { NONE, type IndexedElection } from './numeric/indexed.js';
import { Pressures, type Standing } from './phragmms-estimates.js';
import { findTwins } from './seq-phragmen-clones.js';
import type { Contender, Round } from './types.js';
import { Allocation } from './weights/allocation.js';
import { balance } from './weights/balance.js';

export interface Solution {
  /** Candidates' indices, in order of election. */
  winners: readonly number[];
  allocation: Allocation;
}

/**
 * PhragMMS: each round seats the candidate that can be given the most support, and then balances.
 * A candidate with no approval never wins, so seats can stay empty. Each round is appended to `trace`.
 */
export function phragmms(election: IndexedElection, iterations: number, trace?: Round[]): Solution {
  const allocation = new Allocation(election);
  const supports = allocation.supports();
  const pressures = new Pressures(allocation, supports);
  const twins = findTwins(election);
  const running = new Set(twins.eldest);
  const winners: number[] = [];
  const contender = ({ candidate, numerator, denominator }: Standing): Contender => {
    const cut = divideToNearest(numerator, denominator);
    return { id: election.candidateIds[candidate], score: cut, support: cut };
  };

  while (winners.length < election.seats) {
    pressures.refresh();
    const best = pressures.best(running);
    if (!best) break;
    running.delete(best.candidate);
    if (twins.next[best.candidate] !== NONE) running.add(twins.next[best.candidate]);
    winners.push(best.candidate);
    const winner = contender(best);
    if (trace) {
      const second = pressures.best(running);
      trace.push({ round: winners.length, winner, runnerUp: second && contender(second) });
    }
    seat(allocation, supports, best.candidate, winner.score);
    balance(allocation, supports, iterations);
  }
  return { winners, allocation };
}

/** Each approver gives the winner its unused stake, and part of what it has on winners above the cut. */
function seat(allocation: Allocation, supports: Amounts, winner: number, cut: bigint): void {
  const { election, firstEdge, endEdge, edgeWinner, weights } = allocation;
  for (let slot = election.firstApprover[winner]; slot < election.firstApprover[winner + 1]; slot++) {
    const voter = election.approverVoter[slot];
    let given = firstEdge[voter] === endEdge[voter] ? election.voters[voter].stake : 0n;
    for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
      if (weights.isZero(edge)) continue;
      const support = supports.get(edgeWinner[edge]);
      if (support <= cut) continue;
      const weight = weights.get(edge);
      const moved = least(MAX_SCORE, weight * cut) / support;
      weights.set(edge, weight - moved);
      supports.set(edgeWinner[edge], support - moved);
      given += moved;
    }
    const edge = insertEdge(allocation, voter, election.approverEdge[slot]);
    weights.set(edge, given);
    supports.add(winner, weights, edge);
  }
}

/** Opens a slot for one of the voter's nominations, keeping its edges in the voter's own order. */
function insertEdge(allocation: Allocation, voter: number, nomination: number): number {
  const { election, firstEdge, endEdge, edgeWinner } = allocation;
  let slot = firstEdge[voter];
  for (let earlier = firstEdge[voter]; earlier < nomination && slot < endEdge[voter]; earlier++) {
    if (election.edgeCandidate[earlier] === edgeWinner[slot]) slot++;
  }
  for (let edge = endEdge[voter]++; edge > slot; edge--) allocation.moveEdge(edge - 1, edge);
  edgeWinner[slot] = election.edgeCandidate[nomination];
  return slot;
}
