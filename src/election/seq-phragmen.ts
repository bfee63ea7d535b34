// Sequential Phragmén. A seat costs one unit of load, which the voters who approve its winner share.
// Every voter starts with no load. In each round:
//
//   1. A candidate's score is the load that its approvers would all end on, if it won.
//   2. The lowest score wins, and the earlier candidate on a tie.
//   3. The winner's approvers raise their loads to that score.
//
// This file states the rule. Those named seq-phragmen-* only make it fast, and change no result.
import { MAX_SCORE } from './limits.js';
import { least } from './numeric/amounts.js';
import { NONE, type IndexedElection } from './numeric/indexed.js';
import type { Approver } from './score-rule.js';
import { PhragmenEstimates } from './seq-phragmen-estimates.js';
import { ExactLoads, type Loads } from './seq-phragmen-loads.js';
import type { Contender, Round } from './types.js';

/** One unit of load, in the chain's 128-bit fixed point. */
const ONE = MAX_SCORE;

/**
 * `(1 + Σ load × stake) / approval`, where approval is all the stake that approves the candidate.
 * As on the chain, each term is rounded down alone and no score is above 1.
 */
export function phragmenScore(approval: bigint, approvers: readonly Approver[]): bigint {
  if (approval === 0n) return ONE;
  let score = ONE / approval;
  for (const { load, stake } of approvers) score += (load * stake) / approval;
  return least(score, ONE);
}

export interface PhragmenRounds {
  /** Candidates' indices, in order of election. */
  winners: readonly number[];
  /** In the chain's integers, which cost more than the winners did. */
  loads: () => Loads;
}

/** Candidates with no approval fill any seats that are left. Each round is appended to `trace`. */
export function seqPhragmen(election: IndexedElection, trace?: Round[]): PhragmenRounds {
  const seats = Math.min(election.seats, election.candidateIds.length);
  const loads = new ExactLoads(election, phragmenScore);
  const scores = new PhragmenEstimates(election, loads);
  const winners: number[] = [];

  while (winners.length < seats) {
    const winner = scores.takeLowest();
    winners.push(winner);
    if (trace) {
      const second = scores.peekLowest();
      const runnerUp = second === NONE ? null : contender(election, loads, second);
      trace.push({ round: winners.length, winner: contender(election, loads, winner), runnerUp });
    }
    scores.raiseLoadsOfApprovers(winner);
  }
  return { winners, loads: () => loads.catchUp() };
}

/** One over its score is the support that a candidate can count on. */
function contender(election: IndexedElection, loads: ExactLoads, candidate: number): Contender {
  const score = loads.scoreOf(candidate);
  const support = election.approvals.isZero(candidate) ? 0n : ONE / score;
  return { id: election.candidateIds[candidate], score, support };
}

/** The round, from 0, in which each candidate won, or `NONE`. */
export function roundOfEach({ candidateIds }: IndexedElection, winners: readonly number[]): Int32Array {
  const roundOf = new Int32Array(candidateIds.length).fill(NONE);
  winners.forEach((winner, round) => (roundOf[winner] = round));
  return roundOf;
}
