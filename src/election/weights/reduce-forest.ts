import type { Amounts } from '../numeric/amounts.js';
import { NONE } from '../numeric/indexed.js';
import type { Allocation } from './allocation.js';
import { cancelCycle } from './reduce-cycle.js';

/** Parent links over candidates and voters. The tree of the voter in hand is always rooted at that voter. */
class Forest {
  readonly parent: Int32Array;
  readonly parentEdge: Int32Array;

  constructor(nodes: number) {
    this.parent = new Int32Array(nodes).fill(NONE);
    this.parentEdge = new Int32Array(nodes);
  }

  rootOf(node: number): number {
    while (this.parent[node] !== NONE) node = this.parent[node];
    return node;
  }

  /** Turns the links from `node` to its root about, and hangs it under `newParent`. */
  graft(node: number, newParent: number, edge: number): void {
    while (node !== NONE) {
      const oldParent = this.parent[node];
      const oldEdge = this.parentEdge[node];
      this.parent[node] = newParent;
      this.parentEdge[node] = edge;
      newParent = node;
      node = oldParent;
      edge = oldEdge;
    }
  }
}

/**
 * Cancels all cycles, by offering each edge in turn to a growing forest. An edge that is cancelled
 * stays in place, with weight 0.
 */
export function cancelCycles({ election, firstEdge, endEdge, edgeWinner, weights }: Allocation): void {
  const candidates = election.candidateIds.length;
  const forest = new Forest(candidates + endEdge.length);
  for (let voter = 0; voter < endEdge.length; voter++) {
    if (endEdge[voter] - firstEdge[voter] < 2) continue;
    const voterNode = candidates + voter;
    for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
      if (forest.rootOf(edgeWinner[edge]) === voterNode)
        cancelThrough(forest, weights, edgeWinner[edge], edge);
      if (!weights.isZero(edge)) forest.graft(edgeWinner[edge], voterNode, edge);
    }
  }
}

/** Cancels the cycle that `offered` closes with the path from its winner up to its voter. */
function cancelThrough(forest: Forest, weights: Amounts, winner: number, offered: number): void {
  const { parent, parentEdge } = forest;
  const cycle: number[] = [];
  for (let node = winner; parent[node] !== NONE; node = parent[node]) cycle.push(parentEdge[node]);
  cycle.push(offered);

  // At each voter the chain looks at the edge ahead and then at the edge behind; the first wins a tie.
  let lightest = 1;
  for (let behind = 0; behind < cycle.length; behind += 2) {
    if (weights.compare(cycle[behind + 1], cycle[lightest]) < 0) lightest = behind + 1;
    if (weights.compare(cycle[behind], cycle[lightest]) < 0) lightest = behind;
  }
  cancelCycle(weights, cycle, lightest);
  for (let node = winner, above = parent[node]; above !== NONE; node = above, above = parent[node]) {
    if (weights.isZero(parentEdge[node])) parent[node] = NONE;
  }
}
