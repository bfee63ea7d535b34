// The engine's hottest loops in 64-bit integers, written in AssemblyScript. Each has a counterpart in
// src/election that gives the same result for any election. This one is used where the amounts fit:
// src/election/kernel/bounds.ts states the bounds, under which no sum here can overflow.
export { balance } from './balance';
export * from './loads';
export { adoptAllocation, readAmounts, reserve, writeAmounts } from './memory';
export {
  approverEdge,
  approverVoter,
  edgeCandidate,
  edgeWinner,
  endEdge,
  firstApprover,
  firstEdge,
} from './memory';
export { high, low, rank, stakes, supports, weights } from './memory';
export { estimateDenominator, estimateShares, exactDenominator, moveStakeTo } from './phragmms';
export { roundToShares, sortEdges } from './shares';
