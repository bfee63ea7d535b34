import { Kernel } from './kernel/kernel.js';
import { MAX_SCORE } from './limits.js';
import { Amounts, least } from './numeric/amounts.js';
import { NONE, type IndexedElection } from './numeric/indexed.js';
import { Quotients } from './numeric/quotients.js';
import type { ScoreRule } from './score-rule.js';
import { Allocation } from './weights/allocation.js';

/** For fewer rounds than this, copying the election into the kernel costs more than it saves. */
const ROUNDS_WORTH_THE_KERNEL = 16;

export interface Loads {
  /** The winning score of each round. */
  scores: readonly bigint[];
  /** For each voter, the latest round that elected one of its targets, or `NONE`. Its load is that round's score. */
  latestRound: Int32Array;
  /** For each edge to a winner, the voter's latest round before that winner's, or `NONE`. */
  roundBeforeEdge: Int32Array;
}

/** What a voter's load rose by in `round`, when it last rose in round `before`. */
export function edgeLoad(scores: readonly bigint[], round: number, before: number): bigint {
  return before === NONE ? scores[round] : scores[round] - scores[before];
}

/**
 * Sequential Phragmén's scores in the chain's integers. They are costly, so they trail the list of
 * winners and catch up only when one is asked for.
 */
export class ExactLoads {
  private readonly winners: number[] = [];
  private readonly scores: bigint[] = [];
  /** Both are made on the first catching up, which a run for the winners alone may never need. */
  private latestRound = new Int32Array(0);
  private roundBeforeEdge = new Int32Array(0);
  private readonly quotients: Quotients;
  private readonly carried = new Amounts(1);
  /** A score stands until one of the candidate's approvers takes on load. */
  private readonly known = new Map<number, { asOfRound: number; score: bigint }>();

  constructor(
    private readonly election: IndexedElection,
    private readonly phragmenScore: ScoreRule,
  ) {
    this.quotients = new Quotients(election.stakes, election.candidateIds.length);
  }

  addWinner(winner: number): void {
    this.winners.push(winner);
  }

  catchUp(): Loads {
    const { voters, edgeCandidate } = this.election;
    if (this.latestRound.length < voters.length) {
      this.latestRound = new Int32Array(voters.length).fill(NONE);
      this.roundBeforeEdge = new Int32Array(edgeCandidate.length);
    }
    const replayed = this.replayInKernel();
    for (let round = this.scores.length; round < this.winners.length; round++) {
      this.scores.push(replayed?.[round] ?? this.computeScore(this.winners[round]));
      this.quotients.appendLoad(this.scores[round]);
      this.loadApprovers(round);
    }
    return { scores: this.scores, latestRound: this.latestRound, roundBeforeEdge: this.roundBeforeEdge };
  }

  /** An unelected candidate's score in the coming round. */
  scoreOf(candidate: number): bigint {
    this.catchUp();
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

  /** The kernel starts from the first round, so it is asked only when most rounds remain to be caught up. */
  private replayInKernel(): bigint[] | null {
    const { election, winners, scores } = this;
    const behind = winners.length - scores.length;
    if (behind < Math.max(ROUNDS_WORTH_THE_KERNEL, scores.length, election.seats / 4)) return null;
    return Kernel.starting(new Allocation(election))?.replayRounds(winners, this.phragmenScore) ?? null;
  }

  private loadApprovers(round: number): void {
    const { firstApprover, approverVoter, approverEdge } = this.election;
    const { latestRound, roundBeforeEdge } = this;
    const winner = this.winners[round];
    for (let slot = firstApprover[winner]; slot < firstApprover[winner + 1]; slot++) {
      roundBeforeEdge[approverEdge[slot]] = latestRound[approverVoter[slot]];
      latestRound[approverVoter[slot]] = round;
    }
  }

  /** Doubles give the terms that they can be sure of, which is nearly all, and the plain rule gives the rest. */
  private computeScore(candidate: number): bigint {
    const { stakes, approvals } = this.election;
    const doubtful: number[] = [];
    this.carried.set(0, 0n);
    this.addTerms(candidate, doubtful);
    const rest = doubtful.map((voter) => ({
      load: this.scores[this.latestRound[voter]],
      stake: stakes.get(voter),
    }));
    return least(this.carried.get(0) + this.phragmenScore(approvals.get(candidate), rest), MAX_SCORE);
  }

  /** The chain floors each term alone, so voters with the same load cannot be merged. */
  private addTerms(candidate: number, doubtful: number[]): void {
    const { approvals, firstApprover, approverVoter } = this.election;
    const { quotients, carried, latestRound } = this;
    quotients.divideBy(approvals, candidate);
    for (let slot = firstApprover[candidate]; slot < firstApprover[candidate + 1]; slot++) {
      const voter = approverVoter[slot];
      const round = latestRound[voter];
      if (round !== NONE && !quotients.tryAdd(carried, 0, voter, round, NONE)) doubtful.push(voter);
    }
  }
}
