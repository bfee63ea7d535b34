import { solve } from '../../election/elect.js';
import { indexElection, type IndexedElection } from '../../election/numeric/indexed.js';
import { resolveMethod } from '../../election/options.js';
import { phragmms, type Solution } from '../../election/phragmms.js';
import { eachIteration, rounderOf, type Rounder } from '../../election/rounding/each-iteration.js';
import { toExposures } from '../../election/rounding/exposures.js';
import { backersWithOwn } from '../../election/score.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import type { Miner, Recipe, Winner } from '../../election/types.js';
import type { Progress } from '../../messages/progress.js';
import { counted } from '../../messages/words.js';
import type { ElectionInput } from '../../model/snapshot.js';
import { inputOf, votersOfLastPages, type PreparedElection } from './prepared-election.js';

export interface MinedRecipe extends Recipe {
  miner: Miner;
}

const DEFAULT_SEARCH_SECONDS = 60;
const MAX_SEQ_ITERATIONS = 500;

/** What Parity's miner makes by default, with either algorithm. */
const USUAL_ITERATIONS = 10;

/** The work that is worth spending to learn whether fewer iterations of PhragMMS give a match too. */
const WORK_FOR_FEWEST = 200_000_000;

/** PhragMMS is slow, so it gets this many iterations to show that it leans towards the chain's winners. */
const PHRAGMMS_TRIAL_ITERATIONS = 2;

/** More iterations change only the last few seats. */
const NEARLY_THE_SAME_SET = 3;

/** About how often each edge is visited to balance once more, round both ways and reduce. */
const VISITS_PER_SEQ_ITERATION = 45;

export interface Match {
  recipe: MinedRecipe;
  unsignedPages: number | null;
}

export interface SearchOptions {
  /** The seconds after which it starts nothing new. */
  searchTime?: number;
  /** A recipe to try last, which may lie outside the search's range. */
  suggested?: MinedRecipe;
  onProgress?: (progress: Progress) => void;
}

export interface WorkBound {
  /** In place of a time: the visits to edges after which it starts nothing new, the same on any machine. */
  maxWork?: number;
}

export interface SearchResult {
  match: Match | null;
  tried: string[];
  isComplete: boolean;
}

/** Looks for a recipe that gives the chain's exposures, every backer to the planck. What real miners run comes first. */
export function searchForRecipe(
  { snapshot, election }: PreparedElection,
  onChain: readonly Winner[],
  options: SearchOptions & WorkBound,
): SearchResult {
  return new RecipeSearch(inputOf(snapshot), election, onChain, options).run(
    snapshot.chain?.staking !== 'async',
  );
}

class RecipeSearch {
  /** What was tried, in words, by family. */
  private readonly families = new Map<string, string>();
  private readonly onChain: Map<string, Winner>;
  private readonly edges: number;
  private readonly deadline: number;
  private attempts = 0;
  private work = 0;
  private wasCutShort = false;
  private hasSkipped = false;
  /** The fewest seats by which a run of PhragMMS has missed the chain's winners. */
  private nearestPhragmms = Infinity;

  constructor(
    private readonly input: ElectionInput,
    private readonly election: IndexedElection,
    winners: readonly Winner[],
    private readonly options: SearchOptions & WorkBound,
  ) {
    this.onChain = new Map(winners.map((winner) => [winner.id, winner]));
    this.edges = election.firstEdge[election.voters.length];
    const seconds = options.searchTime ?? (options.maxWork === undefined ? DEFAULT_SEARCH_SECONDS : Infinity);
    this.deadline = performance.now() + seconds * 1000;
  }

  run(isClassic: boolean): SearchResult {
    const seqDistance = this.distanceOf(seqPhragmen(this.election).winners);
    const seqRuns = seqDistance === 0 ? eachIteration(this.election) : null;
    const match =
      (isClassic ? this.classic() : this.unsigned()) ??
      this.signedSeqPhragmen(seqRuns, USUAL_ITERATIONS) ??
      this.usualPhragmms() ??
      this.signedSeqPhragmen(seqRuns, MAX_SEQ_ITERATIONS) ??
      this.shorterPhragmms(seqDistance) ??
      this.suggested();
    return {
      match,
      tried: [...this.families.values()],
      isComplete: match !== null || !(this.wasCutShort || this.hasSkipped),
    };
  }

  private classic(): Match | null {
    this.families.set('classic', "the classic pallet's own miner");
    const recipe: MinedRecipe = { algorithm: 'seq-phragmen', iterations: 0, reduce: true, miner: 'classic' };
    return this.follows(recipe, this.election) ? { recipe, unsignedPages: null } : null;
  }

  /** Goes on from where `runs` last stopped. It is `null` where the winners already differ. */
  private signedSeqPhragmen(runs: ReturnType<typeof eachIteration> | null, most: number): Match | null {
    if (!runs) {
      this.families.set(
        'seq',
        'sequential Phragmén, which elects another set however many iterations follow',
      );
      return null;
    }
    while (!this.wasCutShort) {
      const next = runs.next();
      if (next.done) break;
      const { iterations, round } = next.value;
      this.families.set(
        'seq',
        `sequential Phragmén with up to ${counted(iterations, 'iteration')}, reduced or not`,
      );
      this.work += VISITS_PER_SEQ_ITERATION * this.edges;
      const match = this.reducedOrNot(round, 'seq-phragmen', iterations);
      if (match || iterations === most || this.mustStop()) return match;
    }
    return null;
  }

  /** The pages must reach the lowest backer, and cannot reach a voter who names a winner and backs none. */
  private unsigned(): Match | null {
    const { input, election } = this;
    const backers = new Set([...this.onChain.values()].flatMap(backersWithOwn).map(({ id }) => id));
    const recipe: MinedRecipe = { algorithm: 'seq-phragmen', iterations: 0, reduce: true, miner: 'unsigned' };
    this.families.set('unsigned', "the collators' own solution, over any number of pages");
    let covered = 0;
    for (let pages = 1, end = input.voters.length; pages <= input.pageSizes.length; pages++) {
      const page = input.voters.slice(end - (input.pageSizes.at(-pages) ?? 0), end);
      end -= page.length;
      const namingWinners = page.filter(({ targets }) => targets.some((target) => this.onChain.has(target)));
      if (namingWinners.some(({ id, stake }) => stake > 0n && !backers.has(id))) break;
      covered += namingWinners.length;
      if (covered < backers.size || page.length === 0) continue;
      const partial = indexElection({
        seats: election.seats,
        candidates: input.candidates,
        voters: votersOfLastPages(input, pages),
      });
      if (this.follows(recipe, partial)) return { recipe, unsignedPages: pages };
    }
    return null;
  }

  private usualPhragmms(): Match | null {
    // One run can be far past a bound on work, and would leave nothing for the cheaper recipes.
    this.hasSkipped = this.work + this.workOfPhragmms(USUAL_ITERATIONS) > (this.options.maxWork ?? Infinity);
    if (this.hasSkipped || this.mustStop()) return null;
    this.families.set('usual', `PhragMMS with ${USUAL_ITERATIONS} iterations, reduced or not`);
    const match = this.phragmmsWith(USUAL_ITERATIONS);
    if (!match || USUAL_ITERATIONS * this.workOfPhragmms(USUAL_ITERATIONS) > WORK_FOR_FEWEST) return match;
    return this.shorterPhragmms(Infinity) ?? match;
  }

  private shorterPhragmms(seqDistance: number): Match | null {
    for (let iterations = 0; iterations < USUAL_ITERATIONS && !this.mustStop(); iterations++) {
      const pointsElsewhere =
        this.nearestPhragmms >= seqDistance && this.nearestPhragmms > NEARLY_THE_SAME_SET;
      if (iterations > PHRAGMMS_TRIAL_ITERATIONS && pointsElsewhere) break;
      this.families.set(
        'phragmms',
        `PhragMMS with up to ${counted(iterations, 'iteration')}, reduced or not`,
      );
      const match = this.phragmmsWith(iterations);
      if (match) return match;
    }
    return null;
  }

  private phragmmsWith(iterations: number): Match | null {
    const solution = phragmms(this.election, iterations);
    this.work += this.workOfPhragmms(iterations);
    const distance = this.distanceOf(solution.winners);
    this.nearestPhragmms = Math.min(this.nearestPhragmms, distance);
    return distance === 0 ? this.reducedOrNot(rounderOf(solution), 'phragmms', iterations) : null;
  }

  /** Each round visits the edges once to score, and once for each iteration. */
  private workOfPhragmms(iterations: number): number {
    return this.onChain.size * (1 + iterations) * this.edges;
  }

  private suggested(): Match | null {
    const recipe = this.options.suggested;
    return recipe && this.follows(recipe, this.election) ? { recipe, unsignedPages: null } : null;
  }

  private reducedOrNot(
    round: Rounder,
    algorithm: MinedRecipe['algorithm'],
    iterations: number,
  ): Match | null {
    const reduce = [false, true].find((reduced) => this.isOnChain(round('signed', reduced)));
    return reduce === undefined
      ? null
      : { recipe: { algorithm, iterations, reduce, miner: 'signed' }, unsignedPages: null };
  }

  private follows(recipe: MinedRecipe, election: IndexedElection): boolean {
    return this.isOnChain(rounderOf(solve(election, resolveMethod(recipe)))(recipe.miner, recipe.reduce));
  }

  /** Totals first: they are cheap, and nearly always differ. */
  private isOnChain(solution: Solution): boolean {
    const { winners, allocation } = solution;
    const supports = allocation.supports();
    const hasChainTotal = (winner: number): boolean =>
      supports.get(winner) === (this.onChain.get(this.election.candidateIds[winner])?.total ?? 0n);
    if (this.distanceOf(winners) > 0 || !winners.every(hasChainTotal)) return false;
    return toExposures(solution).winners.every(({ id, own, backers }) => {
      const theirs = this.onChain.get(id);
      const stakes = new Map(theirs?.backers.map((backer) => [backer.id, backer.stake]));
      // With equal totals, a backer that only the chain has can weigh nothing.
      return own === theirs?.own && backers.every((backer) => backer.stake === (stakes.get(backer.id) ?? 0n));
    });
  }

  /** How many seats would have to change hands. */
  private distanceOf(winners: readonly number[]): number {
    const shared = winners.filter((winner) => this.onChain.has(this.election.candidateIds[winner])).length;
    return Math.max(winners.length, this.onChain.size) - shared;
  }

  private mustStop(): boolean {
    this.options.onProgress?.({ task: 'Trying recipes', done: ++this.attempts });
    const { maxWork = Infinity } = this.options;
    return (this.wasCutShort ||= this.work >= maxWork || performance.now() >= this.deadline);
  }
}
