import type { Amounts } from './numeric/amounts.js';
import { approversOf, NONE } from './numeric/indexed.js';
import { BILLION } from './rounding/shares.js';
import { findClones } from './seq-phragmen-clones.js';
import type { Allocation } from './weights/allocation.js';

/** A candidate and its score, as an exact fraction. */
export interface Scored {
  candidate: number;
  numerator: bigint;
  denominator: bigint;
}

/**
 * Finds each round's highest score, mostly from doubles. The rule itself is in phragmms.ts.
 *
 * The bound on an estimated denominator: it has at most one term for each edge of each approver, and a
 * term lacks one floor, of at most 1, and adds four roundings of 2^-53. Doubling the latter covers the
 * division that follows. Only candidates whose range reaches the best lower bound are scored exactly.
 */
export class PhragmmsEstimates {
  private readonly running: Set<number>;
  private readonly nextClone: Int32Array;
  /** Each voter's part of a denominator: the shares that it holds of its winners' supports, summed. */
  private readonly sharesHeld: Float64Array;
  private readonly unitOverSupport: Float64Array;
  private readonly terms: Float64Array;

  constructor(
    private readonly allocation: Allocation,
    private readonly supports: Amounts,
    private readonly exactScore: (candidate: number) => Scored,
  ) {
    const { election } = allocation;
    const { firstEdge, candidateIds, voters } = election;
    const clones = findClones(election);
    this.running = new Set(clones.first);
    this.nextClone = clones.next;
    this.sharesHeld = new Float64Array(voters.length);
    this.unitOverSupport = new Float64Array(candidateIds.length);
    this.terms = Float64Array.from(candidateIds.keys(), (candidate) =>
      approversOf(election, candidate).reduce(
        (edges, voter) => edges + firstEdge[voter + 1] - firstEdge[voter],
        0,
      ),
    );
  }

  /** Takes the candidate with the highest score out of the running, or gives `null` if none is left. */
  takeHighest(): Scored | null {
    this.refresh();
    const highest = this.peekHighest();
    if (!highest) return null;
    this.running.delete(highest.candidate);
    const clone = this.nextClone[highest.candidate];
    if (clone !== NONE) this.running.add(clone);
    return highest;
  }

  /** The same, but it stays in the running. The weights must be as they were for the last `takeHighest`. */
  peekHighest(): Scored | null {
    const { approvals } = this.allocation.election;
    const ranges = [...this.running].map((candidate) => {
      const denominator = this.estimateDenominator(candidate);
      const error = this.terms[candidate] * (1 + 2 ** -50 * denominator);
      const approval = approvals.estimate(candidate);
      return {
        candidate,
        low: approval / (denominator + error),
        high: approval / Math.max(1, denominator - error),
      };
    });
    const bar = ranges.reduce((highest, { low }) => Math.max(highest, low), 0);

    let best: Scored = { candidate: NONE, numerator: 0n, denominator: 1n };
    for (const { candidate, high } of ranges) {
      if (high < bar) continue;
      const scored = this.exactScore(candidate);
      const lead = scored.numerator * best.denominator - best.numerator * scored.denominator;
      if (lead > 0n || (lead === 0n && candidate < best.candidate)) best = scored;
    }
    return best.candidate === NONE ? null : best;
  }

  private refresh(): void {
    const { firstEdge, endEdge, edgeWinner } = this.allocation;
    const { high, low } = this.allocation.weights;
    const { sharesHeld, unitOverSupport, supports } = this;
    for (let candidate = 0; candidate < unitOverSupport.length; candidate++) {
      unitOverSupport[candidate] = BILLION / supports.estimate(candidate);
    }
    for (let voter = 0; voter < endEdge.length; voter++) {
      // A voter whose targets have all won is part of no score.
      if (endEdge[voter] === firstEdge[voter + 1]) continue;
      let shares = 0;
      for (let edge = firstEdge[voter], end = endEdge[voter]; edge < end; edge++) {
        const scale = unitOverSupport[edgeWinner[edge]];
        shares += scale === Infinity ? BILLION : (high[edge] + low[edge]) * scale;
      }
      sharesHeld[voter] = shares;
    }
  }

  private estimateDenominator(candidate: number): number {
    const { firstApprover, approverVoter } = this.allocation.election;
    const { sharesHeld } = this;
    const end = firstApprover[candidate + 1];
    let denominator = BILLION;
    for (let slot = firstApprover[candidate]; slot < end; slot++)
      denominator += sharesHeld[approverVoter[slot]];
    return denominator;
  }
}
