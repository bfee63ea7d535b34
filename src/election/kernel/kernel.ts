import type { Amounts } from '../numeric/amounts.js';
import type { IndexedElection } from '../numeric/indexed.js';
import type { PhragmmsWeights } from '../phragmms-weights.js';
import type { Allocation } from '../weights/allocation.js';
import { kernelInstance, type Address, type KernelExports } from './instance.js';

/**
 * The kernel takes an election in which every approval is under this, and so is every stake times its
 * number of targets. No support or level passes an approval, no voter's list adds up to more than that
 * product, and the kernel adds no more than two such numbers, so all fits a signed 64-bit integer.
 */
const KERNEL_BOUND = 2 ** 62;

/** Amounts cross over this many at a time, so that they need little room on the way. */
const BATCH = 4096;

export function fitsKernel({ approvals, stakes, firstEdge }: IndexedElection): boolean {
  for (let candidate = 0; candidate < approvals.low.length; candidate++)
    if (approvals.estimate(candidate) >= KERNEL_BOUND) return false;
  for (let voter = 0; voter < stakes.low.length; voter++)
    if (stakes.estimate(voter) * (firstEdge[voter + 1] - firstEdge[voter]) >= KERNEL_BOUND) return false;
  return true;
}

/**
 * A copy of an allocation in the WebAssembly kernel, whose source is in kernel/. There is one memory,
 * so a copy lasts only until the next is made: work on it and write it back within one synchronous call.
 */
export class Kernel implements PhragmmsWeights {
  private winners = 0;

  private constructor(
    private readonly wasm: KernelExports,
    private readonly allocation: Allocation,
  ) {}

  /** `null` if the kernel cannot run here, or cannot take this election. */
  static holding(allocation: Allocation): Kernel | null {
    const { election, firstEdge, endEdge, edgeWinner } = allocation;
    const wasm = fitsKernel(election) ? kernelInstance() : null;
    if (!wasm?.reserve(endEdge.length, election.candidateIds.length, edgeWinner.length, BATCH)) return null;
    const kernel = new Kernel(wasm, allocation);
    kernel.copyIndices(wasm.firstEdge, firstEdge);
    kernel.copyAmounts(wasm.stakes, election.stakes);
    kernel.readAllocation();
    return kernel;
  }

  /** PhragMMS needs these too. It starts from an allocation with no edges. */
  withApprovers(): this {
    for (const name of ['edgeCandidate', 'firstApprover', 'approverVoter'] as const)
      this.copyIndices(this.wasm[name], this.allocation.election[name]);
    return this;
  }

  readAllocation(): void {
    const { wasm, allocation } = this;
    this.copyIndices(wasm.endEdge, allocation.endEdge);
    this.copyIndices(wasm.edgeWinner, allocation.edgeWinner);
    this.copyAmounts(wasm.weights, allocation.weights);
    wasm.adoptAllocation();
  }

  writeBack(supports?: Amounts): void {
    const { wasm } = this;
    const { endEdge, edgeWinner, weights } = this.allocation;
    endEdge.set(new Int32Array(wasm.memory.buffer, wasm.endEdge.value, endEdge.length));
    edgeWinner.set(new Int32Array(wasm.memory.buffer, wasm.edgeWinner.value, edgeWinner.length));
    this.fetchAmounts(wasm.weights, weights);
    if (supports) this.fetchAmounts(wasm.supports, supports);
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
