import { Amounts } from '../numeric/amounts.js';
import type { IndexedElection } from '../numeric/indexed.js';

/**
 * How the voters' stakes are divided among the winners. Each voter keeps the slots that it has in the
 * election, and uses those from `firstEdge[voter]` up to `endEdge[voter]` for its edges to winners.
 * A voter with a small stake has small weights, so its fast paths read and write `weights.low` alone.
 */
export class Allocation {
  readonly firstEdge: Int32Array;
  readonly endEdge: Int32Array;
  readonly edgeWinner: Int32Array;
  readonly weights: Amounts;

  /** Starts with no edges. */
  constructor(readonly election: IndexedElection) {
    this.firstEdge = election.firstEdge;
    this.endEdge = election.firstEdge.slice(0, -1);
    this.edgeWinner = new Int32Array(election.edgeCandidate.length);
    this.weights = new Amounts(election.edgeCandidate.length);
  }

  copyFrom(source: Allocation): void {
    this.endEdge.set(source.endEdge);
    this.edgeWinner.set(source.edgeWinner);
    this.weights.copyAll(source.weights);
  }

  /** The new edge's weight is for the caller to set. */
  appendEdge(voter: number, winner: number): number {
    const edge = this.endEdge[voter]++;
    this.edgeWinner[edge] = winner;
    return edge;
  }

  moveEdge(from: number, to: number): void {
    this.edgeWinner[to] = this.edgeWinner[from];
    this.weights.copy(to, this.weights, from);
  }

  weightsOf(voter: number): bigint[] {
    const weights: bigint[] = [];
    for (let edge = this.firstEdge[voter]; edge < this.endEdge[voter]; edge++)
      weights.push(this.weights.get(edge));
    return weights;
  }

  setWeightsOf(voter: number, weights: readonly bigint[]): void {
    for (let at = 0; at < weights.length; at++) this.weights.set(this.firstEdge[voter] + at, weights[at]);
  }

  /** The others keep their order. */
  dropEmptyEdges(): void {
    const { firstEdge, endEdge, weights } = this;
    for (let voter = 0; voter < endEdge.length; voter++) {
      let kept = firstEdge[voter];
      for (let edge = kept; edge < endEdge[voter]; edge++) {
        if (!weights.isZero(edge)) this.moveEdge(edge, kept++);
      }
      endEdge[voter] = kept;
    }
  }

  /** By candidate. */
  supports(): Amounts {
    const { firstEdge, endEdge, edgeWinner, weights } = this;
    const supports = new Amounts(this.election.candidateIds.length);
    for (let voter = 0; voter < endEdge.length; voter++) {
      for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++)
        supports.add(edgeWinner[edge], weights, edge);
    }
    return supports;
  }
}
