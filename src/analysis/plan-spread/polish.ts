import { seqPhragmen } from '../../election/seq-phragmen.js';
import type { Newcomer, Trial } from '../rerun/trial.js';
import { COST_OF_UNSEATING, runsAllowed, seededBelow } from './random-walk.js';
import { scaledTo, type SpreadGoal } from './search.js';

interface Tried {
  accounts: Newcomer[];
  merit: number;
  unseated: number[];
  unelected: number[];
}

/**
 * Improves a plan by small changes, keeping each that does no harm. Near the last seats a little stake
 * can reorder many rounds, which no estimate foresees, so these are simply tried. The same plan always
 * gives the same result.
 */
export class SpreadPolish {
  private readonly below = seededBelow();

  constructor(
    private readonly trial: Trial,
    private readonly goal: SpreadGoal,
  ) {}

  /** The best plan met that unseats no listed winner, or no accounts if there was none. */
  from(start: readonly Newcomer[]): Newcomer[] {
    const runs = runsAllowed(this.trial.prepared.election);
    let current = this.judge([...start]);
    let best = current.unseated.length === 0 ? current : this.judge([]);
    for (let run = 0; run < runs && current.unelected.length > 0; run++) {
      const accounts = this.changed(current).filter(({ stake, targets }) => stake > 0n && targets.length > 0);
      const next = accounts.length > 0 ? this.judge(scaledTo(this.goal.budget, accounts)) : current;
      if (next.merit >= current.merit) current = next;
      if (next.merit > best.merit && next.unseated.length === 0) best = next;
    }
    return best.accounts;
  }

  private judge(accounts: Newcomer[]): Tried {
    const { trial, goal } = this;
    goal.onRun();
    const seated = new Set(
      trial.admits(accounts).every(Boolean) ? seqPhragmen(trial.quickElection(accounts)).winners : [],
    );
    const unseated = trial.winners.filter((winner) => goal.listed.has(winner) && !seated.has(winner));
    const elected = [...goal.listed].filter((candidate) => seated.has(candidate)).length;
    const merit = seated.size > 0 ? elected - COST_OF_UNSEATING * unseated.length : -Infinity;
    return {
      accounts,
      merit,
      unseated,
      unelected: [...goal.nominable].filter((candidate) => !seated.has(candidate)),
    };
  }

  /** One account gains, swaps or loses a target, or has its stake changed; or a new one is opened. */
  private changed({ accounts, unseated, unelected }: Tried): Newcomer[] {
    const { nominable, maxAccounts, maxTargets, budget } = this.goal;
    const toRescue = unseated.filter((candidate) => nominable.has(candidate));
    const wanted = toRescue.length > 0 && this.below(4) > 0 ? toRescue : unelected;
    const id = this.trial.prepared.election.candidateIds[wanted[this.below(wanted.length)]];
    const move = this.below(5);
    if (accounts.length === 0 || (move === 0 && accounts.length < maxAccounts)) {
      return [
        ...accounts,
        { stake: budget / BigInt((accounts.length + 1) * (1 + this.below(8))), targets: [id] },
      ];
    }

    const at = this.below(accounts.length);
    const { stake, targets } = accounts[at];
    const others = targets.toSpliced(this.below(targets.length), 1);
    if (move === 1 && accounts.length > 1)
      return accounts.with(at, { stake: (stake * BigInt(2 + this.below(15))) / 8n, targets });
    if (move === 2) return accounts.with(at, { stake, targets: others });
    const kept = move === 3 || targets.length === maxTargets ? others : targets;
    return accounts.with(at, { stake, targets: [...new Set([...kept, id])] });
  }
}
