import type { Newcomer, Planner } from '../plans/planner.js';
import { toRoundFigure } from '../seats/threshold.js';
import { USUAL_MAX_TARGETS } from '../state/staking-limits.js';
import { polished } from './polish.js';
import { costOf, scaledTo, SpreadSearch, type SpreadGoal } from './search.js';

const PARTS = 1_000_000n;

/** `margin` is in percent. */
export const lessBy =
  (margin: number) =>
  (amount: bigint): bigint =>
    amount - (amount * BigInt(Math.round(margin * 10_000))) / PARTS;

export interface JudgedPlan {
  accounts: Newcomer[];
  /** The listed validators who win, and those of them who also do with the margin taken off. */
  elected: number[];
  robust: number[];
}

/** Gathers plans from the search and the two obvious ones, and keeps the best that unseats no listed winner. */
export function choosePlan(
  planner: Planner,
  goal: SpreadGoal,
  margin: number,
): Record<'best' | 'oneAccount' | 'equalSplit', JudgedPlan> {
  const { budget, wanted, maxAccounts, maxTargets } = goal;
  const lessMargin = lessBy(margin);
  const judge = (proposed: readonly Newcomer[]): JudgedPlan => {
    goal.onRun();
    const accounts = proposed.filter(({ stake }) => stake >= planner.leastBond);
    const elected = planner.winnersWith(accounts).filter((winner) => wanted.has(winner));
    const leaner =
      margin > 0
        ? planner.winnersWith(accounts.map(({ stake, targets }) => ({ stake: lessMargin(stake), targets })))
        : elected;
    return { accounts, elected, robust: elected.filter((winner) => leaner.includes(winner)) };
  };
  const nominable = [...goal.nominable];
  const unchanged = judge([]);
  const oneAccount = judge(
    split(planner, goal, nominable.slice(0, Math.min(USUAL_MAX_TARGETS, maxTargets)), 1),
  );
  const equalSplit = judge(split(planner, goal, nominable, maxAccounts));

  // First match the obvious plans, then stand the margin, then elect the most, then bond clearly less.
  const bar = Math.max(oneAccount.elected.length, equalSplit.elected.length);
  const reach = ({ elected }: JudgedPlan): number => Math.min(bar, elected.length);
  const isBetter = (a: JudgedPlan, b: JudgedPlan): boolean =>
    (reach(a) - reach(b) ||
      a.robust.length - b.robust.length ||
      a.elected.length - b.elected.length ||
      Number(100n * costOf(a.accounts) < 99n * costOf(b.accounts))) > 0;
  let best = unchanged;
  const offer = (plan: JudgedPlan): void => {
    if (isBetter(plan, best) && unchanged.elected.every((winner) => plan.elected.includes(winner)))
      best = plan;
  };
  /** With the margin added, in round figures if those work too. All of the budget sometimes wins another seat. */
  const offerScaled = (accounts: Newcomer[], foundWith: bigint): void => {
    if (accounts.length === 0) return;
    const needed = scaledTo((costOf(accounts) * budget) / foundWith, accounts);
    const rounded = (plan: Newcomer[], direction: 'up' | 'down'): Newcomer[] =>
      plan.map(({ stake, targets }) => ({ stake: toRoundFigure(stake, direction), targets }));
    for (const each of [
      rounded(needed, 'up'),
      rounded(needed, 'down'),
      needed,
      rounded(scaledTo(budget, accounts), 'down'),
    ]) {
      if (costOf(each) <= budget) offer(judge(each));
    }
  };

  const lean = { ...goal, budget: lessMargin(budget) };
  for (const sharesAccounts of maxAccounts > 1 ? [false, true] : [true]) {
    offerScaled(new SpreadSearch(planner, lean, sharesAccounts).run(), lean.budget);
  }
  [oneAccount, equalSplit].forEach(offer);
  offerScaled(
    polished(planner, lean, best.accounts.length > 0 ? scaledTo(lean.budget, best.accounts) : []),
    lean.budget,
  );
  // An obvious plan can be ahead only by unseating someone, and a small change often mends that.
  for (const obvious of [oneAccount, equalSplit]) {
    if (obvious.elected.length > best.elected.length)
      offerScaled(polished(planner, goal, obvious.accounts), budget);
  }
  return { best, oneAccount, equalSplit };
}

/** Equal stakes, with the candidates dealt round the accounts. */
function split(
  planner: Planner,
  { budget, maxTargets }: SpreadGoal,
  candidates: readonly number[],
  maxAccounts: number,
): Newcomer[] {
  const count = Math.min(maxAccounts, candidates.length);
  const ids = candidates.map((candidate) => planner.prepared.election.candidateIds[candidate]);
  return Array.from({ length: count }, (_, account) => ({
    stake: budget / BigInt(count),
    targets: ids.filter((_id, at) => at % count === account).slice(0, maxTargets),
  }));
}
