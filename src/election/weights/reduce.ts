import type { Allocation } from './allocation.js';
import { cancelCycles } from './reduce-forest.js';
import { cancelSquares } from './reduce-squares.js';

/**
 * Moves weight round cycles until the edges form a forest. No voter's total and no winner's support
 * changes. The second step alone would give a forest, but not the one that the chain's miners give.
 */
export function reduce(allocation: Allocation): void {
  allocation.dropEmptyEdges();
  cancelSquares(allocation);
  allocation.dropEmptyEdges();
  cancelCycles(allocation);
  allocation.dropEmptyEdges();
}
