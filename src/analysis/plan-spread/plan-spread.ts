import { ascending, sum } from '../../election/numeric/amounts.js';
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { activeStakesOf } from '../backing/active-stakes.js';
import { noRoomCaveat, planCaveats, type PlanBasis } from '../plans/caveats.js';
import { Planner, type Newcomer } from '../plans/planner.js';
import type { RunOptions } from '../run/prepared-election.js';
import { provenanceOf, type Provenance } from '../run/provenance.js';
import { entryStake } from '../seats/stake-needed.js';
import { toRoundFigure } from '../seats/threshold.js';
import { choosePlan, lessBy } from './choice.js';
import { seatsUnder, spreadOdds, type SpreadOdds, type SpreadOutcome } from './outcome.js';
import type { SafeGoal, Stakes } from './safe-search.js';
import { costOf, type SpreadGoal } from './search.js';
import { wantedValidatorsIn } from './wanted-validators.js';

const NEW_MONEY: Notice = {
  code: 'budget-is-new-money',
  message:
    'The budget is new money, on top of every present nomination, so stake that is already bonded would be counted twice.',
};

export interface SpreadRequest {
  budget: bigint;
  validators: readonly AccountId[];
  /** The most accounts to use. Default: one for each validator, if need be. */
  accounts?: number;
  /** In percent: the plan should still work with each account's stake that much smaller. */
  margin?: number;
}

/** Its own accounts and seats are those of the tightest plan: the most seats today, for the least stake. */
export interface SpreadPlan extends Provenance, PlanBasis, SpreadOutcome, SpreadOdds {
  budget: bigint;
  margin: number;
  /** Whether the accounts are a holder's own, and `budget` what they have bonded. */
  usesExisting: boolean;
  /** How many listed validators win with no plan, and under the two obvious ones. */
  baselines: { unchanged: number; oneAccount: number; equalSplit: number };
}

export function planSpreadFor(
  snapshot: Snapshot,
  request: SpreadRequest,
  options: RunOptions = {},
): SpreadPlan {
  const { budget, margin = 0 } = request;
  const planner = Planner.on(snapshot, options);
  const { goal, warnings } = goalOf(planner, request, options);
  const wanted = [...goal.wanted];
  const alreadyIn = wanted.filter((candidate) => planner.seated.has(candidate));

  const { best: found, oneAccount, equalSplit } = choosePlan(planner, goal, margin);
  // Where our run departs from the chain, a plan may only win back seats that the chain gave anyway.
  const isOfUse = found.accounts.length > 0 && found.elected.some((winner) => !planner.seated.has(winner));
  const best = isOfUse ? found : { accounts: [], robust: alreadyIn };
  const outcomeOf = (accounts: Newcomer[], robust: readonly number[]): SpreadOutcome =>
    outcomeWith(planner, goal, accounts, robust);
  const outcome = outcomeOf(best.accounts, best.robust);
  if (found.elected.length < Math.max(oneAccount.elected.length, equalSplit.elected.length)) {
    warnings.push({
      code: 'obvious-plan-unseats',
      message:
        'An obvious plan elects more of the list, but only by unseating a listed validator who wins today.',
    });
  }
  return {
    ...provenanceOf(snapshot, planCaveats(planner, outcome.rejection, [NEW_MONEY, ...warnings])),
    basis: planner.era.basis,
    budget,
    margin,
    usesExisting: false,
    ...outcome,
    baselines: {
      unchanged: alreadyIn.length,
      oneAccount: oneAccount.elected.length,
      equalSplit: equalSplit.elected.length,
    },
    ...spreadOdds(planner, () => safeGoalOf(planner, goal, margin, best.accounts), outcomeOf),
  };
}

function outcomeWith(
  planner: Planner,
  { wanted }: SpreadGoal,
  accounts: readonly Newcomer[],
  robust: readonly number[],
): SpreadOutcome {
  const { rejection, result } =
    accounts.length > 0
      ? planner.confirm(accounts)
      : { rejection: planner.rejectionWith([]), result: planner.era.result };
  const winners = planner.winnersIn(result);
  const active = activeStakesOf(result.winners);
  const spell = spellerFor(planner.snapshot);
  return {
    rejection,
    accounts: accounts.map(({ stake, targets }, at) => ({
      id: planner.nameOf(at),
      stake,
      targets: targets.map(spell),
      added: targets.map(spell),
      dropped: [],
      isActive: active.has(planner.nameOf(at)),
    })),
    ...seatsUnder(planner, wanted, winners, robust),
    displaces: accounts.length > 0 ? planner.displacedBy(winners) : [],
    scenario: planner.scenarioOf('the spread plan', accounts),
  };
}

function safeGoalOf(
  planner: Planner,
  goal: SpreadGoal,
  margin: number,
  tightest: Newcomer[],
): SafeGoal<Newcomer[]> {
  const { voteFactor } = planner.snapshot.limits;
  const entry = entryStake(planner) ?? planner.mostBond;
  return {
    wanted: goal.wanted,
    nameable: [...goal.nominable],
    votes: goal.budget / voteFactor,
    leastVotes: (entry + voteFactor - 1n) / voteFactor,
    places: goal.maxAccounts * goal.maxTargets,
    without: {},
    unchanged: tightest.length > 0 ? [] : tightest,
    tightest,
    planFor: (stakes) => accountsFor(planner, goal, stakes),
    editOf: (accounts) => planner.editOf(accounts),
    leanEditOf:
      margin > 0
        ? (accounts) =>
            planner.editOf(accounts.map(({ stake, targets }) => ({ stake: lessBy(margin)(stake), targets })))
        : null,
  };
}

/** An account for each validator while there are enough, and round figures as far as the budget allows. */
function accountsFor(planner: Planner, { budget, maxAccounts }: SpreadGoal, stakes: Stakes): Newcomer[] {
  const dearestFirst = [...stakes].sort(([, a], [, b]) => ascending(b, a));
  const count = Math.min(maxAccounts, stakes.size);
  const accounts = Array.from({ length: count }, (_, account): Newcomer => {
    const its = dearestFirst.filter((_stake, at) => at % count === account);
    return {
      stake: sum(its.map(([, votes]) => votes)) * planner.snapshot.limits.voteFactor,
      targets: its.map(([candidate]) => planner.prepared.election.candidateIds[candidate]),
    };
  });
  const rounded = (direction: 'up' | 'down'): Newcomer[] =>
    accounts.map(({ stake, targets }) => ({ stake: toRoundFigure(stake, direction), targets }));
  const isAllowed = (plan: Newcomer[]): boolean =>
    costOf(plan) <= budget && plan.every(({ stake }) => stake >= planner.leastBond);
  return [rounded('up'), rounded('down')].find(isAllowed) ?? accounts;
}

function goalOf(
  planner: Planner,
  request: SpreadRequest,
  options: RunOptions,
): { goal: SpreadGoal; warnings: Notice[] } {
  const { wanted, open, warnings } = wantedValidatorsIn(planner, request.validators);
  const mostAccounts = request.accounts ?? wanted.size;
  if (planner.room < mostAccounts) warnings.push(noRoomCaveat(planner.room));

  let runs = 0;
  const goal = {
    wanted,
    nominable: planner.room > 0 ? open : new Set<number>(),
    budget: request.budget,
    maxAccounts: Math.min(mostAccounts, planner.room),
    maxTargets: planner.maxTargets,
    onRun: () => options.onProgress?.({ task: 'Trying plans', done: ++runs }),
  };
  return { goal, warnings };
}
