// Why a seat changed hands between two snapshots.
import type { Winner } from '../../election/types.js';
import { spellerFor, type Speller } from '../../model/accounts.js';
import { spellChanges, type Change } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { winnerIds } from '../rerun/rerun.js';
import { eraResultOf, type EraResult } from '../run/era-result.js';
import { missingFrom, prepareElection } from '../run/prepared-election.js';
import { checkComparable, seatedIn } from './comparable.js';
import { movesBetween, Parts, type Move } from './moves.js';
import type { Seat } from './ranking.js';
import { inOrder, Replays } from './replays.js';
import { searchFor, type Finding } from './search.js';
import { stakeMoveOf, type StakeMove } from './stake-move.js';
import { changesCandidacy, stepsOf, type Step } from './steps.js';

/** For all the seats of one question. At Polkadot's size it is about 600 quick runs. */
const MAX_WORK = 130_000_000;
/** A hard seat may take this many equal shares of the work that is left, as most take far less than one. */
const SHARES = 4;

/**
 * - `changes`: those in `causes`.
 * - `many-changes`: the real changes do it together, and no short list of them was found.
 * - `old-solver`: our run of the old input gives the new result already, against what the chain stored.
 * - `new-solver`: the new input, by the old era's recipe, does not do it.
 * - `voter-list`: the new input does it, through what no scenario can say, such as a new order of the queue.
 * - `no-input`: a snapshot lacks its input.
 * - `unfinished`: the search reached its limit of work.
 */
export const REASONS = [
  'changes',
  'many-changes',
  'old-solver',
  'new-solver',
  'voter-list',
  'no-input',
  'unfinished',
] as const;

export type Reason = (typeof REASONS)[number];

export interface SeatCauses {
  id: string;
  reason: Reason;
  /** Applied alone to the old election they move the seat, and without any one of them they do not. */
  causes: Change[];
  /** The old snapshot's rules refuse one of them, so a replay must ignore the rules. */
  ignoreRules: boolean;
  /** What the accounts in `causes` did, the most telling first. With no causes, the candidate's own coming or going. */
  moves: StakeMove[];
}

/** `null` if the candidate has a seat in both or in neither. For several, a `Comparison` shares the work. */
export const causesOf = (older: Snapshot, newer: Snapshot, id: AccountId): SeatCauses | null =>
  new Comparison(older, newer).causesOf([id]).at(0) ?? null;

interface Search {
  steps: Step[];
  replays: Replays;
  /** The new input's winners, by the old era's recipe. */
  asIfOldSolver: Set<AccountId>;
}

export class Comparison {
  /** As `simulate` runs it. */
  readonly oldEra: EraResult;
  readonly newWinners: Winner[];
  readonly entered: ReadonlySet<AccountId>;
  readonly left: ReadonlySet<AccountId>;
  /** `null` if either lacks its input. */
  readonly parts: { before: Parts; after: Parts } | null;
  readonly moves: Move[];
  readonly spell: Speller;
  private search: Search | undefined;

  constructor(
    private readonly older: Snapshot,
    private readonly newer: Snapshot,
  ) {
    checkComparable(older, newer);
    this.oldEra = eraResultOf(older, {});
    this.newWinners = seatedIn(newer);
    this.entered = new Set(missingFrom(this.oldEra.result.winners, this.newWinners));
    this.left = new Set(missingFrom(this.newWinners, this.oldEra.result.winners));
    this.parts = older.input && newer.input && { before: new Parts(older), after: new Parts(newer) };
    this.moves = this.parts ? movesBetween(this.parts.before, this.parts.after) : [];
    this.spell = spellerFor({ ...older, spellings: { ...newer.spellings, ...older.spellings } });
  }

  /** For those of `ids` whose seats change hands, in order. */
  causesOf(ids: readonly AccountId[], onSeat?: (done: number, total: number) => void): SeatCauses[] {
    const moved = ids.filter((id) => this.entered.has(id) || this.left.has(id));
    const end = (this.search?.replays.work ?? 0) + MAX_WORK;
    return moved.map((id, done) => {
      onSeat?.(done, moved.length);
      const enters = this.entered.has(id);
      const seat = { id, enters, rivals: enters ? this.left : this.entered };
      return this.seatCausesOf(id, this.explain(seat, end, Math.min(1, SHARES / (moved.length - done))));
    });
  }

  private explain(seat: Seat, end: number, share: number): Finding | Reason {
    if (!this.parts) return 'no-input';
    if (this.oldEra.ours.winners.some(({ id }) => id === seat.id) === seat.enters) return 'old-solver';
    const { steps, replays, asIfOldSolver } = (this.search ??= this.newSearch());
    if (asIfOldSolver.has(seat.id) !== seat.enters) return 'new-solver';

    replays.limit = replays.work + share * (end - replays.work);
    return searchFor(seat, steps, replays);
  }

  private newSearch(): Search {
    const { options, prepared, isReproduced } = this.oldEra;
    const steps = stepsOf(this.older, this.newer, this.moves);
    const asMined = isReproduced ? prepareElection(this.older, options) : prepared;
    const replays = new Replays(asMined, options);
    return { steps, replays, asIfOldSolver: new Set(winnerIds(prepareElection(this.newer, options))) };
  }

  private seatCausesOf(id: AccountId, found: Finding | Reason): SeatCauses {
    const isList = typeof found !== 'string';
    const steps = isList ? found.steps : [];
    const moves = isList
      ? new Set(steps.flatMap(({ move }) => move ?? []))
      : this.moves.filter((move) => move.id === id && changesCandidacy(move));
    return {
      id: this.spell(id),
      reason: isList ? 'changes' : found,
      causes: spellChanges(
        inOrder(steps).map(({ change }) => change),
        this.spell,
      ),
      ignoreRules: isList && found.ignoreRules,
      moves: Array.from(moves, (move) => stakeMoveOf(move, this.spell)),
    };
  }
}
