// Closes in on the best least support from both sides, one level at a time.
import { greatest } from '../../election/numeric/amounts.js';
import type { IndexedElection } from '../../election/numeric/indexed.js';
import { raiseLeastSupport } from '../../election/weights/max-min.js';
import type { Incumbent } from './incumbent.js';
import { levelOf } from './level.js';
import { programOf, type Solver } from './program.js';
import { isClosed } from './types.js';

/** In levels. */
const FIRST_POOL_UNDER = 0.01;

/** Enough to tell the weak winners from the strong. */
const ROUGH_EPSILON = 0.01;

/**
 * Levels near the best can be too hard for the time that each is given, or can seem reached only
 * because of the pool. The search works round those, and comes back with more time or a smaller pool.
 */
export class LevelSearch {
  private undecided: bigint[] = [];
  private poolUnder = FIRST_POOL_UNDER;
  private wasMisled = false;
  private wasTooSlow = false;
  private ruledOutInARow = 0;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly solver: Solver,
    public bound: bigint,
    private secondsEach: number,
  ) {}

  get isOver(): boolean {
    return isClosed(this.incumbent.reached, this.bound);
  }

  step(): void {
    const { incumbent } = this;
    const seats = incumbent.winners.length;
    const target = this.nextLevel();
    const level = levelOf(incumbent.election, seats, target);
    const verdict =
      level.wanted <= 0
        ? { chosen: [] }
        : level.wanted >= level.open.length
          ? 'none' // The open candidates are known not to reach it all together.
          : this.solver(programOf(level, this.poolUnder), level.wanted, this.secondsEach);

    this.ruledOutInARow = verdict === 'none' ? this.ruledOutInARow + 1 : 0;
    if (verdict === 'none') {
      this.bound = target - 1n;
    } else if (verdict === 'unknown') {
      this.wasTooSlow = true;
      this.undecided.push(target);
    } else {
      const seated = [...level.sure, ...verdict.chosen.map((place) => level.open[place])];
      if (incumbent.try(strongest(incumbent.election, seated, seats)) >= target) return;
      this.wasMisled = true;
      this.undecided.push(target);
    }
  }

  private nextLevel(): bigint {
    const { bound } = this;
    const { reached } = this.incumbent;
    const within = this.undecided.filter((level) => level > reached && level <= bound);
    if (within.length > 0) {
      const below = within.reduce((a, b) => (a < b ? a : b)) - reached;
      const above = bound + 1n - within.reduce(greatest);
      const wider = greatest(below, above);
      if (wider > 1n && wider * 5n > bound - reached)
        return below > above ? reached + below / 2n : bound + 1n - above / 2n;
      this.tryHarder();
    }
    // After a run of levels ruled out, the best is probably at hand.
    const parts = this.ruledOutInARow >= 3 ? 4n : 2n;
    return reached + 1n + (bound - reached) / parts;
  }

  private tryHarder(): void {
    if (this.wasTooSlow) this.secondsEach *= 2;
    if (this.wasMisled) this.poolUnder /= 4;
    this.wasTooSlow = this.wasMisled = false;
    this.undecided = [];
  }
}

/** Dropping a winner takes nothing from the others, and dropping the weakest gives them most. */
function strongest(election: IndexedElection, seated: readonly number[], seats: number): readonly number[] {
  if (seated.length <= seats) return seated;
  const supports = raiseLeastSupport(election, seated, ROUGH_EPSILON).allocation.supports();
  const ranked = seated.toSorted((a, b) => supports.compare(b, a) || election.approvals.compare(b, a));
  return strongest(election, ranked.slice(0, (seated.length + seats) >> 1), seats);
}
