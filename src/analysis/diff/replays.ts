import type { AccountId } from '../../model/snapshot.js';
import { prepareChanged } from '../rerun/exact.js';
import { Rerun, winnerIds } from '../rerun/rerun.js';
import type { PreparedElection, RunOptions } from '../run/prepared-election.js';
import { editOf, type Step } from './steps.js';

/** Applying a scenario and indexing its election take about as long as this many quick runs. */
const COST_OF_SCENARIO = 10;
/** And a quick run takes about as long as this many of PhragMMS's visits to every edge. */
const VISITS_IN_QUICK_RUN = 8;

export const inOrder = (steps: readonly Step[]): Step[] => steps.toSorted((a, b) => a.place - b.place);

export class OutOfWork extends Error {}

/** The older election after some of the steps. Each run is kept, since it speaks of every seat. */
export class Replays {
  /** In edges of a quick run, so that an answer does not depend on the machine. */
  work = 0;
  /** A run that would take `work` past this throws `OutOfWork`. */
  limit = Infinity;
  private readonly known = new Map<string, Set<AccountId>>();
  private readonly rerun: Rerun | null;
  private readonly edges: number;
  private readonly exactCost: number;

  constructor(
    private readonly older: PreparedElection,
    private readonly options: RunOptions,
  ) {
    const { election, method } = older;
    const { algorithm, iterations } = method.recipe;
    const isPhragmms = algorithm === 'phragmms';
    this.rerun = isPhragmms ? null : new Rerun(older, options);
    this.edges = election.edgeCandidate.length + election.voters.length;
    this.exactCost =
      COST_OF_SCENARIO + (isPhragmms ? (election.seats * (1 + iterations)) / VISITS_IN_QUICK_RUN : 0);
  }

  /** The winners that `simulate` gives. */
  exact(steps: readonly Step[], ignoreRules: boolean): Set<AccountId> {
    return this.cached(`exact ${ignoreRules}`, steps, this.exactCost, (ordered) => {
      const changes = ordered.map(({ change }) => change);
      return new Set(
        winnerIds(prepareChanged(this.older.snapshot, changes, this.options, ignoreRules).prepared),
      );
    });
  }

  /** Nearly always the same, and much sooner. It knows none of the chain's rules. */
  quick(steps: readonly Step[], ignoreRules: boolean): Set<AccountId> {
    const { rerun } = this;
    if (!rerun) return this.exact(steps, ignoreRules);
    return this.cached('quick', steps, 1, (ordered) => new Set(rerun.phragmenWinners(editOf(ordered))));
  }

  private cached(
    kind: string,
    steps: readonly Step[],
    cost: number,
    run: (ordered: Step[]) => Set<AccountId>,
  ): Set<AccountId> {
    const ordered = inOrder(steps);
    const key = `${kind} ${ordered.map(({ place }) => place).join()}`;
    let winners = this.known.get(key);
    if (!winners) {
      if (this.work + cost * this.edges > this.limit) throw new OutOfWork();
      this.work += cost * this.edges;
      this.known.set(key, (winners = run(ordered)));
    }
    return winners;
  }
}
