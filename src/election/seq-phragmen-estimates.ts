import { MAX_SCORE } from './limits.js';
import { IndexHeap } from './numeric/heap.js';
import { NONE, type IndexedElection } from './numeric/indexed.js';
import { findTwins } from './seq-phragmen-clones.js';
import { ExactLoads } from './seq-phragmen-loads.js';

const MAX_ESTIMATE = Number(MAX_SCORE);

/**
 * Finds each round's lowest score among the candidates with any approval, mostly without computing it.
 *
 * Scores never fall, in the chain's integers too: no load is above the last winning score, so a round
 * only raises loads. An old estimate is therefore still a lower bound, and only the top of a heap of
 * them needs refreshing.
 *
 * The bound on an estimate of score `t`: a candidate with `d` approvers adds `d + 4` roundings of
 * 2^-53 each, and lacks the rule's `d + 1` floors of at most 1 each. It inherits no more than the
 * largest error among its approvers' loads, being a weighted mean of them, and the cap adds none.
 * Summed over all rounds, the error is under `(edges + 4·candidates) · (2^-53·t + 1)`. Two estimates
 * further apart than twice that, doubled again for errors of errors, are in the right order.
 * Closer calls are settled by exact scores.
 */
export class Race {
  readonly winners: number[] = [];
  readonly exact: ExactLoads;
  private readonly estimates: Float64Array;
  private readonly estimatedInRound: Int32Array;
  private readonly loadTimesStake: Float64Array;
  private readonly heap: IndexHeap;
  private readonly nextTwin: Int32Array;
  private readonly errorTerms: number;

  constructor(private readonly election: IndexedElection) {
    const candidates = election.candidateIds.length;
    this.exact = new ExactLoads(election, this.winners);
    this.estimates = new Float64Array(candidates);
    this.estimatedInRound = new Int32Array(candidates);
    this.loadTimesStake = new Float64Array(election.voters.length);
    this.heap = new IndexHeap(this.estimates);
    this.errorTerms = election.edgeCandidate.length + 4 * candidates;
    const twins = findTwins(election);
    this.nextTwin = twins.next;
    for (const candidate of twins.eldest) {
      this.estimates[candidate] = MAX_ESTIMATE / election.approvals.estimate(candidate);
      this.heap.push(candidate);
    }
  }

  /** Takes this round's winner out of the running, or gives `NONE`. Follow it with `seat`. */
  takeLeader(): number {
    const leader = this.popLowest();
    const twin = leader === NONE ? NONE : this.nextTwin[leader];
    if (twin !== NONE) {
      this.estimates[twin] = this.estimates[leader];
      this.estimatedInRound[twin] = this.winners.length;
      this.heap.push(twin);
    }
    return leader;
  }

  /** Who would win this round in place of the leader that was taken, or `NONE`. */
  runnerUp(): number {
    const candidate = this.popLowest();
    if (candidate !== NONE) this.heap.push(candidate);
    return candidate;
  }

  seat(winner: number): void {
    const { stakes, firstApprover, approverVoter } = this.election;
    const load = this.estimates[winner];
    this.winners.push(winner);
    for (let slot = firstApprover[winner]; slot < firstApprover[winner + 1]; slot++) {
      const voter = approverVoter[slot];
      this.loadTimesStake[voter] = load * stakes.estimate(voter);
    }
  }

  private popLowest(): number {
    let lowest = this.popFresh(Infinity);
    if (lowest === NONE) return NONE;
    const estimate = this.estimates[lowest];
    const tooCloseToCall = estimate + 4 * this.errorTerms * (2 ** -53 * estimate + 1);
    const beaten: number[] = [];
    for (let rival = this.popFresh(tooCloseToCall); rival !== NONE; rival = this.popFresh(tooCloseToCall)) {
      const lead = this.exact.scoreOf(lowest) - this.exact.scoreOf(rival);
      const rivalWins = lead > 0n || (lead === 0n && rival < lowest);
      beaten.push(rivalWins ? lowest : rival);
      if (rivalWins) lowest = rival;
    }
    for (const candidate of beaten) this.heap.push(candidate);
    return lowest;
  }

  /** The candidate with the lowest up-to-date estimate, if that is no more than `limit`. */
  private popFresh(limit: number): number {
    const { heap, estimates, estimatedInRound } = this;
    const round = this.winners.length;
    while (heap.size > 0 && estimates[heap.top] <= limit) {
      const candidate = heap.top;
      if (estimatedInRound[candidate] === round) return heap.pop();
      estimates[candidate] = this.estimateScore(candidate);
      estimatedInRound[candidate] = round;
      heap.sinkTop();
    }
    return NONE;
  }

  private estimateScore(candidate: number): number {
    const { approvals, firstApprover, approverVoter } = this.election;
    const { loadTimesStake } = this;
    const end = firstApprover[candidate + 1];
    let carried = MAX_ESTIMATE;
    for (let slot = firstApprover[candidate]; slot < end; slot++)
      carried += loadTimesStake[approverVoter[slot]];
    return Math.min(MAX_ESTIMATE, carried / approvals.estimate(candidate));
  }
}
