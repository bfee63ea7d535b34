import type { Score } from '../../election/types.js';
import type { Origin } from '../../model/snapshot.js';
import type { Finding } from '../feasibility/findings.js';
import type { Provenance } from '../run/provenance.js';
import type { MinedRecipe } from '../run/recipe-search.js';
import type { Race } from '../seats/last-seats.js';
import type { Representation } from '../summary/representation.js';

export type Verdict = 'reproduced' | 'feasible' | 'infeasible' | 'unverified';

export interface Audit extends Provenance, Race {
  verdict: Verdict;
  /** Who made the outcome, which decides the rules that bind it. `null` where it cannot be told. */
  origin: Origin | null;
  /** How the accepted solution was made, if a recipe reproduces it. */
  recipe: MinedRecipe | null;
  /** For the collators' own solution, the pages that it covers. */
  unsignedPages: number | null;
  /** The score of the chain's exposures. */
  score: Score;
  queuedScore: Score | null;
  minimumScore: Score | null;
  /** Our own run: by `recipe` if there is one. `null` if there was no input at all to run. */
  reference: { recipe: MinedRecipe; score: Score } | null;
  onlyOnChain: string[];
  onlyOurs: string[];
  /** The outcome obeys the rules and outscores our run, so those whom it leaves out have no grievance. */
  isBetterThanOurs: boolean;
  /** Every winner on either side, the greatest difference first. `own` is the chain's. */
  supports: { id: string; chain: bigint; ours: bigint; own: bigint }[];
  /** What Parity's miner gives by default. */
  ordinary: { score: Score; isBetter: boolean } | null;
  /** The most that the least support could have been, with these winners. */
  maxMinOptimum: bigint | null;
  /** With `bound` asked for: the greatest least support that is known to be had with any winners. */
  bestFound?: bigint;
  /** No solution has a greater least support. */
  bound?: bigint;
  pjr: Representation | null;
  /** Nominators in the input who named a winner and were given no part in the solution. */
  withoutRewards: number | null;
  search: { tried: string[]; isComplete: boolean } | null;
  findings: Finding[];
}
