import { approversOf, NONE, type IndexedElection } from './numeric/indexed.js';
import { ONE, type PhragmmsWeights } from './phragmms-weights.js';
import { findClones } from './seq-phragmen-clones.js';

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
  private readonly terms: Float64Array;
  /** The most that each candidate's score can be. */
  private readonly ceilings: Float64Array;

  constructor(
    private readonly election: IndexedElection,
    private readonly weights: PhragmmsWeights,
  ) {
    const { firstEdge, candidateIds } = election;
    const clones = findClones(election);
    this.running = new Set(clones.first);
    this.nextClone = clones.next;
    this.ceilings = new Float64Array(candidateIds.length);
    this.terms = Float64Array.from(candidateIds.keys(), (candidate) =>
      approversOf(election, candidate).reduce(
        (edges, voter) => edges + firstEdge[voter + 1] - firstEdge[voter],
        0,
      ),
    );
  }

  /** Takes the candidate with the highest score out of the running, or gives `null` if none is left. */
  takeHighest(): Scored | null {
    this.weights.estimateShares();
    const highest = this.peekHighest();
    if (!highest) return null;
    this.running.delete(highest.candidate);
    const clone = this.nextClone[highest.candidate];
    if (clone !== NONE) this.running.add(clone);
    return highest;
  }

  /** The same, but it stays in the running. The weights must be as they were for the last `takeHighest`. */
  peekHighest(): Scored | null {
    const { running, ceilings, weights } = this;
    const { approvals } = this.election;
    let bar = 0;
    for (const candidate of running) {
      const denominator = weights.estimateDenominator(candidate);
      const error = this.terms[candidate] * (1 + 2 ** -50 * denominator);
      const approval = approvals.estimate(candidate);
      bar = Math.max(bar, approval / (denominator + error));
      ceilings[candidate] = approval / Math.max(1, denominator - error);
    }

    let best: Scored = { candidate: NONE, numerator: 0n, denominator: 1n };
    for (const candidate of running) {
      if (ceilings[candidate] < bar) continue;
      const numerator = approvals.get(candidate) * ONE;
      const denominator = weights.exactDenominator(candidate);
      const lead = numerator * best.denominator - best.numerator * denominator;
      if (lead > 0n || (lead === 0n && candidate < best.candidate))
        best = { candidate, numerator, denominator };
    }
    return best.candidate === NONE ? null : best;
  }
}
