import type { PlannedAccount, SpreadPlan } from '../../analysis/plan-spread/plan-spread.js';
import { USUAL_MAX_TARGETS } from '../../analysis/state/staking-limits.js';
import { sum } from '../../election/numeric/amounts.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { reportOn } from '../parts/compose.js';
import { amountsIn, inEra, tenseOf } from '../parts/phrases.js';
import { displacesFact, HOW_CHECKED } from '../parts/plans.js';
import type { Report, Table } from '../report.js';

export function spreadReport(plan: SpreadPlan): Report {
  const { accounts, elected, gained, notElected, baselines, usesExisting, margin, budget, token } = plan;
  const hasChanges = accounts.some(isChanged);
  const listed = elected.length + notElected.length;
  const used = sum(accounts.map(({ stake }) => stake));
  const oneList = listed > USUAL_MAX_TARGETS ? `the first ${USUAL_MAX_TARGETS}` : 'them all';
  return reportOn(plan, {
    title: 'Spread plan',
    headline: resultInWords(plan),
    warnings: [
      hasChanges &&
        margin === 0 && {
          text: 'Some of these seats are won only just, so any move can undo them.',
          hint: '--margin asks for room.',
        },
    ],
    facts: [
      usesExisting
        ? {
            label: 'Stake',
            value: amountsIn(plan)(budget),
            note: `in ${counted(accounts.length, 'account')}`,
          }
        : hasChanges && {
            label: 'New stake',
            value: describeAmount(used, token),
            note: `${used === budget ? '' : `of ${describeAmount(budget, token)}, `}in ${counted(accounts.length, 'account')}`,
          },
      usesExisting && hasChanges && { label: 'New lists', value: `${accounts.filter(isChanged).length}` },
      hasChanges &&
        margin > 0 && { label: `With ${margin}% less`, value: `${plan.electedWithMargin.length} still win` },
      { label: 'An equal split', value: `elects ${baselines.equalSplit}` },
      hasChanges && displacesFact(plan.displaces),
    ],
    details: [
      !usesExisting && `One account nominating ${oneList} would elect ${baselines.oneAccount}.`,
      hasChanges && HOW_CHECKED,
    ],
    tables: [
      ...(plan.usesExisting
        ? ownAccountTables(plan)
        : [
            {
              name: 'accounts',
              title: 'Accounts, and whom each nominates',
              labels: { target: 'validator' },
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
  });
}

const isChanged = ({ added, dropped }: PlannedAccount): boolean => added.length + dropped.length > 0;

function resultInWords(plan: SpreadPlan): string {
  const { accounts, elected, notElected, baselines, usesExisting } = plan;
  const tense = tenseOf(plan);
  const all = counted(elected.length + notElected.length, 'listed validator');
  const tally = `${elected.length} of the ${all}${inEra(plan)}`;
  if (accounts.some(isChanged))
    return `This plan ${tense('elects', 'would have elected')} ${tally}, against ${baselines.unchanged} without it.`;
  if (usesExisting)
    return `Keep the present lists: they ${tense('elect', 'elected')} ${tally}, and no better were found.`;
  return notElected.length === 0
    ? `No new stake is needed: the present nominations ${tense('already elect', 'elected')} ${tally}.`
    : `No way was found for ${describeAmount(plan.budget, plan.token)} to elect more than ${tally}.`;
}

function ownAccountTables({ accounts }: SpreadPlan): Table[] {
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
      labels: { target: 'validator' },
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
