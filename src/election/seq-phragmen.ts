import { NONE, type IndexedElection } from './indexed.js';
import { MAX_SCORE } from './limits.js';
import { Race } from './race.js';
import type { Contender, Round } from './types.js';

export interface PhragmenRounds {
  /** Candidates' indices, in order of election. */
  winners: readonly number[];
  /** The exact winning score of each round. Costs several times as much as the winners did. */
  scores: () => readonly bigint[];
}

/**
 * Sequential Phragmén's rounds. The lowest score wins and ties go to the earlier candidate.
 * Candidates with no approval fill any seats that are left. Each round is appended to `trace`.
 */
export function seqPhragmen(election: IndexedElection, trace?: Round[]): PhragmenRounds {
  const { seats, candidateIds, approvals } = election;
  const race = new Race(election);
  const unapproved = [...candidateIds.keys()].filter((candidate) => approvals.isZero(candidate)).reverse();
  const contender = (candidate: number): Contender => {
    const score = race.exact.scoreOf(candidate);
    return {
      id: candidateIds[candidate],
      score,
      support: approvals.isZero(candidate) ? 0n : MAX_SCORE / score,
    };
  };

  for (let round = 1; round <= Math.min(seats, candidateIds.length); round++) {
    let winner = race.takeLeader();
    if (winner === NONE) winner = unapproved.pop() ?? NONE;
    if (trace) {
      let second = race.runnerUp();
      if (second === NONE) second = unapproved.at(-1) ?? NONE;
      trace.push({ round, winner: contender(winner), runnerUp: second === NONE ? null : contender(second) });
    }
    race.seat(winner);
  }
  return { winners: race.winners, scores: () => race.exact.winningScores() };
}

/** The round, from 0, in which each candidate won, or `NONE`. */
export function roundOfEach({ candidateIds }: IndexedElection, winners: readonly number[]): Int32Array {
  const roundOf = new Int32Array(candidateIds.length).fill(NONE);
  winners.forEach((winner, round) => (roundOf[winner] = round));
  return roundOf;
}

/** For each edge to a winner, the last earlier round that elected a target of the same voter, or `NONE`. */
export function previousRounds(
  { voters, firstApprover, approverVoter, approverEdge }: IndexedElection,
  winners: readonly number[],
): { beforeEdge: Int32Array; lastOfVoter: Int32Array } {
  const beforeEdge = new Int32Array(approverEdge.length);
  const lastOfVoter = new Int32Array(voters.length).fill(NONE);
  for (let round = 0; round < winners.length; round++) {
    for (let slot = firstApprover[winners[round]]; slot < firstApprover[winners[round] + 1]; slot++) {
      beforeEdge[approverEdge[slot]] = lastOfVoter[approverVoter[slot]];
      lastOfVoter[approverVoter[slot]] = round;
    }
  }
  return { beforeEdge, lastOfVoter };
}

/** What a voter's load rose by in `round`, when it last rose in round `before`. */
export function edgeLoad(scores: readonly bigint[], round: number, before: number): bigint {
  return before === NONE ? scores[round] : scores[round] - scores[before];
}
