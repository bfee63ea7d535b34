import { Amounts } from './numeric/amounts.js';
import { amendElection, NONE, type IndexedElection } from './numeric/indexed.js';
import { phragmenScore } from './seq-phragmen.js';
import { PhragmenEstimates } from './seq-phragmen-estimates.js';
import { ExactLoads } from './seq-phragmen-loads.js';
import type { Voter } from './types.js';

/** The part of the voters, from the largest down, that count as heavy. */
const HEAVY = 1 / 8;

export interface Variation {
  /** New stakes, by voter's index. 0 takes a voter out. One that had no stake must be `added` instead. */
  stakes?: Iterable<readonly [voter: number, stake: bigint]>;
  added?: readonly Voter[];
  /** Candidates that do not stand. */
  withdrawn?: readonly number[];
  seats?: number;
}

/**
 * Sequential Phragmén's winners for many variations of one election, with no index built again.
 *
 * A voter with no stake adds nothing to any score, and the order of voters changes none. So one who
 * leaves keeps its edges with a stake of 0, and added voters are written into a reserve at the end.
 * That does not hold for the weights, nor for PhragMMS, whose winners depend on them.
 */
export class Variations {
  private readonly approvers: HeavyFirst;
  private readonly noVoters: IndexedElection;
  /** The base and the reserve. Each run overwrites it, except for `voters`, which the rounds only count. */
  private election: IndexedElection;

  constructor(private readonly base: IndexedElection) {
    this.approvers = heavyFirst(base);
    this.noVoters = resized(base, 0, 0);
    this.election = this.noVoters;
  }

  /** Candidates' indices, in order of election. With `wanted`, the run ends once all of those have won. */
  winners(variation: Variation, wanted?: ReadonlySet<number>): number[] {
    const { stakes = [], added = [], withdrawn = [], seats = this.base.seats } = variation;
    const election = this.baseWith(amendElection(this.noVoters, [], added));
    for (const [voter, stake] of stakes) setStake(election, voter, stake);
    for (const candidate of withdrawn) election.approvals.set(candidate, 0n);

    const firstLight = this.approvers.heavyCount.map((count, at) => election.firstApprover[at] + count);
    const scores = new PhragmenEstimates(election, new ExactLoads(election, phragmenScore), firstLight);
    const winners: number[] = [];
    for (let lacking = wanted?.size ?? Infinity; lacking > 0 && winners.length < seats;) {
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

  /** Restores the base's stakes, and fills the reserve with the voters of `added`. */
  private baseWith(added: IndexedElection): IndexedElection {
    const { base } = this;
    const [voters, edges] = [base.voters.length, base.edgeCandidate.length];
    const [moreVoters, moreEdges] = [added.voters.length, added.edgeCandidate.length];
    if (
      this.election === this.noVoters ||
      this.election.voters.length < voters + moreVoters ||
      this.election.edgeCandidate.length < edges + moreEdges
    )
      this.election = resized(base, voters + 2 * moreVoters, edges + 2 * moreEdges);

    const { stakes, approvals, firstEdge, edgeCandidate } = this.election;
    stakes.copyAll(base.stakes);
    approvals.copyAll(base.approvals);
    for (let at = 0; at < moreVoters; at++) {
      stakes.copy(voters + at, added.stakes, at);
      firstEdge[voters + at] = edges + added.firstEdge[at];
    }
    firstEdge.fill(edges + moreEdges, voters + moreVoters);
    edgeCandidate.set(added.edgeCandidate, edges);
    for (let candidate = 0; candidate < base.candidateIds.length; candidate++) {
      approvals.add(candidate, added.approvals, candidate);
      this.listApprovers(candidate, added);
    }
    this.election.firstApprover[base.candidateIds.length] = edges + moreEdges;
    return this.election;
  }

  private listApprovers(candidate: number, added: IndexedElection): void {
    const { base, approvers } = this;
    const { firstApprover, approverVoter, approverEdge } = this.election;
    const [from, end] = [base.firstApprover[candidate], base.firstApprover[candidate + 1]];
    const start = from + added.firstApprover[candidate];
    // If the last run had its list at the same place, the base's part is still there.
    if (firstApprover[candidate] !== start) {
      firstApprover[candidate] = start;
      approverVoter.set(approvers.voters.subarray(from, end), start);
      approverEdge.set(approvers.edges.subarray(from, end), start);
    }
    for (let slot = added.firstApprover[candidate]; slot < added.firstApprover[candidate + 1]; slot++) {
      approverVoter[end + slot] = base.voters.length + added.approverVoter[slot];
      approverEdge[end + slot] = base.edgeCandidate.length + added.approverEdge[slot];
    }
  }
}

function setStake(election: IndexedElection, voter: number, stake: bigint): void {
  const { stakes, approvals, firstEdge, edgeCandidate } = election;
  const end = firstEdge[voter + 1];
  for (let edge = firstEdge[voter]; edge < end; edge++)
    approvals.subtract(edgeCandidate[edge], stakes, voter);
  stakes.set(voter, stake);
  for (let edge = firstEdge[voter]; edge < end; edge++) approvals.add(edgeCandidate[edge], stakes, voter);
}

/** With as much of the base's ballots as fits, and no stakes or approvers yet. */
function resized(base: IndexedElection, voters: number, edges: number): IndexedElection {
  const copyOf = (source: Int32Array, length: number): Int32Array => {
    const copy = new Int32Array(length);
    copy.set(source.subarray(0, length));
    return copy;
  };
  // In the order of `withApprovers`, so that V8 sees one shape in the hot loops.
  return {
    seats: base.seats,
    candidateIds: base.candidateIds,
    candidateIndex: base.candidateIndex,
    voters: new Array<Voter>(voters),
    stakes: new Amounts(voters),
    firstEdge: copyOf(base.firstEdge, voters + 1),
    edgeCandidate: copyOf(base.edgeCandidate, edges),
    largeVoters: base.largeVoters,
    approvals: new Amounts(base.candidateIds.length),
    firstApprover: new Int32Array(base.firstApprover.length).fill(NONE),
    approverVoter: new Int32Array(edges),
    approverEdge: new Int32Array(edges),
  };
}

/** The lists of approvers, with each candidate's heavy ones before the rest. */
interface HeavyFirst {
  voters: Int32Array;
  edges: Int32Array;
  heavyCount: Int32Array;
}

function heavyFirst({ stakes, firstApprover, approverVoter, approverEdge }: IndexedElection): HeavyFirst {
  const sizes = stakes.estimates();
  const leastHeavy = sizes.slice().sort()[Math.floor(sizes.length * (1 - HEAVY))];
  const [voters, edges] = [new Int32Array(approverVoter.length), new Int32Array(approverEdge.length)];
  const heavyCount = firstApprover.slice(1).map((end, candidate) => {
    const start = firstApprover[candidate];
    // The rest are listed backwards, from the end. Clones still get the same order, which `findClones` needs.
    let [heavy, light] = [start, end];
    for (let slot = start; slot < end; slot++) {
      const to = sizes[approverVoter[slot]] >= leastHeavy ? heavy++ : --light;
      voters[to] = approverVoter[slot];
      edges[to] = approverEdge[slot];
    }
    return heavy - start;
  });
  return { voters, edges, heavyCount };
}
