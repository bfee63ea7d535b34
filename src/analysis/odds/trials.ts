// The election after an ordinary era's moves, many times over. It is a stress test, and gives no probability.
import type { AccountId, ElectionInput } from '../../model/snapshot.js';
import type { Planner } from '../plans/planner.js';
import type { Edit, VoterEdit } from '../rerun/edit.js';
import { Rerun } from '../rerun/rerun.js';
import { prepareElection } from '../run/prepared-election.js';
import { Moves } from './moves.js';
import { rateFor, turnoverIn } from './rate.js';

const trialsOf = new WeakMap<Planner, Trials>();

/** By input and turnover, since the page and the server ask many questions of one snapshot. */
const rates = new WeakMap<ElectionInput, Map<number, number>>();

/** Every trial is run by sequential Phragmén, whatever the recipe. `edit` is the user's own change, on top of the moves. */
export class Trials {
  /** A frozen input has no moves left, so its one trial is the election itself. */
  readonly hasMoves: boolean;
  readonly count: number;
  /** How likely each nominator is to act in a trial. */
  readonly rate: number;
  readonly moves: Moves;

  /** `null` where the options ask for none, or the era is decided. */
  static of(planner: Planner): Trials | null {
    const { trials = 0 } = planner.era.options;
    if (trials === 0 || planner.snapshot.status === 'decided') return null;
    const known = trialsOf.get(planner) ?? new Trials(planner, trials);
    trialsOf.set(planner, known);
    return known;
  }

  private constructor(
    readonly planner: Planner,
    asked: number,
  ) {
    this.hasMoves = planner.snapshot.status !== 'frozen';
    this.count = this.hasMoves ? asked : 1;
    this.moves = new Moves(planner.snapshot, planner.era.options.asRead);
    this.rate = this.hasMoves ? this.chainsRate() : 0;
  }

  /** With `wanted`, the run may end once all of those have won. */
  winnersIn(trial: number, edit: Edit = {}, wanted?: readonly AccountId[]): AccountId[] {
    return this.planner.rerun.phragmenWinners(this.editIn(trial, edit), wanted);
  }

  /** The share of the first `count` trials that each of the candidates wins. */
  sharesOf(candidates: readonly AccountId[], edit: Edit = {}, count = this.count): Map<AccountId, number> {
    const wins = new Map(candidates.map((id) => [id, 0]));
    for (let trial = 0; trial < count; trial++) {
      this.planner.era.options.onProgress?.({ task: 'Running trials', done: trial, total: count });
      for (const id of this.winnersIn(trial, edit, candidates)) {
        const won = wins.get(id);
        if (won !== undefined) wins.set(id, won + 1);
      }
    }
    return new Map(Array.from(wins, ([id, won]) => [id, won / count]));
  }

  private editIn(trial: number, edit: Edit): Edit {
    const own: readonly VoterEdit[] = edit.voters ?? [];
    const ids = new Set(own.map(({ id }) => id));
    // The user's change is made now, and so comes first in the queue.
    return { ...edit, voters: [...own, ...this.moves.of(trial, this.rate).filter(({ id }) => !ids.has(id))] };
  }

  /** It is of the election as it was read, so that a supposed change does not alter how much the others move. */
  private chainsRate(): number {
    const { snapshot, era, rerun } = this.planner;
    const { asRead = snapshot } = era.options;
    const source = typeof asRead.input?.seats === 'number' ? asRead : snapshot;
    const turnover = turnoverIn(source.record);
    const known = (source.input && rates.get(source.input)) ?? new Map<number, number>();
    if (source.input) rates.set(source.input, known);
    const isSame =
      source.input === snapshot.input && !era.options.allSelfStake && era.options.miner !== 'unsigned';
    const rate =
      known.get(turnover) ??
      (isSame
        ? rateFor(turnover, rerun, this.moves)
        : rateFor(turnover, new Rerun(prepareElection(source, {})), new Moves(source)));
    known.set(turnover, rate);
    return rate;
  }
}
