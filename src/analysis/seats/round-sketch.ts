import { NONE, type IndexedElection } from '../../election/numeric/indexed.js';

/** Of each kind, 8 MB. At Polkadot's size that is what candidates carry in every round, and voters' loads in every 14th. */
const NUMBERS_KEPT = 1_000_000;

/** Well above the doubles' error, and well under what an amount is rounded by. */
const HEADROOM = 1e-12;

/** Where the rounds stand. */
interface Standing {
  /** For each candidate, one plus its approvers' loads, each times the approver's stake. Infinite once it has won. */
  carried: Float64Array;
  loads: Float64Array;
}

/** With `stake` more, from voters who name nobody else, a candidate first wins in `round`. */
export interface WinningRound {
  candidate: number;
  round: number;
  stake: number;
}

/**
 * Sequential Phragmén in plain doubles, which can be taken up again from any round. That makes a guess
 * at "what if" far cheaper than a run. It only says what to try: a run decides.
 */
export class RoundSketch {
  /** Numbers visited so far, by which a search bounds itself. */
  work = 0;
  private readonly scores: number[] = [];
  private readonly kept: { round: number; carried: Float64Array }[] = [];
  private readonly keptLoads: Float64Array[] = [];
  private readonly loadStride: number;
  /** Every guess is worked out in this one. */
  private readonly standing: Standing;

  constructor(
    private readonly election: IndexedElection,
    private readonly winners: readonly number[],
  ) {
    const carried = new Float64Array(election.candidateIds.length).fill(1);
    const loads = new Float64Array(election.voters.length);
    const strideFor = ({ length }: Float64Array): number =>
      Math.max(1, Math.ceil((length * winners.length) / NUMBERS_KEPT));
    this.standing = { carried, loads };
    this.loadStride = strideFor(loads);
    winners.forEach((winner, round) => {
      if (round === 0 || (winners.length - 1 - round) % strideFor(carried) === 0)
        this.kept.push({ round, carried: carried.slice() });
      if (round % this.loadStride === 0) this.keptLoads.push(loads.slice());
      this.scores.push(this.seat(winner));
    });
  }

  /** The candidate's cheapest way in before that round, or `null` if there is no such round. */
  cheapestEntry(candidate: number, before: number, leastStake: number): WinningRound | null {
    const approval = this.election.approvals.estimate(candidate);
    let cheapest: WinningRound | null = null;
    for (const { round, carried } of this.kept) {
      if (round >= before) break;
      const needed = (carried[candidate] / this.scores[round]) * (1 + HEADROOM) - approval;
      const stake = Math.max(leastStake, Math.floor(needed) + 1);
      if (stake < (cheapest?.stake ?? Infinity)) cheapest = { candidate, round, stake };
    }
    this.work += this.kept.length;
    return cheapest;
  }

  /** Whether `winner` is left without a seat by an entry that comes no later than its own round. */
  displaces({ candidate, round, stake }: WinningRound, winner: number): boolean {
    this.goBackTo(round);
    this.seat(candidate, stake);
    for (let left = this.winners.length - round - 1; left > 0; left--) {
      const next = this.lowest(NONE);
      if (next === winner) return false;
      this.seat(next);
    }
    return true;
  }

  /**
   * How much of their stake the `leavers` can take off a winner, in that order, before it loses. Until it wins
   * it alters no round, so this is the most by which it leads in any round of the election without it.
   */
  leadOf(winner: number, leavers: readonly number[]): number {
    const { stakes, approvals } = this.election;
    const own = this.winners.indexOf(winner);
    const start = this.kept.findLast(({ round }) => round <= own)?.round ?? 0;
    const { carried, loads } = this.standing;
    this.goBackTo(start);
    let most = 0;
    for (let round = start; round < this.winners.length; round++) {
      const next = this.lowest(winner);
      if (next === NONE) return approvals.estimate(winner);
      const score = this.scoreOf(next);
      let lead = approvals.estimate(winner) - carried[winner] / score;
      let spare = 0;
      for (let at = 0; at < leavers.length && lead > 0; at++) {
        const stake = stakes.estimate(leavers[at]);
        const unspent = Math.max(0, 1 - loads[leavers[at]] / score);
        spare += Math.min(stake, lead / unspent);
        lead -= stake * unspent;
      }
      most = Math.max(most, spare);
      this.seat(next);
    }
    return most;
  }

  /** The round must be one of those kept. */
  private goBackTo(round: number): void {
    const { firstApprover, approverVoter } = this.election;
    const { carried, loads } = this.standing;
    carried.set(this.kept.filter((each) => each.round === round)[0].carried);
    loads.set(this.keptLoads[Math.floor(round / this.loadStride)]);
    for (let earlier = round - (round % this.loadStride); earlier < round; earlier++) {
      const [winner, score] = [this.winners[earlier], this.scores[earlier]];
      for (let slot = firstApprover[winner]; slot < firstApprover[winner + 1]; slot++)
        loads[approverVoter[slot]] = score;
    }
    // A copy is several times as quick as a visit.
    this.work += loads.length / 4;
  }

  private scoreOf(candidate: number, moreStake = 0): number {
    const approval = this.election.approvals.estimate(candidate) + moreStake;
    return Math.min(1, this.standing.carried[candidate] / approval);
  }

  private lowest(barred: number): number {
    const { approvals } = this.election;
    const { carried } = this.standing;
    let lowest = NONE;
    let least = Infinity;
    for (let candidate = 0; candidate < carried.length; candidate++) {
      if (carried[candidate] === Infinity || candidate === barred) continue;
      const score = carried[candidate] / approvals.estimate(candidate);
      if (score >= least && lowest !== NONE) continue;
      lowest = candidate;
      least = score;
    }
    this.work += carried.length;
    return lowest;
  }

  /** Gives its score. */
  private seat(winner: number, moreStake = 0): number {
    const { stakes, firstApprover, approverVoter, firstEdge, edgeCandidate } = this.election;
    const { carried, loads } = this.standing;
    const score = this.scoreOf(winner, moreStake);
    let edges = 0;
    for (let slot = firstApprover[winner]; slot < firstApprover[winner + 1]; slot++) {
      const voter = approverVoter[slot];
      const added = (score - loads[voter]) * stakes.estimate(voter);
      const end = firstEdge[voter + 1];
      for (let edge = firstEdge[voter]; edge < end; edge++) carried[edgeCandidate[edge]] += added;
      edges += end - firstEdge[voter];
      loads[voter] = score;
    }
    this.work += edges;
    carried[winner] = Infinity;
    return score;
  }
}
