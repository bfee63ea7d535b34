import type { CandidateOdds } from '../../analysis/odds/odds.js';
import type { PlannedAccount, SafeSpread, SpreadOutcome } from '../../analysis/plan-spread/outcome.js';
import type { SpreadPlan } from '../../analysis/plan-spread/plan-spread.js';
import { USUAL_MAX_TARGETS } from '../../analysis/state/staking-limits.js';
import { sum } from '../../election/numeric/amounts.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { reportOn } from '../parts/compose.js';
import { TRIALS_METHOD, trialsWon } from '../parts/odds.js';
import { amountsIn, inEra, tenseOf } from '../parts/phrases.js';
import { displacesFact, HOW_CHECKED, withCaveatsOf } from '../parts/plans.js';
import type { Fact, Grid, Report, Table } from '../report.js';

type Outcome = SpreadOutcome & { odds: CandidateOdds[] | null };

export function spreadReport(plan: SpreadPlan): Report {
  const { baselines, usesExisting, margin, budget, token, trials, safe } = plan;
  const safer = safe && !safe.isTightest ? safe : null;
  const shown: Outcome = safer ? { ...safer, elected: safer.seated } : plan;
  const { accounts, elected, notElected } = shown;
  const hasChanges = accounts.some(isChanged);
  const listed = elected.length + notElected.length;
  const used = stakeOf(shown);
  const oneList = listed > USUAL_MAX_TARGETS ? `the first ${USUAL_MAX_TARGETS}` : 'them all';
  const unsafe = safe ? safe.seated.length - safe.elected.length : 0;
  return reportOn(safer ? withCaveatsOf(safer, plan) : plan, {
    title: 'Spread plan',
    headline: safe ? safetyInWords(plan, safe) : resultInWords(plan),
    warnings: [
      unsafe > 0 &&
        `${counted(unsafe, 'listed validator wins', 'listed validators win')} a seat that is not safe.`,
      !safe &&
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
        margin > 0 && { label: `With ${margin}% less`, value: `${shown.electedWithMargin.length} still win` },
      safer && plan.accounts.some(isChanged) && tightestFact(plan),
      { label: 'An equal split', value: `elects ${baselines.equalSplit}` },
      hasChanges && displacesFact(shown.displaces),
    ],
    details: [
      !usesExisting && `One account nominating ${oneList} would elect ${baselines.oneAccount}.`,
      trials > 0 ? TRIALS_METHOD : hasChanges && HOW_CHECKED,
      trials > 0 && usesExisting && 'No trial moves your own accounts.',
    ],
    tables: safer
      ? [
          ...tablesOf(shown, plan).map((table) => ({ ...table, name: `safe-${table.name}` })),
          ...tablesOf(plan, plan).map((table): Table => ({
            ...table,
            title: `${table.title}, in the tightest plan`,
            shown: 'named',
          })),
        ]
      : tablesOf(plan, plan),
    mainTable: 'accounts',
  });
}

const stakeOf = ({ accounts }: SpreadOutcome): bigint => sum(accounts.map(({ stake }) => stake));

function tightestFact(plan: SpreadPlan): Fact {
  const safe = plan.odds?.filter(({ outlook }) => outlook === 'safe').length ?? 0;
  const cost = plan.usesExisting ? '' : `, for ${describeAmount(stakeOf(plan), plan.token)}`;
  return {
    label: 'The tightest plan',
    value: `elects ${plan.elected.length}`,
    note: `${safe} of them safe${cost}`,
  };
}

function safetyInWords(
  plan: SpreadPlan,
  { accounts, elected, seated, notElected, safeWithout }: SafeSpread,
): string {
  const all = `of the ${counted(seated.length + notElected.length, 'listed validator')}`;
  if (!accounts.some(isChanged)) {
    const tally = `${elected.length} ${all} ${elected.length === 1 ? 'is' : 'are'} safe${inEra(plan)}`;
    if (plan.usesExisting) return `Keep the present lists: ${tally}, and no better were found.`;
    return elected.length === seated.length + notElected.length
      ? `No new stake is needed: the present nominations already elect ${elected.length} ${all}${inEra(plan)}, safely.`
      : `${tally}, and no way was found for ${describeAmount(plan.budget, plan.token)} to do better.`;
  }
  return elected.length > safeWithout
    ? `This plan makes ${elected.length} ${all} safe${inEra(plan)}, against ${safeWithout} without it.`
    : `This plan elects ${seated.length} ${all}${inEra(plan)}, against ${plan.baselines.unchanged} without it, but makes no more of them safe.`;
}

const tablesOf = (outcome: Outcome, { usesExisting, trials }: SpreadPlan): Table[] => [
  ...(usesExisting ? ownAccountTables(outcome) : [newAccountsTable(outcome)]),
  validatorsTable(outcome, trials),
];

const newAccountsTable = ({ accounts }: SpreadOutcome): Table => ({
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
});

function validatorsTable({ elected, gained, notElected, displaces, odds }: Outcome, trials: number): Table {
  const rows = [
    ...elected.map((id) => [id, gained.includes(id) ? 'gains a seat' : 'keeps its seat']),
    ...notElected.map((id) => [id, 'waits']),
    ...displaces.map((id) => [id, 'is displaced']),
  ];
  const results: Grid = {
    columns: [
      ['validator', 'account'],
      ['result', 'text'],
    ],
    rows: () => rows,
  };
  const table: Table = { name: 'validators', title: 'Validators', ...results, shown: 'all' };
  if (!odds) return table;
  const oddsCells = ([id]: string[]): (string | number | null)[] => {
    const its = odds.find((each) => each.id === id);
    return [its?.outlook ?? null, its && trials > 0 ? trialsWon(its.share, trials) : null];
  };
  const csvExtra: Grid = {
    columns: [
      ['outlook', 'text'],
      ['trials won', 'count'],
    ],
    rows: () => rows.map(oddsCells),
  };
  return {
    ...table,
    title: trials > 0 ? `Validators, in ${counted(trials, 'trial')}` : table.title,
    columns: [...results.columns, ...csvExtra.columns],
    rows: () => rows.map((row) => [...row, ...oddsCells(row)]),
    csv: results,
    csvExtra,
  };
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

function ownAccountTables({ accounts }: SpreadOutcome): Table[] {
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
