import { NONE, type IndexedElection } from '../../election/numeric/indexed.js';

/** 8 MB of doubles, which holds every round at Polkadot's size. A larger election keeps only some. */
const NUMBERS_KEPT = 1_000_000;

/** Well above the doubles' error, and well under what an amount is rounded by. */
const HEADROOM = 1e-12;

/** Where the rounds stand, for each candidate. */
interface Standing {
  /** One plus its approvers' loads, each times the approver's stake. */
  carried: Float64Array;
  /** The score with which it won, or 0. */
  wonAt: Float64Array;
}

/** With `stake` more, from voters who name nobody else, a candidate first wins in `round`. */
export interface Entry {
  candidate: number;
  round: number;
  stake: number;
}

/**
 * Sequential Phragmén in plain doubles, which can be taken up again from any round. That makes a guess
 * at "what if" a hundred times cheaper than a run. It only says what to try: a run decides.
 */
export class RoundSketch {
  /** Numbers visited so far, by which a search bounds itself. */
  work = 0;
  private readonly scores: number[] = [];
  private readonly kept: { round: number; carried: Float64Array }[] = [];

  constructor(
    private readonly election: IndexedElection,
    private readonly winners: readonly number[],
  ) {
    const count = election.candidateIds.length;
    const standing = { carried: new Float64Array(count).fill(1), wonAt: new Float64Array(count) };
    const stride = Math.ceil((count * winners.length) / NUMBERS_KEPT);
    winners.forEach((winner, round) => {
      if (round === 0 || (winners.length - 1 - round) % stride === 0)
        this.kept.push({ round, carried: standing.carried.slice() });
      this.scores.push(this.seat(standing, winner));
    });
  }

  /** The candidate's cheapest way in before that round, or `null` if there is no such round. */
  cheapestEntry(candidate: number, before: number, leastStake: number): Entry | null {
    const approval = this.election.approvals.estimate(candidate);
    let cheapest: Entry | null = null;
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
  displaces({ candidate, round, stake }: Entry, winner: number): boolean {
    const standing = this.standingAt(round);
    this.seat(standing, candidate, stake);
    for (let left = this.winners.length - round - 1; left > 0; left--) {
      const next = this.lowest(standing, NONE);
      if (next === winner) return false;
      this.seat(standing, next);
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
    const standing = this.standingAt(start);
    let most = 0;
    for (let round = start; round < this.winners.length; round++) {
      const next = this.lowest(standing, winner);
      if (next === NONE) return approvals.estimate(winner);
      const score = this.scoreOf(standing, next);
      let lead = approvals.estimate(winner) - standing.carried[winner] / score;
      let spare = 0;
      for (let at = 0; at < leavers.length && lead > 0; at++) {
        const stake = stakes.estimate(leavers[at]);
        const unspent = Math.max(0, 1 - this.loadOf(standing, leavers[at]) / score);
        spare += Math.min(stake, lead / unspent);
        lead -= stake * unspent;
      }
      most = Math.max(most, spare);
      this.seat(standing, next);
    }
    return most;
  }

  private standingAt(round: number): Standing {
    const wonAt = new Float64Array(this.election.candidateIds.length);
    for (let earlier = 0; earlier < round; earlier++) wonAt[this.winners[earlier]] = this.scores[earlier];
    return { carried: this.kept.filter((each) => each.round === round)[0].carried.slice(), wonAt };
  }

  private scoreOf({ carried }: Standing, candidate: number, moreStake = 0): number {
    return Math.min(1, carried[candidate] / (this.election.approvals.estimate(candidate) + moreStake));
  }

  private lowest({ carried, wonAt }: Standing, barred: number): number {
    const { approvals } = this.election;
    let lowest = NONE;
    let least = Infinity;
    for (let candidate = 0; candidate < wonAt.length; candidate++) {
      if (wonAt[candidate] > 0 || candidate === barred) continue;
      const score = carried[candidate] / approvals.estimate(candidate);
      if (score >= least && lowest !== NONE) continue;
      lowest = candidate;
      least = score;
    }
    this.work += wonAt.length;
    return lowest;
  }

  private loadOf({ wonAt }: Standing, voter: number): number {
    const { firstEdge, edgeCandidate } = this.election;
    let load = 0;
    for (let edge = firstEdge[voter]; edge < firstEdge[voter + 1]; edge++) {
      const score = wonAt[edgeCandidate[edge]];
      if (score > load) load = score;
    }
    return load;
  }

  /** Gives its score. */
  private seat(standing: Standing, winner: number, moreStake = 0): number {
    const { stakes, firstApprover, approverVoter, firstEdge, edgeCandidate } = this.election;
    const { carried, wonAt } = standing;
    const score = this.scoreOf(standing, winner, moreStake);
    let edges = 0;
    for (let slot = firstApprover[winner]; slot < firstApprover[winner + 1]; slot++) {
      const voter = approverVoter[slot];
      const added = (score - this.loadOf(standing, voter)) * stakes.estimate(voter);
      const end = firstEdge[voter + 1];
      for (let edge = firstEdge[voter]; edge < end; edge++) carried[edgeCandidate[edge]] += added;
      edges += end - firstEdge[voter];
    }
    this.work += 2 * edges;
    wonAt[winner] = score;
    return score;
  }
}
