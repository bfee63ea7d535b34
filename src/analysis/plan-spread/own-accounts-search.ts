// New lists for accounts whose stakes are fixed. Only who names whom can change.
import { ascending, greatest, sum } from '../../election/numeric/amounts.js';
import { amendElection, type IndexedElection } from '../../election/numeric/indexed.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import { shortfalls } from '../../election/shortfall.js';
import type { AccountId } from '../../model/snapshot.js';
import { COST_OF_UNSEATING, runsAllowed, seededBelow } from './random-walk.js';

/** How many numbers of extra seats are aimed at, between none and all. */
const AIMS = 12;

export interface OwnAccount {
  id: AccountId;
  /** Its place among the election's voters, and its stake there. */
  voter: number;
  votes: bigint;
  /** Candidates' indices: those that it names now, and those of the list that it may name. */
  present: readonly number[];
  nameable: ReadonlySet<number>;
}

export interface ReplanGoal {
  election: IndexedElection;
  holdings: readonly OwnAccount[];
  listed: ReadonlySet<number>;
  maxTargets: number;
  /** The part of each stake to count on. */
  lean: (votes: bigint) => bigint;
  onRun: () => void;
}

/** A list for each holding, or `null` where it keeps its own. */
export type Lists = readonly (readonly number[] | null)[];

export interface Tried {
  lists: Lists;
  /** The listed validators who win, and those of them who also do with the lean stakes. */
  elected: number[];
  robust: number[];
  unseated: number[];
}

export class ReplanSearch {
  readonly present: Tried;
  private readonly below = seededBelow();
  private readonly hasMargin: boolean;
  private best: Tried;
  /** The best to walk on from, which may still unseat someone. */
  private current: Tried;

  constructor(private readonly goal: ReplanGoal) {
    this.hasMargin = goal.holdings.some(({ votes }) => goal.lean(votes) !== votes);
    this.present =
      this.best =
      this.current =
        this.judge(
          goal.holdings.map(() => null),
          [],
        );
  }

  /** The best found that unseats no listed winner, so never worse than the present lists. */
  run(): Tried {
    for (const lists of this.packings()) this.offer(lists);
    const { election, listed } = this.goal;
    for (let run = runsAllowed(election); run > 0 && this.best.robust.length < listed.size; run--)
      this.offer(this.changed(this.current));
    return this.withFewestChanges(this.best);
  }

  offer(lists: Lists): Tried {
    const tried = this.judge(lists, this.present.elected);
    if (meritOf(tried) >= meritOf(this.current)) this.current = tried;
    if (tried.unseated.length === 0 && meritOf(tried) > meritOf(this.best)) this.best = tried;
    return tried;
  }

  /**
   * With the accounts' votes gone, the rounds say what each listed validator lacks to come before the
   * last few unlisted winners. The cheapest that the stake covers are dealt out, for several such aims.
   */
  private *packings(): Generator<Lists> {
    const { election, holdings, listed, lean } = this.goal;
    const without = amendElection(
      election,
      holdings.map(({ voter }) => voter),
      [],
    );
    const rounds = seqPhragmen(without);
    const unlisted = [...rounds.winners.keys()].filter((round) => !listed.has(rounds.winners[round]));
    const missing = Math.min(unlisted.length, listed.size - (rounds.winners.length - unlisted.length));
    const nameable = [...listed].filter((candidate) => holdings.some((each) => each.nameable.has(candidate)));
    const total = sum(holdings.map(({ votes }) => lean(votes)));
    const aims = new Set(Array.from({ length: AIMS }, (_, at) => Math.ceil((missing * (at + 1)) / AIMS)));
    for (const aim of missing > 0 ? aims : []) {
      const needs = shortfalls(without, rounds, nameable, unlisted[unlisted.length - aim] + 1);
      const isSafeguard = (candidate: number): boolean => this.present.elected.includes(candidate);
      let spare = total;
      const affordable = [...needs]
        .sort(([a], [b]) => Number(isSafeguard(b)) - Number(isSafeguard(a)))
        .filter(([candidate, need]) => (spare -= need) >= 0n || isSafeguard(candidate));
      yield this.packed(affordable.slice(0, holdings.length * this.goal.maxTargets));
    }
  }

  /** The dearest first, each to the account with the most stake unspoken for, and to more where one is not enough. */
  private packed(needs: [number, bigint][]): Lists {
    const { holdings, maxTargets, lean } = this.goal;
    const bins = holdings.map((holding) => ({
      ...holding,
      spare: lean(holding.votes),
      list: [] as number[],
    }));
    let placesToSpare = holdings.length * maxTargets - needs.length;
    for (const [candidate, need] of needs.toSorted(([, a], [, b]) => ascending(b, a))) {
      const open = bins.filter(({ list, nameable }) => list.length < maxTargets && nameable.has(candidate));
      let lacking = need;
      for (const bin of open.sort((a, b) => ascending(b.spare, a.spare))) {
        if (lacking < need && (bin.spare <= 0n || placesToSpare-- <= 0)) break;
        const given = lacking < bin.spare ? lacking : greatest(1n, bin.spare);
        bin.list.push(candidate);
        bin.spare -= given;
        if ((lacking -= given) <= 0n) break;
      }
    }
    return bins.map(({ list }) => (list.length > 0 ? list : null));
  }

  /** One account gains, swaps or loses a target. Those who were unseated come first. */
  private changed({ lists, robust, unseated }: Tried): Lists {
    const { holdings, listed, maxTargets } = this.goal;
    const at = this.below(holdings.length);
    const { present, nameable } = holdings[at];
    const list = (lists[at] ?? present).filter((candidate) => nameable.has(candidate));
    const pool =
      unseated.length > 0 && this.below(4) > 0
        ? unseated
        : [...listed].filter((each) => !robust.includes(each));
    const wanted = pool.filter((candidate) => nameable.has(candidate) && !list.includes(candidate));
    const move = wanted.length > 0 ? this.below(3) : 0;
    const kept =
      move < 2 || list.length >= maxTargets ? list.toSpliced(this.below(list.length || 1), 1) : list;
    const next = move === 0 ? kept : [...kept, wanted[this.below(wanted.length)]];
    return lists.with(at, next.length > 0 ? next : null);
  }

  /** Each change costs a signature, so an account keeps its list if the plan does as well that way. */
  private withFewestChanges(plan: Tried): Tried {
    for (const [at, list] of plan.lists.entries()) {
      const simpler = list && this.judge(plan.lists.with(at, null), this.present.elected);
      if (simpler?.unseated.length === 0 && meritOf(simpler) >= meritOf(plan)) plan = simpler;
    }
    return plan;
  }

  private judge(lists: Lists, seatedBefore: readonly number[]): Tried {
    const elected = this.electedWith(lists, (votes) => votes);
    const lean = this.hasMargin ? this.electedWith(lists, this.goal.lean) : elected;
    return {
      lists,
      elected,
      robust: elected.filter((candidate) => lean.includes(candidate)),
      unseated: seatedBefore.filter((candidate) => !elected.includes(candidate)),
    };
  }

  /** Where a voter stands makes no difference to sequential Phragmén's rounds. */
  private electedWith(lists: Lists, counted: (votes: bigint) => bigint): number[] {
    const { election, holdings, listed, onRun } = this.goal;
    onRun();
    const voters = holdings.map(({ id, votes, present }, at) => ({
      id,
      stake: counted(votes),
      targets: (lists[at] ?? present).map((candidate) => election.candidateIds[candidate]),
    }));
    const amended = amendElection(
      election,
      holdings.map(({ voter }) => voter),
      voters,
    );
    return seqPhragmen(amended).winners.filter((winner) => listed.has(winner));
  }
}

/** A seat that stands the margin counts for far more than one that does not. */
const meritOf = ({ elected, robust, unseated }: Tried): number =>
  robust.length + elected.length / 1024 - COST_OF_UNSEATING * unseated.length;
