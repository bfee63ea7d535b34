import type { Amounts } from '../numeric/amounts.js';
import type { ScoreRule } from '../score-rule.js';
import type { Allocation } from '../weights/allocation.js';
import { KERNEL_BOUND, stakesFit } from './bounds.js';
import { kernelInstance, type Address, type KernelExports } from './instance.js';
import { replayRounds } from './loads.js';

/** Amounts cross over this many at a time, so that they need little room on the way. */
const BATCH = 4096;

/**
 * A copy of an allocation in the WebAssembly kernel, whose source is in kernel/. There is one memory,
 * so a copy lasts only until the next is made: work on it and write it back within one synchronous call.
 * It also serves as `PhragmmsWeights`.
 */
export class Kernel {
  private winners = 0;

  private constructor(
    private readonly wasm: KernelExports,
    private readonly allocation: Allocation,
  ) {}

  /** `null` if the kernel cannot run here, or cannot take this election. */
  static holding(allocation: Allocation): Kernel | null {
    const kernel = Kernel.reservedFor(allocation);
    return kernel?.readAllocation() ? kernel : null;
  }

  /** The same for an allocation with no edges yet. It reads the ballots, from which edges are made. */
  static starting(allocation: Allocation): Kernel | null {
    const kernel = Kernel.reservedFor(allocation);
    if (!kernel) return null;
    for (const name of ['edgeCandidate', 'firstApprover', 'approverVoter', 'approverEdge'] as const)
      kernel.copyIndices(kernel.wasm[name], allocation.election[name]);
    kernel.copyIndices(kernel.wasm.endEdge, allocation.endEdge);
    kernel.wasm.adoptAllocation(KERNEL_BOUND);
    return kernel;
  }

  private static reservedFor(allocation: Allocation): Kernel | null {
    const { election, firstEdge, endEdge, edgeWinner } = allocation;
    const wasm = stakesFit(election) ? kernelInstance() : null;
    if (!wasm?.reserve(endEdge.length, election.candidateIds.length, edgeWinner.length, BATCH)) return null;
    const kernel = new Kernel(wasm, allocation);
    kernel.copyIndices(wasm.firstEdge, firstEdge);
    kernel.copyAmounts(wasm.stakes, election.stakes);
    return kernel;
  }

  /** Says whether the supports fit. */
  readAllocation(): boolean {
    const { wasm, allocation } = this;
    this.copyIndices(wasm.endEdge, allocation.endEdge);
    this.copyIndices(wasm.edgeWinner, allocation.edgeWinner);
    this.copyAmounts(wasm.weights, allocation.weights);
    return wasm.adoptAllocation(KERNEL_BOUND) === 1;
  }

  writeBack(supports?: Amounts): void {
    const { wasm } = this;
    const { endEdge, edgeWinner, weights } = this.allocation;
    endEdge.set(new Int32Array(wasm.memory.buffer, wasm.endEdge.value, endEdge.length));
    edgeWinner.set(new Int32Array(wasm.memory.buffer, wasm.edgeWinner.value, edgeWinner.length));
    this.fetchAmounts(wasm.weights, weights);
    if (supports) this.fetchAmounts(wasm.supports, supports);
  }

  /** The score of each of sequential Phragmén's rounds, or `null` if one does not fit. */
  replayRounds(winners: readonly number[], rule: ScoreRule): bigint[] | null {
    return replayRounds(this.wasm, this.allocation.election, winners, rule);
  }

  /** After `replayRounds`, gives the weights of `loadWeights`. Says whether the supports fit. */
  divideStakes(): boolean {
    this.wasm.divideStakes();
    return this.wasm.adoptAllocation(KERNEL_BOUND) === 1;
  }

  balance(iterations: number): boolean {
    return this.wasm.balance(iterations) === 1;
  }

  roundToShares(accuracy: number): void {
    this.wasm.roundToShares(accuracy);
  }

  sortEdges(rank: Int32Array): void {
    this.copyIndices(this.wasm.rank, rank);
    this.wasm.sortEdges();
  }

  exactDenominator(candidate: number): bigint {
    return this.wasm.exactDenominator(candidate);
  }

  estimateShares(): void {
    this.wasm.estimateShares(this.winners);
  }

  estimateDenominator(candidate: number): number {
    return this.wasm.estimateDenominator(candidate);
  }

  moveStakeTo(winner: number, cut: bigint): void {
    this.winners++;
    this.wasm.moveStakeTo(winner, cut);
  }

  private copyIndices(target: Address, indices: Int32Array): void {
    new Int32Array(this.wasm.memory.buffer, target.value).set(indices);
  }

  private copyAmounts(target: Address, { high, low }: Amounts): void {
    const { wasm } = this;
    for (let start = 0; start < low.length; start += BATCH) {
      const count = Math.min(BATCH, low.length - start);
      this.doubles(wasm.high, count).set(high.subarray(start, start + count));
      this.doubles(wasm.low, count).set(low.subarray(start, start + count));
      wasm.readAmounts(target.value, start, count);
    }
  }

  private fetchAmounts(source: Address, { high, low }: Amounts): void {
    const { wasm } = this;
    for (let start = 0; start < low.length; start += BATCH) {
      const count = Math.min(BATCH, low.length - start);
      wasm.writeAmounts(source.value, start, count);
      high.set(this.doubles(wasm.high, count), start);
      low.set(this.doubles(wasm.low, count), start);
    }
  }

  private doubles({ value }: Address, count: number): Float64Array {
    return new Float64Array(this.wasm.memory.buffer, value, count);
  }
}
