import { NONE, type IndexedElection } from '../../election/numeric/indexed.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';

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

const sketches = new WeakMap<IndexedElection, RoundSketch>();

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
  private readonly approvals: Float64Array;
  private readonly stakes: Float64Array;
  /** Every guess is worked out in this one. */
  private readonly standing: Standing;

  /** One for all the searches on an election, since it takes a run to make. */
  static of(election: IndexedElection): RoundSketch {
    const sketch = sketches.get(election) ?? new RoundSketch(election, seqPhragmen(election).winners);
    sketches.set(election, sketch);
    return sketch;
  }

  private constructor(
    private readonly election: IndexedElection,
    readonly winners: readonly number[],
  ) {
    const carried = new Float64Array(election.candidateIds.length).fill(1);
    const loads = new Float64Array(election.voters.length);
    const strideFor = ({ length }: Float64Array): number =>
      Math.max(1, Math.ceil((length * winners.length) / NUMBERS_KEPT));
    this.approvals = election.approvals.estimates();
    this.stakes = election.stakes.estimates();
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
    const { kept, scores } = this;
    const approval = this.approvals[candidate];
    const cheapest = { candidate, round: NONE, stake: Infinity };
    this.work += kept.length;
    for (let at = 0; at < kept.length && kept[at].round < before; at++) {
      const { round, carried } = kept[at];
      const needed = (carried[candidate] / scores[round]) * (1 + HEADROOM) - approval;
      const stake = Math.max(leastStake, Math.floor(needed) + 1);
      if (stake >= cheapest.stake) continue;
      cheapest.round = round;
      cheapest.stake = stake;
    }
    return cheapest.round === NONE ? null : cheapest;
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

  /** How much of their stake the `leavers` can take off a winner, in that order, before it loses. */
  spareOf(winner: number, leavers: readonly number[]): number {
    const { stakes, approvals } = this;
    const voters = Int32Array.from(leavers);
    let most = 0;
    this.runWithout(winner, (score, lead) => {
      const spare =
        score === Infinity
          ? approvals[winner]
          : stakeToTakeOff(lead, score, voters, stakes, this.standing.loads);
      most = Math.max(most, spare);
    });
    return most;
  }

  /** The most by which a winner leads in any round, and what part of each voter's stake is unspent then. */
  greatestLeadOf(winner: number, voters: readonly number[]): { lead: number; unspent: number[] } {
    const loads = new Float64Array(voters.length);
    let greatest = { lead: -Infinity, score: Infinity };
    this.runWithout(winner, (score, lead) => {
      if (lead <= greatest.lead) return;
      greatest = { lead, score };
      for (let at = 0; at < voters.length; at++) loads[at] = this.standing.loads[voters[at]];
    });
    return { lead: greatest.lead, unspent: Array.from(loads, (load) => unspentPart(load, greatest.score)) };
  }

  /**
   * Until a winner wins it alters no round, so it loses only if it leads in no round of the election without it.
   * `visit` gets each one's winning score, which is infinite if no other candidate is left, and the lead in approval.
   */
  private runWithout(winner: number, visit: (score: number, lead: number) => void): void {
    const own = this.winners.indexOf(winner);
    const start = this.kept.findLast(({ round }) => round <= own)?.round ?? 0;
    this.goBackTo(start);
    for (let round = start; round < this.winners.length; round++) {
      const next = this.lowest(winner);
      const score = next === NONE ? Infinity : this.scoreOf(next);
      visit(score, this.approvals[winner] - this.standing.carried[winner] / score);
      if (next === NONE) return;
      this.seat(next);
    }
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
    const approval = this.approvals[candidate] + moreStake;
    return Math.min(1, this.standing.carried[candidate] / approval);
  }

  private lowest(barred: number): number {
    const { approvals } = this;
    const { carried } = this.standing;
    this.work += carried.length;
    let lowest = NONE;
    let least = Infinity;
    for (let candidate = 0; candidate < carried.length; candidate++) {
      // Nearly all fail this, which needs no division.
      if (carried[candidate] > least * approvals[candidate]) continue;
      if (carried[candidate] === Infinity || candidate === barred) continue;
      const score = carried[candidate] / approvals[candidate];
      if (score >= least && lowest !== NONE) continue;
      lowest = candidate;
      least = score;
    }
    return lowest;
  }

  /** Gives its score. */
  private seat(winner: number, moreStake = 0): number {
    const { firstApprover, approverVoter, firstEdge, edgeCandidate } = this.election;
    const { stakes } = this;
    const { carried, loads } = this.standing;
    const score = this.scoreOf(winner, moreStake);
    // Nothing may follow the loop: V8 compiles it during the first call, and would bail out there on every later one.
    carried[winner] = Infinity;
    for (let slot = firstApprover[winner]; slot < firstApprover[winner + 1]; slot++) {
      const voter = approverVoter[slot];
      const added = (score - loads[voter]) * stakes[voter];
      const end = firstEdge[voter + 1];
      for (let edge = firstEdge[voter]; edge < end; edge++) carried[edgeCandidate[edge]] += added;
      this.work += end - firstEdge[voter];
      loads[voter] = score;
    }
    return score;
  }
}

const unspentPart = (load: number, score: number): number => Math.max(0, 1 - load / score);

/** The voters' stake that must go, in order, for their unspent parts to come to `lead`. */
function stakeToTakeOff(
  lead: number,
  score: number,
  voters: Int32Array,
  stakes: Float64Array,
  loads: Float64Array,
): number {
  let taken = 0;
  for (let at = 0; at < voters.length && lead > 0; at++) {
    const unspent = unspentPart(loads[voters[at]], score);
    taken += Math.min(stakes[voters[at]], lead / unspent);
    lead -= stakes[voters[at]] * unspent;
  }
  return taken;
}
