// New lists for accounts whose stakes are fixed. Only who names whom can change.
import { ascending, greatest, sum } from '../../election/numeric/amounts.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import { shortfalls } from '../../election/shortfall.js';
import type { AccountId } from '../../model/snapshot.js';
import type { Rerun } from '../rerun/rerun.js';
import { HillClimb, meritOf, type RandomBelow, type Scored } from './hill-climb.js';

/** How many numbers of extra seats are aimed at, between none and all. */
const AIMS = 12;

export interface OwnAccount {
  id: AccountId;
  /** Its stake in the election. */
  votes: bigint;
  /** Candidates' indices: those that it names now, and those of the list that it may name. */
  current: readonly number[];
  nameable: ReadonlySet<number>;
}

export interface ReplanGoal {
  /** An election in which every account has a vote. */
  rerun: Rerun;
  accounts: readonly OwnAccount[];
  wanted: ReadonlySet<number>;
  maxTargets: number;
  /** The part of each stake to count on. */
  lean: (votes: bigint) => bigint;
  onRun: () => void;
}

/** A list for each account, or `null` where it keeps its own. */
export type Lists = readonly (readonly number[] | null)[];

export interface ScoredLists extends Scored {
  lists: Lists;
  /** The listed validators who win, and those of them who also do with the lean stakes. */
  elected: number[];
  robust: number[];
}

export class ReplanSearch {
  readonly unchanged: ScoredLists;
  private readonly hasMargin: boolean;
  private readonly climb: HillClimb<ScoredLists>;

  constructor(private readonly goal: ReplanGoal) {
    this.hasMargin = goal.accounts.some(({ votes }) => goal.lean(votes) !== votes);
    this.unchanged = this.judge(
      goal.accounts.map(() => null),
      [],
    );
    this.climb = new HillClimb(this.unchanged);
  }

  /** The best found that unseats no listed winner, so never worse than the lists of today. */
  run(): ScoredLists {
    const { climb, goal } = this;
    for (const lists of this.packings()) this.offer(lists);
    const best = climb.run(
      goal.rerun.prepared.election,
      () => climb.best.robust.length >= goal.wanted.size,
      (plan, below) => this.judge(this.changed(plan, below)),
    );
    return this.withFewestChanges(best);
  }

  offer(lists: Lists): ScoredLists {
    return this.climb.offer(this.judge(lists));
  }

  /**
   * With the accounts' votes gone, the rounds say what each listed validator lacks to come before the
   * last few unlisted winners. The cheapest that the stake covers are dealt out, for several such aims.
   */
  private *packings(): Generator<Lists> {
    const { rerun, accounts, wanted, lean } = this.goal;
    const without = rerun.election({
      voters: accounts.map(({ id }) => ({ id, stake: 0n })),
      ignoresCut: true,
    });
    const rounds = seqPhragmen(without);
    const unlisted = [...rounds.winners.keys()].filter((round) => !wanted.has(rounds.winners[round]));
    const missing = Math.min(unlisted.length, wanted.size - (rounds.winners.length - unlisted.length));
    const nameable = [...wanted].filter((candidate) => accounts.some((each) => each.nameable.has(candidate)));
    const total = sum(accounts.map(({ votes }) => lean(votes)));
    const aims = new Set(Array.from({ length: AIMS }, (_, at) => Math.ceil((missing * (at + 1)) / AIMS)));
    for (const aim of missing > 0 ? aims : []) {
      const needs = shortfalls(without, rounds, nameable, unlisted[unlisted.length - aim] + 1);
      const isSafeguard = (candidate: number): boolean => this.unchanged.elected.includes(candidate);
      let spare = total;
      const affordable = [...needs]
        .sort(([a], [b]) => Number(isSafeguard(b)) - Number(isSafeguard(a)))
        .filter(([candidate, need]) => (spare -= need) >= 0n || isSafeguard(candidate));
      yield this.packed(affordable.slice(0, accounts.length * this.goal.maxTargets));
    }
  }

  /** The dearest first, each to the account with the most stake unspoken for, and to more where one is not enough. */
  packed(needs: [number, bigint][]): Lists {
    const { accounts, maxTargets, lean } = this.goal;
    const bins = accounts.map((account) => ({
      ...account,
      spare: lean(account.votes),
      list: [] as number[],
    }));
    let placesToSpare = accounts.length * maxTargets - needs.length;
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
  private changed({ lists, robust, unseated }: ScoredLists, below: RandomBelow): Lists {
    const { accounts, wanted, maxTargets } = this.goal;
    const at = below(accounts.length);
    const { current, nameable } = accounts[at];
    const list = (lists[at] ?? current).filter((candidate) => nameable.has(candidate));
    const pool =
      unseated.length > 0 && below(4) > 0 ? unseated : [...wanted].filter((each) => !robust.includes(each));
    const addable = pool.filter((candidate) => nameable.has(candidate) && !list.includes(candidate));
    const move = addable.length > 0 ? below(3) : 0;
    const kept = move < 2 || list.length >= maxTargets ? list.toSpliced(below(list.length || 1), 1) : list;
    const next = move === 0 ? kept : [...kept, addable[below(addable.length)]];
    return lists.with(at, next.length > 0 ? next : null);
  }

  /** Each change costs a signature, so an account keeps its list if the plan does as well that way. */
  private withFewestChanges(plan: ScoredLists): ScoredLists {
    for (const [at, list] of plan.lists.entries()) {
      const simpler = list && this.judge(plan.lists.with(at, null));
      if (simpler?.unseated.length === 0 && meritOf(simpler) >= meritOf(plan)) plan = simpler;
    }
    return plan;
  }

  private judge(lists: Lists, seatedBefore: readonly number[] = this.unchanged.elected): ScoredLists {
    const elected = this.electedWith(lists, (votes) => votes);
    const lean = this.hasMargin ? this.electedWith(lists, this.goal.lean) : elected;
    const robust = elected.filter((candidate) => lean.includes(candidate));
    const unseated = seatedBefore.filter((candidate) => !elected.includes(candidate));
    // A seat that stands the margin counts for far more than one that does not.
    return { lists, elected, robust, unseated, score: robust.length + elected.length / 1024 };
  }

  private electedWith(lists: Lists, counted: (votes: bigint) => bigint): number[] {
    const { rerun, accounts, wanted, onRun } = this.goal;
    const { election, snapshot } = rerun.prepared;
    onRun();
    const voters = accounts.map(({ id, votes, current }, at) => ({
      id,
      stake: counted(votes) * snapshot.limits.voteFactor,
      targets: (lists[at] ?? current).map((candidate) => election.candidateIds[candidate]),
    }));
    return rerun
      .phragmenWinners({ voters, ignoresCut: true })
      .flatMap((id) => election.candidateIndex.get(id) ?? [])
      .filter((winner) => wanted.has(winner));
  }
}
