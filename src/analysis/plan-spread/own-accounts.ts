// `plan spread` for a holder's own accounts, with the stakes that they have.
import { sum } from '../../election/numeric/amounts.js';
import type { IndexedElection } from '../../election/numeric/indexed.js';
import type { ElectionResult } from '../../election/types.js';
import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { firstFew } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import { spellChanges, type Change } from '../../model/scenario.js';
import type { AccountId, Snapshot, Staker } from '../../model/snapshot.js';
import { activeStakesOf } from '../backing/active-stakes.js';
import { Trial, USUAL_MAX_TARGETS } from '../rerun/trial.js';
import { prepareElection, run, type RunOptions } from '../run/prepared-election.js';
import { provenanceOf } from '../run/provenance.js';
import { rejectionOf, type Rejection } from '../run/rejection.js';
import { applyChanges } from '../scenario/apply.js';
import { blockedIn, stakerToday } from '../state/today.js';
import { lessBy } from './choice.js';
import { ReplanSearch, type Lists, type OwnAccount } from './own-accounts-search.js';
import type { SpreadPlan } from './plan-spread.js';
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
  const trial = Trial.on(snapshot, options);
  const goal = wantedValidatorsIn(trial, request.validators);
  const listed = [...goal.listed];
  const { plan, robust, baselines, warnings } = bestPlan(trial, stakers, goal, margin, options);

  const elected = listed.filter((candidate) => plan.winners.includes(candidate));
  const spell = spellerFor(snapshot);
  const active = activeStakesOf(plan.result.winners);
  const accounts = stakers.map(({ id, stake, targets: present }) => {
    const targets = plan.lists.get(id) ?? present;
    const without = (all: AccountId[], others: AccountId[]): string[] =>
      all.filter((each) => !others.includes(each)).map(spell);
    return {
      id: spell(id),
      stake,
      targets: targets.map(spell),
      added: without(targets, present),
      dropped: without(present, targets),
      isActive: active.has(id),
    };
  });
  const { name, changes: ofSeats } = trial.scenarioOf('the spread plan', []);
  return {
    ...provenanceOf(
      snapshot,
      trial.caveats(plan.rejection, [
        ...blockedDropped(snapshot, stakers, plan.lists),
        ...warnings,
        ...goal.warnings,
      ]),
    ),
    basis: trial.era.basis,
    rejection: plan.rejection,
    budget: sum(stakers.map(({ stake }) => stake)),
    margin,
    usesExisting: true,
    accounts,
    elected: trial.spell(elected),
    gained: trial.spell(elected.filter((candidate) => !trial.seated.has(candidate))),
    electedWithMargin: trial.spell(elected.filter((candidate) => margin === 0 || robust.includes(candidate))),
    notElected: trial.spell(listed.filter((candidate) => !plan.winners.includes(candidate))),
    displaces: plan.lists.size > 0 ? trial.displacedBy(plan.winners) : [],
    baselines: { unchanged: listed.filter((candidate) => trial.seated.has(candidate)).length, ...baselines },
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
  trial: Trial,
  stakers: readonly Staker[],
  goal: WantedValidators,
  margin: number,
  { onProgress }: RunOptions,
): {
  plan: ConfirmedLists;
  robust: number[];
  baselines: { oneAccount: number; equalSplit: number };
  warnings: Notice[];
} {
  const { election, holdings, warnings } = holdingsOf(trial, stakers, goal);
  const { listed, open } = goal;
  let runs = 0;
  const search = new ReplanSearch({
    election,
    holdings,
    listed,
    maxTargets: trial.maxTargets,
    lean: lessBy(margin),
    onRun: () => onProgress?.({ task: 'Trying plans', done: ++runs }),
  });
  const dealt = (among: readonly OwnAccount[], candidates: number[]): Lists =>
    holdings.map((holding) => {
      const list = candidates
        .filter((_, at) => among[at % among.length] === holding)
        .slice(0, trial.maxTargets);
      return list.length > 0 ? list : null;
    });
  const largest = holdings.toSorted((a, b) => Number(b.votes - a.votes)).slice(0, 1);
  const baselines = {
    oneAccount: search.offer(dealt(largest, [...open].slice(0, USUAL_MAX_TARGETS))).elected.length,
    equalSplit: search.offer(dealt(holdings, [...open])).elected.length,
  };

  const found = holdings.length > 0 ? search.run() : search.present;
  const lists: NewLists = new Map(
    found.lists.flatMap((list, at) =>
      list ? [[holdings[at].id, list.map((each) => election.candidateIds[each])]] : [],
    ),
  );
  const unchanged = {
    lists: new Map(),
    result: trial.era.result,
    rejection: trial.rejectionWith([]),
    winners: [...trial.seated],
  };
  const confirmed = lists.size > 0 ? confirm(trial, lists) : unchanged;
  // The search goes by sequential Phragmén, and the era's own recipe has the last word.
  const holds = unchanged.winners.every(
    (winner) => !listed.has(winner) || confirmed.winners.includes(winner),
  );
  const isOfUse =
    holds &&
    (margin > 0 || confirmed.winners.some((winner) => listed.has(winner) && !trial.seated.has(winner)));
  return {
    plan: isOfUse ? confirmed : unchanged,
    robust: (isOfUse ? found : search.present).robust,
    baselines,
    warnings,
  };
}

/** The accounts that can give a new list and be heard, in the election as it is once each has. */
function holdingsOf(
  trial: Trial,
  stakers: readonly Staker[],
  { listed, open }: WantedValidators,
): { election: IndexedElection; holdings: OwnAccount[]; warnings: Notice[] } {
  const { snapshot, era } = trial;
  const { candidateIds, candidateIndex } = trial.prepared.election;
  const blocked = blockedIn(snapshot);
  const presentOf = ({ targets }: Staker): number[] => targets.flatMap((id) => candidateIndex.get(id) ?? []);
  const nameableBy = (staker: Staker): number[] => [
    ...open,
    ...presentOf(staker).filter((candidate) => listed.has(candidate) && blocked.has(candidateIds[candidate])),
  ];
  const willing = stakers.filter((staker) => nameableBy(staker).length > 0);
  const probes: NewLists = new Map(
    willing.map((staker) => [staker.id, [candidateIds[nameableBy(staker)[0]]]]),
  );
  const applied = applyChanges(snapshot, nominations(probes));
  const { election } = prepareElection(applied.snapshot, era.options);
  const heard = new Set(applied.changed.map(({ id }) => id));
  const places = new Map(election.voters.map(({ id }, voter) => [id, voter]));

  const holdings = willing.flatMap((staker): OwnAccount | [] => {
    const { id } = staker;
    const voter = heard.has(id) ? places.get(id) : undefined;
    if (voter === undefined) return [];
    return {
      id,
      voter,
      votes: election.voters[voter].stake,
      present: presentOf(staker),
      nameable: new Set(nameableBy(staker)),
    };
  });
  const unheard = willing
    .filter(({ id }) => heard.has(id) && !places.has(id))
    .map(({ id }) => spellerFor(snapshot)(id));
  const warnings = [
    ...applied.refused.map(({ code, message }) => ({
      code,
      message: `${message} So its list stays as it is.`,
    })),
    ...(unheard.length > 0
      ? [
          {
            code: 'misses-the-cut' as const,
            message: `These accounts miss the cut of the voter list, so no list of theirs counts: ${firstFew(unheard)}.`,
          },
        ]
      : []),
  ];
  return { election, holdings, warnings };
}

/** Runs the whole election, with the lists given as the chain would take them. */
function confirm({ snapshot, era }: Trial, lists: NewLists): ConfirmedLists {
  const prepared = prepareElection(applyChanges(snapshot, nominations(lists)).snapshot, era.options);
  const result = run(prepared);
  const winners = result.winners.flatMap(({ id }) => prepared.election.candidateIndex.get(id) ?? []);
  return { lists, result, winners, rejection: rejectionOf(prepared, result) };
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
