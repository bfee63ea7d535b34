import { electWinners } from '../../election/elect.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { prepareElection, type PreparedElection, type RunOptions } from '../run/prepared-election.js';
import { applyChanges } from '../scenario/apply.js';
import type { Queue } from '../state/queue.js';
import { Sketch } from './sketch.js';
import type { Step } from './steps.js';

/** Applying a scenario and indexing its election take about as long as this many sketched runs. */
const COST_OF_SCENARIO = 10;
/** And a sketched run takes about as long as this many of PhragMMS's visits to every edge. */
const VISITS_IN_SKETCH = 8;

export const inOrder = (steps: readonly Step[]): Step[] => steps.toSorted((a, b) => a.place - b.place);

export function winnersIn({ election, method }: PreparedElection): Set<AccountId> {
  return new Set(electWinners(election, method.recipe).map((winner) => election.candidateIds[winner]));
}

export class OutOfWork extends Error {}

/** The older election after some of the steps. Each run is kept, since it speaks of every seat. */
export class Replays {
  /** In edges of a sketched run, so that an answer does not depend on the machine. */
  work = 0;
  /** A run that would take `work` past this throws `OutOfWork`. */
  limit = Infinity;
  private readonly known = new Map<string, Set<AccountId>>();
  private readonly sketch: Sketch | null;
  private readonly edges: number;
  private readonly exactCost: number;

  constructor(
    private readonly older: PreparedElection,
    private readonly options: RunOptions,
    queue: Queue,
    steps: readonly Step[],
  ) {
    const { snapshot, election, method } = older;
    const { algorithm, iterations } = method.recipe;
    const isPhragmms = algorithm === 'phragmms';
    this.sketch = isPhragmms ? null : new Sketch(snapshot, queue, steps, options);
    this.edges = election.edgeCandidate.length + election.voters.length;
    this.exactCost =
      COST_OF_SCENARIO + (isPhragmms ? (election.seats * (1 + iterations)) / VISITS_IN_SKETCH : 0);
  }

  /** The winners that `simulate` gives. */
  exact(steps: readonly Step[], ignoreRules: boolean): Set<AccountId> {
    return this.kept(`exact ${ignoreRules}`, steps, this.exactCost, (ordered) => {
      const changes = ordered.map(({ change }) => change);
      return this.winnersOf(applyChanges(this.older.snapshot, changes, ignoreRules).snapshot);
    });
  }

  /** Nearly always the same, and much sooner. */
  sketched(steps: readonly Step[], ignoreRules: boolean): Set<AccountId> {
    const { sketch } = this;
    if (!sketch) return this.exact(steps, ignoreRules);
    return this.kept('sketch', steps, 1, (ordered) => sketch.winnersWith(ordered));
  }

  /** Another input, by the older election's recipe. */
  winnersOf(snapshot: Snapshot): Set<AccountId> {
    return winnersIn(prepareElection(snapshot, this.options));
  }

  private kept(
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
