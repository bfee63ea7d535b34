import { Amounts, least } from './amounts.js';
import { NONE, type IndexedElection } from './indexed.js';
import { MAX_SCORE } from './limits.js';
import { Quotients } from './quotients.js';

/**
 * Sequential Phragmén's scores in the chain's integers. They are costly, so they trail the list of
 * winners and catch up only when one is asked for. A voter's load is the score of the latest round
 * that elected one of its targets, so it is stored as that round's number.
 */
export class ExactLoads {
  private readonly scores: bigint[] = [];
  private readonly latestRound: Int32Array;
  private readonly quotients: Quotients;
  private readonly carried = new Amounts(1);
  /** A score stands until one of the candidate's approvers takes on load. */
  private readonly known = new Map<number, { asOfRound: number; score: bigint }>();

  /** `winners` is the growing list, which this only reads. */
  constructor(
    private readonly election: IndexedElection,
    private readonly winners: readonly number[],
  ) {
    this.latestRound = new Int32Array(election.voters.length).fill(NONE);
    this.quotients = new Quotients(election.stakes, election.candidateIds.length);
  }

  /** The winning score of each round so far. */
  winningScores(): readonly bigint[] {
    const { firstApprover, approverVoter } = this.election;
    for (let round = this.scores.length; round < this.winners.length; round++) {
      const winner = this.winners[round];
      this.scores.push(this.computeScore(winner));
      this.quotients.appendLoad(this.scores[round]);
      for (let slot = firstApprover[winner]; slot < firstApprover[winner + 1]; slot++) {
        this.latestRound[approverVoter[slot]] = round;
      }
    }
    return this.scores;
  }

  /** An unelected candidate's score in the coming round. */
  scoreOf(candidate: number): bigint {
    this.winningScores();
    const { firstApprover, approverVoter } = this.election;
    let asOfRound = NONE;
    for (let slot = firstApprover[candidate]; slot < firstApprover[candidate + 1]; slot++) {
      asOfRound = Math.max(asOfRound, this.latestRound[approverVoter[slot]]);
    }
    const known = this.known.get(candidate);
    if (known?.asOfRound === asOfRound) return known.score;
    const score = this.computeScore(candidate);
    this.known.set(candidate, { asOfRound, score });
    return score;
  }

  /** The chain floors each term alone, so voters with the same load cannot be merged. */
  private computeScore(candidate: number): bigint {
    const { voters, approvals, firstApprover, approverVoter } = this.election;
    if (approvals.isZero(candidate)) return MAX_SCORE;
    const approval = approvals.get(candidate);
    const { quotients, carried, latestRound } = this;
    quotients.divideBy(approvals, candidate);
    carried.set(0, 0n);
    let score = MAX_SCORE / approval;
    for (let slot = firstApprover[candidate]; slot < firstApprover[candidate + 1]; slot++) {
      const voter = approverVoter[slot];
      const round = latestRound[voter];
      if (round === NONE || quotients.tryAdd(carried, 0, voter, round, NONE)) continue;
      score += (this.scores[round] * voters[voter].stake) / approval;
    }
    return least(score + carried.get(0), MAX_SCORE);
  }
}
