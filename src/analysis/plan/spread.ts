import { electWinners } from '../../election/elect.js';
import { spellerFor } from '../../snapshot/accounts.js';
import { InputError } from '../../snapshot/errors.js';
import type { Scenario } from '../../snapshot/scenario.js';
import type { AccountId, Snapshot } from '../../snapshot/types.js';
import { counted } from '../../snapshot/words.js';
import type { RunOptions } from '../contest.js';
import { headingOf, whatIfWarnings, type Heading, type Notice } from '../heading.js';
import { blockedIn } from '../scenario/rules.js';
import { costOf, scaledTo, SpreadSearch, type SpreadGoal } from './spread-search.js';
import { toRoundFigure } from './threshold.js';
import { Trial, type Newcomer } from './trial.js';

/** Polkadot's limit, for a source that sets none. */
export const USUAL_MAX_TARGETS = 16;

const PARTS = 1_000_000n;

export interface SpreadRequest {
  budget: bigint;
  validators: readonly AccountId[];
  /** The most accounts to use. Default: one for each validator, if need be. */
  accounts?: number;
  /** In percent: the plan should still work with each account's stake that much smaller. */
  margin?: number;
}

export interface SpreadPlan extends Heading {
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
  const trial = new Trial(snapshot, options);
  const { goal, warnings } = goalOf(trial, request, options);
  const lessMargin = (amount: bigint): bigint =>
    amount - (amount * BigInt(Math.round(margin * 10_000))) / PARTS;
  const alreadyIn = trial.winners.filter((winner) => goal.listed.has(winner));

  const judge = (proposed: readonly Newcomer[]): Judged => {
    goal.onRun();
    const accounts = proposed.filter(({ stake }) => stake >= trial.leastBond);
    const elected = trial.winnersWith(accounts).filter((winner) => goal.listed.has(winner));
    const leaner =
      margin > 0
        ? trial.winnersWith(accounts.map(({ stake, targets }) => ({ stake: lessMargin(stake), targets })))
        : elected;
    return { accounts, elected, robust: elected.filter((winner) => leaner.includes(winner)) };
  };
  const nominable = [...goal.nominable];
  const oneAccount = judge(
    split(trial, goal, nominable.slice(0, Math.min(USUAL_MAX_TARGETS, goal.maxTargets)), 1),
  );
  const equalSplit = judge(split(trial, goal, nominable, goal.maxAccounts));
  const searched = (goal.maxAccounts > 1 ? [false, true] : [true])
    .map((sharesAccounts) =>
      new SpreadSearch(trial, { ...goal, budget: lessMargin(budget) }, sharesAccounts).run(),
    )
    .filter((accounts) => accounts.length > 0)
    // All of the budget gives the most room to spare, but more stake can also turn an election.
    .flatMap((accounts) => [
      scaledTo(budget, accounts).map(({ stake, targets }) => ({
        stake: toRoundFigure(stake, 'down'),
        targets,
      })),
      scaledTo(budget, accounts),
      scaledTo((costOf(accounts) * budget) / lessMargin(budget), accounts),
    ]);
  const amongWaiting = split(
    trial,
    goal,
    nominable.filter((candidate) => !alreadyIn.includes(candidate)),
    goal.maxAccounts,
  );

  const bar = Math.max(oneAccount.elected.length, equalSplit.elected.length);
  const merit = ({ elected, robust }: Judged): number[] => [
    Math.min(bar, elected.length),
    robust.length,
    elected.length,
  ];
  const best = [...[[], ...searched, amongWaiting].map(judge), oneAccount, equalSplit]
    .filter(({ elected }) => alreadyIn.every((winner) => elected.includes(winner)))
    .reduce((a, b) =>
      (merit(b)
        .map((value, at) => value - merit(a)[at])
        .find(Boolean) ?? 0) > 0
        ? b
        : a,
    );

  const confirmed = trial.contestWith(best.accounts);
  const winners = electWinners(confirmed.election, confirmed.method.recipe);
  const elected = [...goal.listed].filter((candidate) => winners.includes(candidate));
  const spell = spellerFor(snapshot);
  return {
    ...headingOf(snapshot, [...whatIfWarnings(snapshot), ...warnings]),
    budget,
    margin,
    accounts: best.accounts.map(({ stake, targets }) => ({ stake, targets: targets.map(spell) })),
    elected: trial.spell(elected),
    gained: trial.spell(elected.filter((candidate) => !alreadyIn.includes(candidate))),
    electedWithMargin: trial.spell(elected.filter((candidate) => best.robust.includes(candidate))),
    notElected: trial.spell([...goal.listed].filter((candidate) => !winners.includes(candidate))),
    displaces: trial.displacedBy(winners),
    baselines: {
      unchanged: alreadyIn.length,
      oneAccount: oneAccount.elected.length,
      equalSplit: equalSplit.elected.length,
    },
    scenario: trial.scenarioOf('spread', best.accounts),
  };
}

interface Judged {
  accounts: Newcomer[];
  elected: number[];
  robust: number[];
}

/** Equal stakes, with the candidates dealt round the accounts. */
function split(
  trial: Trial,
  { budget, maxTargets }: SpreadGoal,
  candidates: readonly number[],
  maxAccounts: number,
): Newcomer[] {
  const count = Math.min(maxAccounts, candidates.length);
  const ids = candidates.map((candidate) => trial.contest.election.candidateIds[candidate]);
  return Array.from({ length: count }, (_, account) => ({
    stake: budget / BigInt(count),
    targets: ids.filter((_id, at) => at % count === account).slice(0, maxTargets),
  }));
}

function goalOf(
  trial: Trial,
  request: SpreadRequest,
  options: RunOptions,
): { goal: SpreadGoal; warnings: Notice[] } {
  const { snapshot } = trial;
  const { candidateIndex, candidateIds } = trial.contest.election;
  const listed = new Set(request.validators.flatMap((id) => candidateIndex.get(id) ?? []));
  if (listed.size === 0)
    throw new InputError('None of the listed validators is a candidate in this election.');
  const blocked = blockedIn(snapshot);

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

  let runs = 0;
  const goal = {
    listed,
    nominable: new Set([...listed].filter((candidate) => !blocked.has(candidateIds[candidate]))),
    budget: request.budget,
    maxAccounts: request.accounts ?? listed.size,
    maxTargets: snapshot.limits.maxNominations ?? USUAL_MAX_TARGETS,
    onRun: () => options.onProgress?.({ task: 'Trying plans', done: ++runs }),
  };
  return { goal, warnings };
}
