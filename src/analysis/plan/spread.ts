import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import type { RunOptions } from '../prepared-election.js';
import { provenanceOf, type Provenance } from '../provenance.js';
import { blockedIn } from '../scenario/rules.js';
import { choosePlan } from './spread-choice.js';
import type { SpreadGoal } from './spread-search.js';
import { noRoomCaveat, Trial, type Grounds } from './trial.js';
import { chilledSinceFreeze } from './validators-today.js';

const NEW_MONEY: Notice = {
  code: 'budget-is-new-money',
  message:
    'The budget is new money, on top of every present nomination. To move stake that is already bonded, first take it out with --chill ACCOUNT or --scenario FILE, or it is counted twice.',
};

export interface SpreadRequest {
  budget: bigint;
  validators: readonly AccountId[];
  /** The most accounts to use. Default: one for each validator, if need be. */
  accounts?: number;
  /** In percent: the plan should still work with each account's stake that much smaller. */
  margin?: number;
}

export interface SpreadPlan extends Provenance, Grounds {
  budget: bigint;
  margin: number;
  accounts: { stake: bigint; targets: string[] }[];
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
  const trial = Trial.on(snapshot, options);
  const { goal, warnings } = goalOf(trial, request, options);
  const listed = [...goal.listed];
  const alreadyIn = listed.filter((candidate) => trial.seated.has(candidate));

  const { best: found, oneAccount, equalSplit } = choosePlan(trial, goal, margin);
  // Where our run departs from the chain, a plan may only win back seats that the chain gave anyway.
  const isOfUse = found.accounts.length > 0 && found.elected.some((winner) => !trial.seated.has(winner));
  const best = isOfUse ? found : { accounts: [], robust: alreadyIn };
  const { winners, rejection } = isOfUse
    ? trial.confirm(best.accounts)
    : { winners: [...trial.seated], rejection: trial.rejectionWith([]) };
  const elected = listed.filter((candidate) => winners.includes(candidate));
  if (found.elected.length < Math.max(oneAccount.elected.length, equalSplit.elected.length)) {
    warnings.push({
      code: 'obvious-plan-unseats',
      message:
        'An obvious plan elects more of the list, but only by unseating a listed validator who wins today.',
    });
  }
  const spell = spellerFor(snapshot);
  return {
    ...provenanceOf(snapshot, trial.caveats(rejection, [NEW_MONEY, ...warnings])),
    basis: trial.era.basis,
    rejection,
    budget,
    margin,
    accounts: best.accounts.map(({ stake, targets }) => ({ stake, targets: targets.map(spell) })),
    elected: trial.spell(elected),
    gained: trial.spell(elected.filter((candidate) => !alreadyIn.includes(candidate))),
    electedWithMargin: trial.spell(elected.filter((candidate) => best.robust.includes(candidate))),
    notElected: trial.spell(listed.filter((candidate) => !winners.includes(candidate))),
    displaces: isOfUse ? trial.displacedBy(winners) : [],
    baselines: {
      unchanged: alreadyIn.length,
      oneAccount: oneAccount.elected.length,
      equalSplit: equalSplit.elected.length,
    },
    scenario: trial.scenarioOf('the spread plan', best.accounts),
  };
}

function goalOf(
  trial: Trial,
  request: SpreadRequest,
  options: RunOptions,
): { goal: SpreadGoal; warnings: Notice[] } {
  const { snapshot } = trial;
  const { candidateIndex, candidateIds } = trial.prepared.election;
  const listed = new Set(request.validators.flatMap((id) => candidateIndex.get(id) ?? []));
  if (listed.size === 0)
    throw new InputError('None of the listed validators is a candidate in this election.');
  const blocked = blockedIn(snapshot);
  const chilled = chilledSinceFreeze(snapshot);

  const warnings: Notice[] = [];
  const warnOf = (code: string, ids: readonly AccountId[], fate: string): void => {
    if (ids.length > 0)
      warnings.push({
        code,
        message: `${counted(ids.length, 'listed validator')} ${fate}: ${ids.map(spellerFor(snapshot)).join(', ')}.`,
      });
  };
  warnOf(
    'not-a-candidate',
    request.validators.filter((id) => !candidateIndex.has(id)),
    'cannot win, being no candidate',
  );
  warnOf(
    'blocked-validator',
    request.validators.filter((id) => blocked.has(id)),
    'cannot be named, having blocked new nominations',
  );
  warnOf(
    'chilled-since-freeze',
    request.validators.filter((id) => candidateIndex.has(id) && chilled.has(id)),
    'cannot be named, having chilled since the freeze',
  );
  warnOf(
    'shut-out',
    trial.winners.flatMap((winner) =>
      listed.has(winner) && !trial.seated.has(winner) ? candidateIds[winner] : [],
    ),
    'had no seat on the chain, and would have one in our run with no more stake',
  );
  const wanted = request.accounts ?? listed.size;
  if (trial.room < wanted) warnings.push(noRoomCaveat(trial.room));
  const canBeNamed = (id: AccountId): boolean => trial.room > 0 && !blocked.has(id) && !chilled.has(id);

  let runs = 0;
  const goal = {
    listed,
    nominable: new Set([...listed].filter((candidate) => canBeNamed(candidateIds[candidate]))),
    budget: request.budget,
    maxAccounts: Math.min(wanted, trial.room),
    maxTargets: trial.maxTargets,
    onRun: () => options.onProgress?.({ task: 'Trying plans', done: ++runs }),
  };
  return { goal, warnings };
}
