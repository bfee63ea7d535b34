import { MAX_SCORE } from './limits.js';
import { NONE, type IndexedElection } from './numeric/indexed.js';
import { Race } from './seq-phragmen-estimates.js';
import type { Loads } from './seq-phragmen-loads.js';
import type { Contender, Round } from './types.js';

export interface PhragmenRounds {
  /** Candidates' indices, in order of election. */
  winners: readonly number[];
  /** In the chain's integers, which cost more than the winners did. */
  loads: () => Loads;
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
  return { winners: race.winners, loads: () => race.exact.catchUp() };
}

/** The round, from 0, in which each candidate won, or `NONE`. */
export function roundOfEach({ candidateIds }: IndexedElection, winners: readonly number[]): Int32Array {
  const roundOf = new Int32Array(candidateIds.length).fill(NONE);
  winners.forEach((winner, round) => (roundOf[winner] = round));
  return roundOf;
}
