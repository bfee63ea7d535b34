import { MAX_SCORE } from './limits.js';
import { IndexHeap } from './numeric/heap.js';
import { NONE, type IndexedElection } from './numeric/indexed.js';
import { findClones } from './seq-phragmen-clones.js';
import { CloseCalls } from './seq-phragmen-close-calls.js';
import type { ExactLoads } from './seq-phragmen-loads.js';

const MAX_ESTIMATE = Number(MAX_SCORE);

/**
 * Finds each round's lowest score, mostly from doubles. The rule itself is in seq-phragmen.ts.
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
 * Closer calls are decided by exact scores.
 */
export class PhragmenEstimates {
  private round = 0;
  /** They come after every other candidate. The earliest is last. */
  private readonly unapproved: number[];
  private readonly estimates: Float64Array;
  private readonly estimatedInRound: Int32Array;
  /** What each candidate's heavy approvers carried, and when. */
  private readonly heavyPart: Float64Array;
  private readonly heavyInRound: Int32Array;
  /** What the rest carried when it was last estimated in full. */
  private readonly lightPart: Float64Array;
  private readonly stakeEstimates: Float64Array;
  private readonly loadTimesStake: Float64Array;
  private readonly heap: IndexHeap;
  private readonly closeCalls: CloseCalls;
  private readonly nextClone: Int32Array;
  private readonly errorTerms: number;

  /**
   * `firstLight` is the slot at which each candidate's approvers of little stake start, if they are listed
   * last. The few before it move a score most, so adding up only those again often sinks it far enough.
   */
  constructor(
    private readonly election: IndexedElection,
    private readonly exact: ExactLoads,
    private readonly firstLight = election.firstApprover.subarray(1),
  ) {
    const candidates = election.candidateIds.length;
    this.unapproved = [...election.candidateIds.keys()]
      .filter((candidate) => election.approvals.isZero(candidate))
      .reverse();
    this.estimates = new Float64Array(candidates);
    this.estimatedInRound = new Int32Array(candidates);
    this.heavyPart = new Float64Array(candidates);
    this.heavyInRound = new Int32Array(candidates);
    this.lightPart = new Float64Array(candidates);
    this.stakeEstimates = election.stakes.estimates();
    this.loadTimesStake = new Float64Array(election.voters.length);
    this.heap = new IndexHeap(this.estimates);
    this.closeCalls = new CloseCalls(exact);
    this.errorTerms = election.edgeCandidate.length + 4 * candidates;
    const clones = findClones(election);
    this.nextClone = clones.next;
    for (const candidate of clones.first) {
      this.estimates[candidate] = MAX_ESTIMATE / election.approvals.estimate(candidate);
      this.heap.push(candidate);
    }
  }

  /** Takes the candidate with the lowest score out of the running, or gives `NONE` if none is left. */
  takeLowest(): number {
    const lowest = this.popLowest();
    if (lowest === NONE) return this.unapproved.pop() ?? NONE;
    const clone = this.nextClone[lowest];
    if (clone !== NONE) {
      this.estimates[clone] = this.estimates[lowest];
      this.estimatedInRound[clone] = this.round;
      this.heap.push(clone);
    }
    return lowest;
  }

  /** The same, but it stays in the running. */
  peekLowest(): number {
    const lowest = this.popLowest();
    if (lowest === NONE) return this.unapproved.at(-1) ?? NONE;
    this.heap.push(lowest);
    return lowest;
  }

  /** Ends the round. */
  raiseLoadsOfApprovers(winner: number): void {
    const { firstApprover, approverVoter } = this.election;
    const load = this.estimates[winner];
    this.exact.addWinner(winner);
    this.round++;
    const { loadTimesStake, stakeEstimates } = this;
    const end = firstApprover[winner + 1];
    for (let slot = firstApprover[winner]; slot < end; slot++) {
      const voter = approverVoter[slot];
      loadTimesStake[voter] = load * stakeEstimates[voter];
    }
  }

  private popLowest(): number {
    const { closeCalls, estimates } = this;
    const waiting = closeCalls.front((risen) => this.heap.push(risen));
    const lowest = this.popFresh(waiting === NONE ? Infinity : this.tooCloseToCall(waiting));
    if (lowest === NONE) return closeCalls.take();

    const limit = this.tooCloseToCall(lowest);
    let rival = this.popFresh(limit);
    if (rival === NONE && (waiting === NONE || estimates[waiting] > limit)) return lowest;
    closeCalls.add(lowest);
    for (; rival !== NONE; rival = this.popFresh(limit)) closeCalls.add(rival);
    return closeCalls.take();
  }

  /** The highest estimate that may yet stand for a lower score than the candidate's. */
  private tooCloseToCall(candidate: number): number {
    const estimate = this.estimates[candidate];
    return estimate + 4 * this.errorTerms * (2 ** -53 * estimate + 1);
  }

  /** The candidate with the lowest up-to-date estimate, if that is no more than `limit`. */
  private popFresh(limit: number): number {
    const { heap, estimates, estimatedInRound, round } = this;
    while (heap.size > 0 && estimates[heap.top] <= limit) {
      const candidate = heap.top;
      if (estimatedInRound[candidate] === round) return heap.pop();
      this.refresh(candidate);
      heap.sinkTop();
    }
    return NONE;
  }

  /** Brings one part up to date. With the other part older, the estimate is still a lower bound. */
  private refresh(candidate: number): void {
    const { approvals, firstApprover } = this.election;
    const { heavyPart, lightPart, round } = this;
    const split = this.firstLight[candidate];
    const end = firstApprover[candidate + 1];
    const isHeavyFresh = this.heavyInRound[candidate] === round;
    if (isHeavyFresh) lightPart[candidate] = this.carriedBy(split, end);
    else heavyPart[candidate] = this.carriedBy(firstApprover[candidate], split);
    this.heavyInRound[candidate] = round;
    if (isHeavyFresh || split === end) this.estimatedInRound[candidate] = round;
    const carried = MAX_ESTIMATE + heavyPart[candidate] + lightPart[candidate];
    this.estimates[candidate] = Math.min(MAX_ESTIMATE, carried / approvals.estimate(candidate));
  }

  private carriedBy(from: number, end: number): number {
    const { approverVoter } = this.election;
    const { loadTimesStake } = this;
    let slot = from;
    // Four sums, so that no addition waits for the one before.
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (; slot + 3 < end; slot += 4) {
      a += loadTimesStake[approverVoter[slot]];
      b += loadTimesStake[approverVoter[slot + 1]];
      c += loadTimesStake[approverVoter[slot + 2]];
      d += loadTimesStake[approverVoter[slot + 3]];
    }
    for (; slot < end; slot++) a += loadTimesStake[approverVoter[slot]];
    return a + b + (c + d);
  }
}
