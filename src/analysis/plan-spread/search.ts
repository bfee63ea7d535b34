import { greatest, sum } from '../../election/numeric/amounts.js';
import type { IndexedElection } from '../../election/numeric/indexed.js';
import { seqPhragmen, type PhragmenRounds } from '../../election/seq-phragmen.js';
import { shortfalls } from '../../election/shortfall.js';
import type { Newcomer, Planner } from '../plans/planner.js';
import { entryStake } from '../seats/stake-needed.js';

/** Top-ups interact where validators share backers, so they are repeated, each time a little more generously. */
const MAX_TOP_UPS = 10;

/** The cheapest candidate by itself is not always the cheapest to add, so a few get their chance. */
const MAX_REJECTIONS = 3;

export interface SpreadGoal {
  /** Candidates' indices. */
  wanted: ReadonlySet<number>;
  /** Those of them whom a new account may name. */
  nominable: ReadonlySet<number>;
  budget: bigint;
  maxAccounts: number;
  maxTargets: number;
  onRun: () => void;
}

interface State {
  accounts: Newcomer[];
  election: IndexedElection;
  rounds: PhragmenRounds;
}

export const costOf = (accounts: readonly Newcomer[]): bigint => sum(accounts.map(({ stake }) => stake));

/** In the same proportions, rounded down. */
export function scaledTo(total: bigint, accounts: readonly Newcomer[]): Newcomer[] {
  const cost = costOf(accounts);
  return accounts.map(({ stake, targets }) => ({ stake: (stake * total) / cost, targets }));
}

/**
 * Seats listed validators, the cheapest first, for as long as the budget lasts. Each new seat raises
 * the bar for all: to seat `k` more, every wanted validator must win before the `k`-th last unlisted
 * winner does, and the rounds say what each one lacks for that.
 */
export class SpreadSearch {
  private readonly entryStake: bigint;

  /**
   * An account of its own gives a validator just what it needs. With `sharesAccounts`, each is filled before
   * another is opened, which does better where needs are under the stake that gets an account into the input.
   */
  constructor(
    private readonly planner: Planner,
    private readonly goal: SpreadGoal,
    private readonly sharesAccounts: boolean,
  ) {
    this.entryStake = entryStake(planner) ?? planner.mostBond;
  }

  /** The cheapest accounts found for the most seats. */
  run(): Newcomer[] {
    const { wanted, nominable, budget } = this.goal;
    let state = this.stateOf([]);
    const rejected = new Set<number>();
    for (let mostAtOnce = Infinity; rejected.size < MAX_REJECTIONS;) {
      const costs = [
        ...shortfalls(
          state.election,
          state.rounds,
          [...nominable].filter((candidate) => !rejected.has(candidate)),
        ),
      ];
      if (costs.length === 0) break;
      let spare = budget - costOf(state.accounts);
      const affordable = costs.filter(([, cost]) => (spare -= this.inPlanck(cost)) >= 0n).length;
      // A part at a time, since seating one validator makes those that share its backers dearer.
      const picks = costs
        .slice(0, Math.max(1, Math.min(mostAtOnce, Math.ceil(affordable / 3))))
        .map(([candidate]) => candidate);
      const next = this.seatAll(
        new Set([...state.rounds.winners.filter((winner) => wanted.has(winner)), ...picks]),
        state,
      );
      if (next) state = next;
      else if (picks.length > 1) mostAtOnce = Math.floor(picks.length / 2);
      else rejected.add(picks[0]);
    }
    return state.accounts;
  }

  private seatAll(toSeat: ReadonlySet<number>, from: State): State | null {
    const missingIn = ({ rounds }: State): number =>
      toSeat.size - rounds.winners.filter((winner) => toSeat.has(winner)).length;
    let state = from;
    for (let topUps = 0; topUps < MAX_TOP_UPS; topUps++) {
      const { winners } = state.rounds;
      const bar = [...winners.keys()].filter((round) => !toSeat.has(winners[round])).at(-missingIn(state));
      if (bar === undefined) return null;
      const accounts = this.toppedUp(
        state.accounts,
        shortfalls(state.election, state.rounds, toSeat, bar + 1),
        topUps,
      );
      if (!accounts) return null;

      // Top-ups overshoot a little, so the budget itself gets a last chance.
      const isOverBudget = costOf(accounts) > this.goal.budget;
      state = this.stateOf(isOverBudget ? scaledTo(this.goal.budget, accounts) : accounts);
      if (missingIn(state) === 0 && this.planner.admits(state.accounts).every(Boolean)) return state;
      if (isOverBudget || missingIn(state) === 0) return null;
    }
    return null;
  }

  /** `null` if the accounts have no room for a validator that needs one. */
  private toppedUp(
    before: readonly Newcomer[],
    needs: ReadonlyMap<number, bigint>,
    topUps: number,
  ): Newcomer[] | null {
    const { nominable, maxAccounts, maxTargets } = this.goal;
    const isAdmitted = this.planner.admits(before);
    // Newcomers can push one another out of the input.
    const accounts = before.map(({ stake, targets }, at) => ({
      stake: isAdmitted[at] ? stake : 2n * stake,
      targets: [...targets],
    }));
    for (const [candidate, need] of needs) {
      if (!nominable.has(candidate)) continue;
      const id = this.planner.prepared.election.candidateIds[candidate];
      let account = accounts.find(({ targets }) => targets.includes(id));
      if (!account) {
        const roomiest = accounts
          .filter(({ targets }) => targets.length < maxTargets)
          .sort((a, b) => a.targets.length - b.targets.length)
          .at(0);
        const opensAccount = accounts.length < maxAccounts && !(this.sharesAccounts && roomiest);
        account = opensAccount ? accounts[accounts.push({ stake: 0n, targets: [] }) - 1] : roomiest;
        account?.targets.push(id);
      }
      if (!account) return null;
      account.stake += this.inPlanck(need + ((need << BigInt(topUps)) >> 9n));
    }
    return accounts.map(({ stake, targets }) => ({ stake: greatest(stake, this.entryStake), targets }));
  }

  private stateOf(accounts: Newcomer[]): State {
    this.goal.onRun();
    const election = this.planner.electionWith(accounts);
    return { accounts, election, rounds: seqPhragmen(election) };
  }

  private inPlanck(votes: bigint): bigint {
    return votes * this.planner.snapshot.limits.voteFactor;
  }
}
