import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { activeStakesOf } from '../backing/active-stakes.js';
import { noRoomCaveat, planCaveats, type PlanBasis } from '../plans/caveats.js';
import { Planner } from '../plans/planner.js';
import type { RunOptions } from '../run/prepared-election.js';
import { provenanceOf, type Provenance } from '../run/provenance.js';
import { choosePlan } from './choice.js';
import type { SpreadGoal } from './search.js';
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

export interface PlannedAccount {
  /** For a new account, its name in the plan's scenario. */
  id: string;
  stake: bigint;
  targets: string[];
  /** Against its present list. */
  added: string[];
  dropped: string[];
  /** Whether any of its stake backs a winner under the plan. */
  isActive: boolean;
}

export interface SpreadPlan extends Provenance, PlanBasis {
  budget: bigint;
  margin: number;
  /** Whether the accounts are a holder's own, and `budget` what they have bonded. */
  usesExisting: boolean;
  accounts: PlannedAccount[];
  /** The listed validators who win under the plan, and those of them who did not before. */
  elected: string[];
  gained: string[];
  /** Those of `elected` who also win with the margin taken off. */
  electedWithMargin: string[];
  notElected: string[];
  displaces: string[];
  /** How many listed validators win with no plan, and under the two obvious ones. */
  baselines: { unchanged: number; oneAccount: number; equalSplit: number };
  scenario: Scenario;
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
  const { rejection, result } = isOfUse
    ? planner.confirm(best.accounts)
    : { rejection: planner.rejectionWith([]), result: planner.era.result };
  const winners = planner.winnersIn(result);
  const active = activeStakesOf(result.winners);
  const elected = wanted.filter((candidate) => winners.includes(candidate));
  if (found.elected.length < Math.max(oneAccount.elected.length, equalSplit.elected.length)) {
    warnings.push({
      code: 'obvious-plan-unseats',
      message:
        'An obvious plan elects more of the list, but only by unseating a listed validator who wins today.',
    });
  }
  const spell = spellerFor(snapshot);
  return {
    ...provenanceOf(snapshot, planCaveats(planner, rejection, [NEW_MONEY, ...warnings])),
    basis: planner.era.basis,
    rejection,
    budget,
    margin,
    usesExisting: false,
    accounts: best.accounts.map(({ stake, targets }, at) => ({
      id: planner.nameOf(at),
      stake,
      targets: targets.map(spell),
      added: targets.map(spell),
      dropped: [],
      isActive: active.has(planner.nameOf(at)),
    })),
    elected: planner.spell(elected),
    gained: planner.spell(elected.filter((candidate) => !alreadyIn.includes(candidate))),
    electedWithMargin: planner.spell(elected.filter((candidate) => best.robust.includes(candidate))),
    notElected: planner.spell(wanted.filter((candidate) => !winners.includes(candidate))),
    displaces: isOfUse ? planner.displacedBy(winners) : [],
    baselines: {
      unchanged: alreadyIn.length,
      oneAccount: oneAccount.elected.length,
      equalSplit: equalSplit.elected.length,
    },
    scenario: planner.scenarioOf('the spread plan', best.accounts),
  };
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
