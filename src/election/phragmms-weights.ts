import { MAX_SCORE } from './limits.js';
import { least, type Amounts } from './numeric/amounts.js';
import { approversOf } from './numeric/indexed.js';
import { BILLION } from './rounding/shares.js';
import type { Allocation } from './weights/allocation.js';
import { balanceWithoutKernel } from './weights/balance.js';

/** The whole of a winner's support. The chain counts shares of it in billionths. */
export const ONE = BigInt(BILLION);

/** What PhragMMS asks of the weights. A candidate's score is its approval over its denominator. */
export interface PhragmmsWeights {
  /**
   * `1 + Σ weight / support`, over every edge from one of the candidate's approvers to a winner.
   * As on the chain, each share is rounded down alone, and a share of no support counts as 1.
   */
  exactDenominator(candidate: number): bigint;
  /** Readies `estimateDenominator` for the weights as they now are. */
  estimateShares(): void;
  /** In doubles, with no share rounded down. */
  estimateDenominator(candidate: number): number;
  /** Each approver gives the winner its unused stake, and part of what it has on winners above the cut. */
  moveStakeTo(winner: number, cut: bigint): void;
  balance(iterations: number): void;
}

/** For amounts of any size, and with no need of WebAssembly. */
export class PortableWeights implements PhragmmsWeights {
  private readonly supports: Amounts;
  /** Each voter's part of a denominator: the shares that it holds of its winners' supports, summed. */
  private readonly sharesHeld: Float64Array;
  private readonly unitOverSupport: Float64Array;

  constructor(private readonly allocation: Allocation) {
    this.supports = allocation.supports();
    this.sharesHeld = new Float64Array(allocation.election.voters.length);
    this.unitOverSupport = new Float64Array(allocation.election.candidateIds.length);
  }

  exactDenominator(candidate: number): bigint {
    const { allocation, supports } = this;
    const { election, firstEdge, endEdge, edgeWinner, weights } = allocation;
    let denominator = ONE;
    for (const voter of approversOf(election, candidate)) {
      for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
        const winner = edgeWinner[edge];
        if (supports.isZero(winner)) denominator += ONE;
        else if (!weights.isZero(edge)) denominator += (weights.get(edge) * ONE) / supports.get(winner);
      }
    }
    return denominator;
  }

  moveStakeTo(winner: number, cut: bigint): void {
    const { allocation, supports } = this;
    const { election, firstEdge, endEdge, edgeWinner, weights } = allocation;
    for (let slot = election.firstApprover[winner]; slot < election.firstApprover[winner + 1]; slot++) {
      const voter = election.approverVoter[slot];
      let given = firstEdge[voter] === endEdge[voter] ? election.voters[voter].stake : 0n;
      for (let edge = firstEdge[voter]; edge < endEdge[voter]; edge++) {
        if (weights.isZero(edge)) continue;
        const support = supports.get(edgeWinner[edge]);
        if (support <= cut) continue;
        const weight = weights.get(edge);
        const moved = least(MAX_SCORE, weight * cut) / support;
        weights.set(edge, weight - moved);
        supports.set(edgeWinner[edge], support - moved);
        given += moved;
      }
      const edge = insertEdge(allocation, voter, election.approverEdge[slot]);
      weights.set(edge, given);
      supports.add(winner, weights, edge);
    }
  }

  balance(iterations: number): void {
    balanceWithoutKernel(this.allocation, this.supports, iterations);
  }

  estimateShares(): void {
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

  estimateDenominator(candidate: number): number {
    const { firstApprover, approverVoter } = this.allocation.election;
    const { sharesHeld } = this;
    const end = firstApprover[candidate + 1];
    let denominator = BILLION;
    for (let slot = firstApprover[candidate]; slot < end; slot++)
      denominator += sharesHeld[approverVoter[slot]];
    return denominator;
  }
}

/** Opens a slot for one of the voter's nominations, keeping its edges in the voter's own order. */
function insertEdge(allocation: Allocation, voter: number, nomination: number): number {
  const { election, firstEdge, endEdge, edgeWinner } = allocation;
  let slot = firstEdge[voter];
  for (let earlier = firstEdge[voter]; earlier < nomination && slot < endEdge[voter]; earlier++) {
    if (election.edgeCandidate[earlier] === edgeWinner[slot]) slot++;
  }
  for (let edge = endEdge[voter]++; edge > slot; edge--) allocation.moveEdge(edge - 1, edge);
  edgeWinner[slot] = election.edgeCandidate[nomination];
  return slot;
}
