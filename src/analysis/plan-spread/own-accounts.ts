// `plan spread` for a holder's own accounts, with the stakes that they have.
import { sum } from '../../election/numeric/amounts.js';
import type { ElectionResult } from '../../election/types.js';
import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { firstFew } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import { spellChanges, type Change } from '../../model/scenario.js';
import type { AccountId, Snapshot, Staker } from '../../model/snapshot.js';
import { activeStakesOf } from '../backing/active-stakes.js';
import { planCaveats } from '../plans/caveats.js';
import { Planner } from '../plans/planner.js';
import type { Edit, VoterEdit } from '../rerun/edit.js';
import { exactRunOf, prepareChanged } from '../rerun/exact.js';
import { Rerun } from '../rerun/rerun.js';
import type { RunOptions } from '../run/prepared-election.js';
import { provenanceOf } from '../run/provenance.js';
import type { Rejection } from '../run/rejection.js';
import { targetsAsStored, USUAL_MAX_TARGETS } from '../state/staking-limits.js';
import { blockedIn, stakerToday } from '../state/today.js';
import { lessBy } from './choice.js';
import { seatsUnder, spreadOdds, type SpreadOutcome } from './outcome.js';
import { ReplanSearch, type Lists, type OwnAccount } from './own-accounts-search.js';
import type { SpreadPlan } from './plan-spread.js';
import type { SafeGoal } from './safe-search.js';
import { wantedValidatorsIn, type WantedValidators } from './wanted-validators.js';

export interface ReplanRequest {
  using: readonly AccountId[];
  validators: readonly AccountId[];
  /** In percent: the plan should still work with each account's stake that much smaller. */
  margin?: number;
}

type NewLists = Map<AccountId, AccountId[]>;

interface ConfirmedLists {
  lists: NewLists;
  result: ElectionResult;
  rejection: Rejection | null;
  /** Candidates' indices. */
  winners: number[];
}

export function replanSpreadFor(
  snapshot: Snapshot,
  request: ReplanRequest,
  options: RunOptions = {},
): SpreadPlan {
  const { margin = 0 } = request;
  const stakers = request.using.map((id) => nominatorIn(snapshot, id));
  const planner = Planner.on(snapshot, options);
  const goal = wantedValidatorsIn(planner, request.validators);
  const { plan, robust, baselines, warnings, safeGoal } = bestPlan(planner, stakers, goal, margin, options);
  const outcome = outcomeOf(planner, stakers, goal, plan, margin === 0 ? plan.winners : robust);
  return {
    ...provenanceOf(
      snapshot,
      planCaveats(planner, plan.rejection, [
        ...blockedDropped(snapshot, stakers, plan.lists),
        ...warnings,
        ...goal.warnings,
      ]),
    ),
    basis: planner.era.basis,
    budget: sum(stakers.map(({ stake }) => stake)),
    margin,
    usesExisting: true,
    ...outcome,
    baselines: {
      unchanged: [...goal.wanted].filter((candidate) => planner.seated.has(candidate)).length,
      ...baselines,
    },
    ...spreadOdds(planner, safeGoal, (lists, withMargin) => ({
      ...outcomeOf(planner, stakers, goal, confirm(planner, lists), withMargin),
      warnings: blockedDropped(snapshot, stakers, lists),
    })),
  };
}

function outcomeOf(
  planner: Planner,
  stakers: readonly Staker[],
  { wanted }: WantedValidators,
  plan: ConfirmedLists,
  robust: readonly number[],
): SpreadOutcome {
  const spell = spellerFor(planner.snapshot);
  const active = activeStakesOf(plan.result.winners);
  const accounts = stakers.map(({ id, stake, targets: current }) => {
    const targets = plan.lists.get(id) ?? current;
    const without = (all: AccountId[], others: AccountId[]): string[] =>
      all.filter((each) => !others.includes(each)).map(spell);
    return {
      id: spell(id),
      stake,
      targets: targets.map(spell),
      added: without(targets, current),
      dropped: without(current, targets),
      isActive: active.has(id),
    };
  });
  const { name, changes: ofSeats } = planner.scenarioOf('the spread plan', []);
  return {
    rejection: plan.rejection,
    accounts,
    ...seatsUnder(planner, wanted, plan.winners, robust),
    displaces: plan.lists.size > 0 ? planner.displacedBy(plan.winners) : [],
    scenario: { name, changes: [...ofSeats, ...spellChanges(nominations(plan.lists), spell)] },
  };
}

function nominatorIn(snapshot: Snapshot, id: AccountId): Staker {
  const staker = stakerToday(snapshot, id);
  const name = spellerFor(snapshot)(id);
  if (staker?.role === 'validator')
    throw new InputError(
      `${name} is a validator, and would stop validating if it nominated. --using takes the nominators' accounts.`,
    );
  if (!staker?.stake)
    throw new InputError(`${name} has no bond. --using takes stashes that have one, or pool:ID.`);
  return staker;
}

const nominations = (lists: NewLists): Change[] =>
  Array.from(lists, ([id, targets]) => ({ kind: 'nominate', id, targets }));

function bestPlan(
  planner: Planner,
  stakers: readonly Staker[],
  goal: WantedValidators,
  margin: number,
  { onProgress }: RunOptions,
): {
  plan: ConfirmedLists;
  robust: number[];
  baselines: { oneAccount: number; equalSplit: number };
  warnings: Notice[];
  safeGoal: () => SafeGoal<NewLists>;
} {
  const { rerun, accounts, warnings } = countedAccounts(planner, stakers, goal);
  const { wanted, open } = goal;
  let runs = 0;
  const search = new ReplanSearch({
    rerun,
    accounts,
    wanted,
    maxTargets: planner.maxTargets,
    lean: lessBy(margin),
    onRun: () => onProgress?.({ task: 'Trying plans', done: ++runs }),
  });
  const dealt = (among: readonly OwnAccount[], candidates: number[]): Lists =>
    accounts.map((account) => {
      const list = candidates
        .filter((_, at) => among[at % among.length] === account)
        .slice(0, planner.maxTargets);
      return list.length > 0 ? list : null;
    });
  const largest = accounts.toSorted((a, b) => Number(b.votes - a.votes)).slice(0, 1);
  const baselines = {
    oneAccount: search.offer(dealt(largest, [...open].slice(0, USUAL_MAX_TARGETS))).elected.length,
    equalSplit: search.offer(dealt(accounts, [...open])).elected.length,
  };

  const found = accounts.length > 0 ? search.run() : search.unchanged;
  const named = (lists: Lists): NewLists =>
    new Map(
      lists.flatMap((list, at) =>
        list ? [[accounts[at].id, list.map((each) => rerun.prepared.election.candidateIds[each])]] : [],
      ),
    );
  const unchanged = confirm(planner, new Map());
  const confirmed = confirm(planner, named(found.lists));
  // The search goes by sequential Phragmén, and the era's own recipe has the last word.
  const holds = unchanged.winners.every(
    (winner) => !wanted.has(winner) || confirmed.winners.includes(winner),
  );
  const isOfUse =
    holds &&
    (margin > 0 || confirmed.winners.some((winner) => wanted.has(winner) && !planner.seated.has(winner)));
  const plan = isOfUse ? confirmed : unchanged;
  const safeGoal = (): SafeGoal<NewLists> => ({
    wanted,
    nameable: [...wanted].filter((candidate) => accounts.some(({ nameable }) => nameable.has(candidate))),
    votes: sum(accounts.map(({ votes }) => votes)),
    leastVotes: 1n,
    places: accounts.length * planner.maxTargets,
    without: { voters: accounts.map(({ id }) => ({ id, stake: 0n })), ignoresCut: true },
    unchanged: plan.lists.size > 0 ? unchanged.lists : plan.lists,
    tightest: plan.lists,
    planFor: (stakes) => changedOf(named(search.packed([...stakes])), stakers),
    editOf: editorOf(planner, stakers, lessBy(0)),
    leanEditOf: margin > 0 ? editorOf(planner, stakers, lessBy(margin)) : null,
  });
  return { plan, robust: (isOfUse ? found : search.unchanged).robust, baselines, warnings, safeGoal };
}

/** A list that the account has already needs no signature. */
function changedOf(lists: NewLists, stakers: readonly Staker[]): NewLists {
  const isPresent = ({ id, role, targets }: Staker): boolean =>
    role === 'nominator' && lists.get(id)?.toSorted().join() === targets.toSorted().join();
  const same = new Set(stakers.filter(isPresent).map(({ id }) => id));
  return new Map([...lists].filter(([id]) => !same.has(id)));
}

/** Its edits name the accounts that keep their lists too, so that no trial moves the holder's own stake. */
function editorOf(
  { snapshot, prepared }: Planner,
  stakers: readonly Staker[],
  counted: (stake: bigint) => bigint,
): (lists: NewLists) => Edit {
  const voting = new Set(prepared.election.voters.map(({ id }) => id));
  return (lists) => ({
    voters: stakers.flatMap(({ id, stake }): VoterEdit | [] => {
      const list = lists.get(id);
      if (list) return { id, stake: counted(stake), targets: targetsAsStored(snapshot, list) };
      return voting.has(id) ? { id, stake: counted(stake) } : [];
    }),
  });
}

/** The accounts whose new list the chain would take and count, and the election once each has given one. */
function countedAccounts(
  planner: Planner,
  stakers: readonly Staker[],
  { wanted, open }: WantedValidators,
): { rerun: Rerun; accounts: OwnAccount[]; warnings: Notice[] } {
  const { snapshot, era } = planner;
  const { candidateIds, candidateIndex } = planner.prepared.election;
  const blocked = blockedIn(snapshot);
  const currentOf = ({ targets }: Staker): number[] => targets.flatMap((id) => candidateIndex.get(id) ?? []);
  const nameableBy = (staker: Staker): number[] => [
    ...open,
    ...currentOf(staker).filter((candidate) => wanted.has(candidate) && blocked.has(candidateIds[candidate])),
  ];
  const willing = stakers.filter((staker) => nameableBy(staker).length > 0);
  const probes: NewLists = new Map(
    willing.map((staker) => [staker.id, [candidateIds[nameableBy(staker)[0]]]]),
  );
  const applied = prepareChanged(snapshot, nominations(probes), era.options);
  const accepted = new Set(applied.changed.map(({ id }) => id));
  const votesOf = new Map(applied.prepared.election.voters.map(({ id, stake }) => [id, stake]));

  const accounts = willing.flatMap((staker): OwnAccount | [] => {
    const { id } = staker;
    const votes = accepted.has(id) ? votesOf.get(id) : undefined;
    if (votes === undefined) return [];
    return { id, votes, current: currentOf(staker), nameable: new Set(nameableBy(staker)) };
  });
  const belowCut = willing
    .filter(({ id }) => accepted.has(id) && !votesOf.has(id))
    .map(({ id }) => spellerFor(snapshot)(id));
  const warnings = [
    ...applied.refused.map(({ code, message }) => ({
      code,
      message: `${message} So its list stays as it is.`,
    })),
    ...(belowCut.length > 0
      ? [
          {
            code: 'misses-the-cut' as const,
            message: `These accounts miss the cut of the voter list, so no list of theirs counts: ${firstFew(belowCut)}.`,
          },
        ]
      : []),
  ];
  return { rerun: new Rerun(applied.prepared), accounts, warnings };
}

/** Runs the whole election, with the lists given as the chain would take them. */
function confirm(planner: Planner, lists: NewLists): ConfirmedLists {
  if (lists.size === 0)
    return {
      lists,
      result: planner.era.result,
      rejection: planner.rejectionWith([]),
      winners: [...planner.seated],
    };
  const { prepared } = prepareChanged(planner.snapshot, nominations(lists), planner.era.options);
  const { result, rejection } = exactRunOf(prepared);
  return { lists, result, rejection, winners: planner.winnersIn(result) };
}

function blockedDropped(snapshot: Snapshot, stakers: readonly Staker[], lists: NewLists): Notice[] {
  const blocked = blockedIn(snapshot);
  const spell = spellerFor(snapshot);
  return stakers.flatMap(({ id, targets }) => {
    const lost = targets.filter((target) => blocked.has(target) && lists.get(id)?.includes(target) === false);
    const message = `${spell(id)} drops ${firstFew(lost.map(spell))}, which takes no new nominations, so that cannot be undone.`;
    return lost.length > 0 ? { code: 'drops-blocked-validator', message } : [];
  });
}
