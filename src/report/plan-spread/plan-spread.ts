import type { PlannedAccount, SpreadPlan } from '../../analysis/plan-spread/plan-spread.js';
import { USUAL_MAX_TARGETS } from '../../analysis/rerun/trial.js';
import { sum } from '../../election/numeric/amounts.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { whereAndWhen } from '../parts/phrases.js';
import { displacing, howChecked, leadWith, tenseOf } from '../parts/plan-words.js';
import type { Report, Table } from '../report.js';

export function spreadReport(plan: SpreadPlan): Report {
  const { accounts, elected, gained, notElected, baselines } = plan;
  const hasChanges = accounts.some(isChanged);
  const oneList =
    elected.length + notElected.length > USUAL_MAX_TARGETS ? `the first ${USUAL_MAX_TARGETS}` : 'them all';
  return {
    title: 'Spread plan',
    provenance: plan,
    ...leadWith(plan.rejection, (plan.usesExisting ? replanInWords : resultInWords)(plan), 'plain'),
    lines: [
      plan.usesExisting
        ? `Dealing the list round the accounts would give ${baselines.equalSplit}.`
        : `One account naming ${oneList} would give ${baselines.oneAccount}, and an equal split ${baselines.equalSplit}.`,
      ...(hasChanges
        ? [marginInWords(plan), displacing(plan.displaces), howChecked(plan)]
        : [`${whereAndWhen(plan)}.`]),
    ],
    tables: [
      ...(plan.usesExisting
        ? holdingTables(plan)
        : [
            {
              name: 'accounts',
              title: 'Accounts, and whom each nominates',
              columns: [
                ['account', 'count'],
                ['stake', 'exact'],
                ['target', 'account'],
              ],
              rows: () =>
                accounts.flatMap(({ stake, targets }, at) =>
                  targets.map((target, place) => [at + 1, place === 0 ? stake : null, target]),
                ),
              shown: 20,
            } satisfies Table,
          ]),
      {
        name: 'validators',
        title: 'Validators',
        columns: [
          ['validator', 'account'],
          ['result', 'text'],
        ],
        rows: () => [
          ...elected.map((id) => [id, gained.includes(id) ? 'gains a seat' : 'keeps its seat']),
          ...notElected.map((id) => [id, 'waits']),
          ...plan.displaces.map((id) => [id, 'is displaced']),
        ],
        shown: 'all',
      },
    ],
    mainTable: 'accounts',
  };
}

function resultInWords(plan: SpreadPlan): string {
  const { accounts, elected, notElected, baselines, token, era } = plan;
  const tense = tenseOf(plan);
  const listed = elected.length + notElected.length;
  const budget = describeAmount(plan.budget, token);
  const alreadyWin = tense('already win', `won in era ${era}`);
  if (accounts.length === 0) {
    return notElected.length === 0
      ? `All ${listed} listed validators ${alreadyWin}, so none of the ${budget} ${tense('is', 'was')} needed.`
      : `No way was found for ${budget} to elect more than the ${elected.length} of ${listed} listed validators who ${alreadyWin}.`;
  }
  const used = sum(accounts.map(({ stake }) => stake));
  const spent = used === plan.budget ? budget : `${describeAmount(used, token)} of the ${budget}`;
  const gain = tense(
    `win: ${elected.length - baselines.unchanged} more than now`,
    `would have won, where ${baselines.unchanged} did`,
  );
  return `With ${spent} as new stake in ${counted(accounts.length, 'account')}, ${elected.length} of ${counted(listed, 'listed validator')} ${gain}.`;
}

function marginInWords({ margin, electedWithMargin, usesExisting }: SpreadPlan): string {
  if (usesExisting && margin === 0) return 'Some seats may be won only just; --margin asks for room.';
  return margin > 0
    ? `With ${margin}% less in every account, and nothing else changed, ${electedWithMargin.length} still win.`
    : 'The plan bonds as little as it can, and leaves no room for change; --margin asks for some.';
}

const isChanged = ({ added, dropped }: PlannedAccount): boolean => added.length + dropped.length > 0;

function replanInWords(plan: SpreadPlan): string {
  const { accounts, elected, notElected, baselines, budget, token } = plan;
  const changed = accounts.filter(isChanged).length;
  const tally = `${elected.length} of ${counted(elected.length + notElected.length, 'listed validator')} ${tenseOf(plan)('win', changed > 0 ? 'would have won' : 'won')}`;
  const holding = `${counted(accounts.length, 'account')}, which hold${accounts.length === 1 ? 's' : ''} ${describeAmount(budget, token)}`;
  return changed > 0
    ? `With new lists for ${changed} of the ${holding}, ${tally}, against ${baselines.unchanged} with the present lists.`
    : `Keep the present lists of the ${holding}: ${tally}, and no better lists were found.`;
}

function holdingTables({ accounts }: SpreadPlan): Table[] {
  return [
    {
      name: 'accounts',
      title: 'Accounts',
      columns: [
        ['account', 'account'],
        ['stake', 'amount'],
        ['keeps', 'count'],
        ['adds', 'count'],
        ['drops', 'count'],
        ['then', 'text'],
      ],
      rows: () =>
        accounts.map(({ id, stake, targets, added, dropped, isActive }) => [
          id,
          stake,
          targets.length - added.length,
          added.length,
          dropped.length,
          isActive ? 'active' : 'idle',
        ]),
      shown: Infinity,
    },
    {
      name: 'targets',
      title: 'Whom each nominates',
      columns: [
        ['account', 'account'],
        ['target', 'account'],
        ['change', 'text'],
      ],
      rows: () =>
        accounts.flatMap(({ id, targets, added, dropped }) => [
          ...targets.map((target) => [id, target, added.includes(target) ? 'added' : 'kept']),
          ...dropped.map((target) => [id, target, 'dropped']),
        ]),
      shown: 'all',
    },
  ];
}
