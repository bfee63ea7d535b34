import { least, type Amounts } from '../numeric/amounts.js';
import { NONE } from '../numeric/indexed.js';
import type { Allocation } from './allocation.js';

/** One voter moves weight from its edge `from` to its edge `to`. */
interface Shift {
  from: number;
  to: number;
}

/**
 * Moves weight from winners above a target to winners below it, through the voters that they share,
 * as a maximum flow (Dinic's method). Every voter's total is kept. The allocation must have an edge,
 * if only of weight 0, for each nomination of a winner.
 */
export class SupportFlow {
  private readonly edgesInto: { voter: number; edge: number }[][];
  /** Steps from a needy winner, in the current phase; `NONE` if not reached, or found to be a dead end. */
  private readonly winnerDepth: Int32Array;
  private readonly voterDepth: Int32Array;
  /** Where each one's search resumes: what lies before has nothing more to give in this phase. */
  private readonly winnerCursor: Int32Array;
  private readonly voterCursor: Int32Array;

  constructor(
    private readonly allocation: Allocation,
    private readonly supports: Amounts,
    private readonly winners: readonly number[],
  ) {
    const { election, firstEdge, endEdge, edgeWinner } = allocation;
    this.edgesInto = election.candidateIds.map(() => []);
    for (let voter = 0; voter < endEdge.length; voter++) {
      if (endEdge[voter] - firstEdge[voter] < 2) continue;
      for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
        this.edgesInto[edgeWinner[edge]].push({ voter, edge });
      }
    }
    this.winnerDepth = new Int32Array(election.candidateIds.length);
    this.winnerCursor = new Int32Array(election.candidateIds.length);
    this.voterDepth = new Int32Array(endEdge.length);
    this.voterCursor = new Int32Array(endEdge.length);
  }

  /**
   * Raises every winner to `target` and returns no winners, or else returns a set that proves it
   * impossible: all stake that approves any of them is already on them, and their mean is below `target`.
   */
  raiseAllTo(target: bigint): number[] {
    for (;;) {
      const needy = this.winners.filter((winner) => this.supports.get(winner) < target);
      const reached = this.measureDepths(needy);
      if (!reached.some((winner) => this.supports.get(winner) > target)) return reached;
      for (const winner of needy) this.feed(winner, target);
    }
  }

  private measureDepths(needy: readonly number[]): number[] {
    const { firstEdge, endEdge, edgeWinner, weights } = this.allocation;
    const { winnerDepth, voterDepth } = this;
    winnerDepth.fill(NONE);
    voterDepth.fill(NONE);
    this.winnerCursor.fill(0);
    const reached = [...needy];
    for (const winner of needy) winnerDepth[winner] = 0;
    for (const winner of reached) {
      for (const { voter } of this.edgesInto[winner]) {
        if (voterDepth[voter] !== NONE) continue;
        voterDepth[voter] = winnerDepth[winner];
        this.voterCursor[voter] = firstEdge[voter];
        for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
          if (weights.isZero(edge) || winnerDepth[edgeWinner[edge]] !== NONE) continue;
          winnerDepth[edgeWinner[edge]] = winnerDepth[winner] + 1;
          reached.push(edgeWinner[edge]);
        }
      }
    }
    return reached;
  }

  /** Draws weight along ever deeper winners until `needy` has its target or no path is left. */
  private feed(needy: number, target: bigint): void {
    const { edgeWinner, weights } = this.allocation;
    const { supports } = this;
    let path: Shift[] = [];
    while (supports.get(needy) < target && this.winnerDepth[needy] !== NONE) {
      const donor = path.length > 0 ? edgeWinner[path[path.length - 1].from] : needy;
      const spare = supports.get(donor) - target;
      if (spare > 0n) {
        let amount = least(spare, target - supports.get(needy));
        for (const { from } of path) amount = least(amount, weights.get(from));
        for (const { from, to } of path) {
          weights.set(from, weights.get(from) - amount);
          weights.set(to, weights.get(to) + amount);
        }
        supports.set(donor, supports.get(donor) - amount);
        supports.set(needy, supports.get(needy) + amount);
        path = [];
        continue;
      }
      const shift = this.nextShiftInto(donor);
      if (shift) {
        path.push(shift);
      } else {
        this.winnerDepth[donor] = NONE;
        path.pop();
      }
    }
  }

  private nextShiftInto(winner: number): Shift | null {
    const { endEdge, edgeWinner, weights } = this.allocation;
    const { winnerCursor, voterCursor, winnerDepth } = this;
    for (; winnerCursor[winner] < this.edgesInto[winner].length; winnerCursor[winner]++) {
      const { voter, edge } = this.edgesInto[winner][winnerCursor[winner]];
      if (this.voterDepth[voter] !== winnerDepth[winner]) continue;
      for (; voterCursor[voter] < endEdge[voter]; voterCursor[voter]++) {
        const from = voterCursor[voter];
        if (!weights.isZero(from) && winnerDepth[edgeWinner[from]] === winnerDepth[winner] + 1) {
          return { from, to: edge };
        }
      }
    }
    return null;
  }
}
