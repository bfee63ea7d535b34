import type { Newcomer, Planner } from '../plans/planner.js';
import { HillClimb, type RandomBelow, type Scored } from './hill-climb.js';
import { scaledTo, type SpreadGoal } from './search.js';

interface ScoredAccounts extends Scored {
  accounts: Newcomer[];
  unelected: number[];
}

/** The best plan that small changes to `start` lead to, or no accounts if all unseat a wanted winner. */
export function polished(planner: Planner, goal: SpreadGoal, start: readonly Newcomer[]): Newcomer[] {
  const { election } = planner.prepared;
  const first = scored(planner, goal, [...start]);
  const climb = new HillClimb(first.unseated.length === 0 ? first : scored(planner, goal, []), first);
  return climb.run(
    election,
    () => climb.current.unelected.length === 0,
    (plan, below) => {
      const accounts = changed(plan, goal, election.candidateIds, below).filter(
        ({ stake, targets }) => stake > 0n && targets.length > 0,
      );
      return accounts.length > 0 ? scored(planner, goal, scaledTo(goal.budget, accounts)) : plan;
    },
  ).accounts;
}

function scored(planner: Planner, goal: SpreadGoal, accounts: Newcomer[]): ScoredAccounts {
  goal.onRun();
  const isAdmitted = planner.admits(accounts).every(Boolean);
  const seated = new Set(
    isAdmitted ? planner.indicesOf(planner.rerun.phragmenWinners(planner.editOf(accounts))) : [],
  );
  return {
    accounts,
    score: seated.size > 0 ? [...goal.wanted].filter((candidate) => seated.has(candidate)).length : -Infinity,
    unseated: planner.winners.filter((winner) => goal.wanted.has(winner) && !seated.has(winner)),
    unelected: [...goal.nominable].filter((candidate) => !seated.has(candidate)),
  };
}

/** One account gains, swaps or loses a target, or has its stake changed; or a new one is opened. */
function changed(
  { accounts, unseated, unelected }: ScoredAccounts,
  { nominable, maxAccounts, maxTargets, budget }: SpreadGoal,
  candidateIds: readonly string[],
  below: RandomBelow,
): Newcomer[] {
  const toRescue = unseated.filter((candidate) => nominable.has(candidate));
  const pool = toRescue.length > 0 && below(4) > 0 ? toRescue : unelected;
  const id = candidateIds[pool[below(pool.length)]];
  const move = below(5);
  if (accounts.length === 0 || (move === 0 && accounts.length < maxAccounts)) {
    return [...accounts, { stake: budget / BigInt((accounts.length + 1) * (1 + below(8))), targets: [id] }];
  }

  const at = below(accounts.length);
  const { stake, targets } = accounts[at];
  const others = targets.toSpliced(below(targets.length), 1);
  if (move === 1 && accounts.length > 1)
    return accounts.with(at, { stake: (stake * BigInt(2 + below(15))) / 8n, targets });
  if (move === 2) return accounts.with(at, { stake, targets: others });
  const kept = move === 3 || targets.length === maxTargets ? others : targets;
  return accounts.with(at, { stake, targets: [...new Set([...kept, id])] });
}
