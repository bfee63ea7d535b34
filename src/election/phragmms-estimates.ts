import type { Amounts } from './numeric/amounts.js';
import { approversOf, NONE } from './numeric/indexed.js';
import { BILLION } from './rounding/shares.js';
import type { Allocation } from './weights/allocation.js';

const UNIT = BigInt(BILLION);

/** A PhragMMS score, as an exact fraction. */
export interface Standing {
  candidate: number;
  numerator: bigint;
  denominator: bigint;
}

/**
 * Scores candidates for PhragMMS. A voter's pressure is the share that it holds of each of its winners'
 * support, summed, and a candidate scores its approval over one plus its approvers' pressures.
 *
 * The bound on an estimated denominator: it has at most one term for each edge of each approver, and a
 * term lacks one floor, of at most 1, and adds four roundings of 2^-53. Doubling the latter covers the
 * division that follows. Only candidates whose range reaches the best lower bound are scored exactly.
 */
export class Pressures {
  private readonly ofVoter: Float64Array;
  private readonly unitOverSupport: Float64Array;
  private readonly terms: Float64Array;

  constructor(
    private readonly allocation: Allocation,
    private readonly supports: Amounts,
  ) {
    const { election } = allocation;
    const { firstEdge, candidateIds, voters } = election;
    this.ofVoter = new Float64Array(voters.length);
    this.unitOverSupport = new Float64Array(candidateIds.length);
    this.terms = Float64Array.from(candidateIds.keys(), (candidate) =>
      approversOf(election, candidate).reduce(
        (edges, voter) => edges + firstEdge[voter + 1] - firstEdge[voter],
        0,
      ),
    );
  }

  /** Call after the allocation has changed. */
  refresh(): void {
    const { firstEdge, endEdge, edgeWinner } = this.allocation;
    const { high, low } = this.allocation.weights;
    const { ofVoter, unitOverSupport, supports } = this;
    for (let candidate = 0; candidate < unitOverSupport.length; candidate++) {
      unitOverSupport[candidate] = BILLION / supports.estimate(candidate);
    }
    for (let voter = 0; voter < endEdge.length; voter++) {
      // A voter whose targets have all won is part of no score.
      if (endEdge[voter] === firstEdge[voter + 1]) continue;
      let pressure = 0;
      for (let edge = firstEdge[voter], end = endEdge[voter]; edge < end; edge++) {
        const scale = unitOverSupport[edgeWinner[edge]];
        pressure += scale === Infinity ? BILLION : (high[edge] + low[edge]) * scale;
      }
      ofVoter[voter] = pressure;
    }
  }

  /** The highest score among `running`, the earlier candidate on a tie, or `null` if there is none. */
  best(running: ReadonlySet<number>): Standing | null {
    const { approvals } = this.allocation.election;
    const ranges = [...running].map((candidate) => {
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

    let best: Standing = { candidate: NONE, numerator: 0n, denominator: 1n };
    for (const { candidate, high } of ranges) {
      if (high < bar) continue;
      const standing = this.exactStanding(candidate);
      const lead = standing.numerator * best.denominator - best.numerator * standing.denominator;
      if (lead > 0n || (lead === 0n && candidate < best.candidate)) best = standing;
    }
    return best.candidate === NONE ? null : best;
  }

  private estimateDenominator(candidate: number): number {
    const { firstApprover, approverVoter } = this.allocation.election;
    const { ofVoter } = this;
    const end = firstApprover[candidate + 1];
    let denominator = BILLION;
    for (let slot = firstApprover[candidate]; slot < end; slot++) denominator += ofVoter[approverVoter[slot]];
    return denominator;
  }

  private exactStanding(candidate: number): Standing {
    const { election, firstEdge, endEdge, edgeWinner, weights } = this.allocation;
    let denominator = UNIT;
    for (const voter of approversOf(election, candidate)) {
      for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
        if (this.supports.isZero(edgeWinner[edge])) denominator += UNIT;
        else if (!weights.isZero(edge))
          denominator += (weights.get(edge) * UNIT) / this.supports.get(edgeWinner[edge]);
      }
    }
    return { candidate, numerator: election.approvals.get(candidate) * UNIT, denominator };
  }
}
