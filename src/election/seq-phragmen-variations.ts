import { amendElection, NONE, targetsOf, type IndexedElection } from './numeric/indexed.js';
import { PhragmenEstimates } from './seq-phragmen-estimates.js';
import { ExactLoads } from './seq-phragmen-loads.js';
import { phragmenScore } from './seq-phragmen.js';
import type { Voter } from './types.js';

/** The part of the voters, from the largest down, that count as heavy. */
const HEAVY = 1 / 8;

export interface Variation {
  /** New stakes, by voter's index. 0 takes a voter out, and any more brings in one of the reserve. */
  stakes?: Iterable<readonly [voter: number, stake: bigint]>;
  /** Candidates that do not stand. */
  withdrawn?: readonly number[];
}

/**
 * Sequential Phragmén's winners for many variations of one election, with no index built again.
 *
 * A voter with no stake adds nothing to any score, and the order of voters changes none. So one who
 * leaves keeps its edges with a stake of 0, and those who may come are there from the start with none.
 * That does not hold for the weights, nor for PhragMMS, whose winners depend on them.
 */
export class Variations {
  /** Its `stakes` and `approvals` are changed for a run, and then put back. Its `voters` are not. */
  private readonly election: IndexedElection;
  /** The index of the first of the reserve. The rest follow in order. */
  readonly firstInReserve: number;
  private readonly firstLight: Int32Array;

  /** Each of the `reserve` needs a stake above 0, or its targets are forgotten. */
  constructor(base: IndexedElection, reserve: readonly Voter[] = []) {
    this.election = amendElection(base, [], reserve);
    this.firstLight = listHeavyFirst(this.election);
    this.firstInReserve = base.voters.length;
    reserve.forEach((_, at) => this.setStake(this.firstInReserve + at, 0n));
  }

  /** Candidates' indices, in order of election. With `wanted`, the run ends once all of those have won. */
  winners({ stakes = [], withdrawn = [] }: Variation, wanted?: ReadonlySet<number>): number[] {
    const { approvals } = this.election;
    const undo = Array.from(stakes, ([voter, stake]) => [voter, this.setStake(voter, stake)] as const);
    const approvalsBefore = withdrawn.map((candidate) => approvals.get(candidate));
    for (const candidate of withdrawn) approvals.set(candidate, 0n);
    const winners = this.run(withdrawn, wanted);
    withdrawn.forEach((candidate, at) => approvals.set(candidate, approvalsBefore[at]));
    for (const [voter, stake] of undo.reverse()) this.setStake(voter, stake);
    return winners;
  }

  private run(withdrawn: readonly number[], wanted?: ReadonlySet<number>): number[] {
    const { election } = this;
    const scores = new PhragmenEstimates(election, new ExactLoads(election, phragmenScore), this.firstLight);
    const winners: number[] = [];
    for (let lacking = wanted?.size ?? Infinity; lacking > 0 && winners.length < election.seats;) {
      const winner = scores.takeLowest();
      if (winner === NONE) break;
      // With no approval, it comes up only among those that fill the seats left over.
      if (withdrawn.includes(winner)) continue;
      winners.push(winner);
      scores.raiseLoadsOfApprovers(winner);
      if (wanted?.has(winner)) lacking--;
    }
    return winners;
  }

  /** Gives the stake that it had. */
  private setStake(voter: number, stake: bigint): bigint {
    const { stakes, approvals } = this.election;
    const before = stakes.get(voter);
    const targets = targetsOf(this.election, voter);
    for (const target of targets) approvals.subtract(target, stakes, voter);
    stakes.set(voter, stake);
    for (const target of targets) approvals.add(target, stakes, voter);
    return before;
  }
}

/** Puts each candidate's heavy approvers before the rest, both in voter order, and gives where the rest start. */
function listHeavyFirst(election: IndexedElection): Int32Array {
  const { stakes, firstEdge, edgeCandidate, firstApprover, approverVoter, approverEdge } = election;
  const sizes = stakes.estimates();
  const leastHeavy = sizes.slice().sort()[Math.floor(sizes.length * (1 - HEAVY))];
  const nextSlot = firstApprover.slice();
  const list = (isHeavy: boolean): void => {
    for (let voter = 0; voter < sizes.length; voter++) {
      if (sizes[voter] >= leastHeavy !== isHeavy) continue;
      for (let edge = firstEdge[voter]; edge < firstEdge[voter + 1]; edge++) {
        const slot = nextSlot[edgeCandidate[edge]]++;
        approverVoter[slot] = voter;
        approverEdge[slot] = edge;
      }
    }
  };
  list(true);
  const firstLight = nextSlot.slice();
  list(false);
  return firstLight;
}
