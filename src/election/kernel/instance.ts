import { KERNEL_IN_BASE64 } from './binary.js';

/** Where an array starts in the kernel's memory. It moves with each `reserve`. */
export interface Address {
  readonly value: number;
}

type Indices =
  | 'firstEdge'
  | 'edgeCandidate'
  | 'firstApprover'
  | 'approverVoter'
  | 'approverEdge'
  | 'endEdge'
  | 'edgeWinner'
  | 'rank';

/** What kernel/index.ts exports. A boolean comes back as 0 or 1. */
export interface KernelExports extends Record<
  Indices | 'stakes' | 'weights' | 'supports' | 'high' | 'low',
  Address
> {
  memory: { readonly buffer: ArrayBuffer };
  reserve(voters: number, candidates: number, edges: number, batch: number): number;
  readAmounts(target: number, start: number, count: number): void;
  writeAmounts(source: number, start: number, count: number): void;
  adoptAllocation(bound: bigint): number;
  clearLoads(): void;
  scoreWinner(winner: number, approval: bigint): void;
  setLoad(winner: number, upper: bigint, lower: bigint): void;
  upperOfLoad(winner: number): bigint;
  lowerOfLoad(winner: number): bigint;
  latestWinnerOf(voter: number): number;
  loadApprovers(winner: number): void;
  divideStakes(): void;
  balance(iterations: number): number;
  roundToShares(accuracy: number): void;
  sortEdges(): void;
  exactDenominator(candidate: number): bigint;
  estimateShares(winners: number): void;
  estimateDenominator(candidate: number): number;
  moveStakeTo(winner: number, cut: bigint): void;
}

/** The part that is used here. TypeScript declares it only along with the DOM. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: KernelExports };
};

let instance: KernelExports | null | undefined;

/** Compiled on first use. `null` where there is no WebAssembly, or a page's policy or a browser's limit forbids it. */
export function kernelInstance(): KernelExports | null {
  if (instance !== undefined) return instance;
  try {
    const text = atob(KERNEL_IN_BASE64);
    const binary = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
    instance = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
  } catch {
    instance = null;
  }
  return instance;
}
