// PhragMMS. The voters' stakes are divided among the winners from the first round on. In each round:
//
//   1. A candidate's score is the support that it would get, if its approvers gave it their unused
//      stake and their part of what each winner has above that same support.
//   2. The highest score wins, and the earlier candidate on a tie.
//   3. The winner's approvers move that stake, and then all the weights are balanced.
//
// This file states the rule. phragmms-estimates.ts only makes it fast, and changes no result.
import { MAX_SCORE } from './limits.js';
import { divideToNearest, least, type Amounts } from './numeric/amounts.js';
import { approversOf, type IndexedElection } from './numeric/indexed.js';
import { PhragmmsEstimates, type Scored } from './phragmms-estimates.js';
import { BILLION } from './rounding/shares.js';
import type { Contender, Round } from './types.js';
import { Allocation } from './weights/allocation.js';
import { balance } from './weights/balance.js';

/** The whole of a winner's support. The chain counts shares of it in billionths. */
const ONE = BigInt(BILLION);

/**
 * `approval / (1 + Σ weight / support)`, over every edge from one of the candidate's approvers to a winner.
 * As on the chain, each share is rounded down alone, and a share of no support counts as 1.
 */
function phragmmsScore(allocation: Allocation, supports: Amounts, candidate: number): Scored {
  const { election, firstEdge, endEdge, edgeWinner, weights } = allocation;
  let denominator = ONE;
  for (const voter of approversOf(election, candidate)) {
    for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
      const winner = edgeWinner[edge];
      if (supports.isZero(winner)) denominator += ONE;
      else if (!weights.isZero(edge)) denominator += (weights.get(edge) * ONE) / supports.get(winner);
    }
  }
  return { candidate, numerator: election.approvals.get(candidate) * ONE, denominator };
}

export interface Solution {
  /** Candidates' indices, in order of election. */
  winners: readonly number[];
  allocation: Allocation;
}

/** A candidate with no approval never wins, so seats can stay empty. Each round is appended to `trace`. */
export function phragmms(election: IndexedElection, iterations: number, trace?: Round[]): Solution {
  const allocation = new Allocation(election);
  const supports = allocation.supports();
  const scores = new PhragmmsEstimates(allocation, supports, (candidate) =>
    phragmmsScore(allocation, supports, candidate),
  );
  const winners: number[] = [];

  while (winners.length < election.seats) {
    const highest = scores.takeHighest();
    if (!highest) break;
    winners.push(highest.candidate);
    const winner = contender(election, highest);
    if (trace) {
      const second = scores.peekHighest();
      trace.push({ round: winners.length, winner, runnerUp: second && contender(election, second) });
    }
    moveStakeTo(allocation, supports, highest.candidate, winner.score);
    balance(allocation, supports, iterations);
  }
  return { winners, allocation };
}

function contender(
  { candidateIds }: IndexedElection,
  { candidate, numerator, denominator }: Scored,
): Contender {
  const score = divideToNearest(numerator, denominator);
  return { id: candidateIds[candidate], score, support: score };
}

/** Each approver gives the winner its unused stake, and part of what it has on winners above the cut. */
function moveStakeTo(allocation: Allocation, supports: Amounts, winner: number, cut: bigint): void {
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
