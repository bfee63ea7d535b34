import { NONE } from './numeric/indexed.js';
import type { ExactLoads } from './seq-phragmen-loads.js';

/**
 * Candidates that doubles could not tell apart, in order of exact score. Many can tie for many rounds,
 * so each keeps its place until it is found at the front with a score that has risen.
 */
export class CloseCalls {
  /** The front is last. */
  private readonly line: { candidate: number; score: bigint }[] = [];

  constructor(private readonly exact: ExactLoads) {}

  add(candidate: number): void {
    const { line } = this;
    const score = this.exact.scoreOf(candidate);
    let from = 0;
    for (let to = line.length; from < to;) {
      const middle = (from + to) >> 1;
      const other = line[middle];
      if (score < other.score || (score === other.score && candidate < other.candidate)) from = middle + 1;
      else to = middle;
    }
    line.splice(from, 0, { candidate, score });
  }

  /** The front, or `NONE`, once those before it whose scores have risen are handed to `release`. */
  front(release: (candidate: number) => void): number {
    for (let first = this.line.at(-1); first; first = this.line.at(-1)) {
      if (this.exact.scoreOf(first.candidate) === first.score) return first.candidate;
      release(this.take());
    }
    return NONE;
  }

  /** Removes the front, or gives `NONE`. */
  take(): number {
    return this.line.pop()?.candidate ?? NONE;
  }
}
