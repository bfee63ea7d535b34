import type { Simulation } from '../../analysis/simulate/simulate.js';
import type { Concentration } from '../../analysis/summary/concentration.js';
import { encodeScenario } from '../../files/scenario-file.js';
import type { Notice } from '../../messages/notice.js';
import { counted, firstFew } from '../../messages/words.js';
import { scenarioTable } from '../parts/changes.js';
import { scenariosChart } from '../parts/charts.js';
import { reportOn } from '../parts/compose.js';
import { knowsOperators, methodInWords } from '../parts/election.js';
import { leastOf } from '../parts/phrases.js';
import type { Cell, Report } from '../report.js';
import { accountsInWords, accountTables, returnsInWords } from './followed-accounts.js';
import { stakeOf } from './simulate.js';

/** Several scenarios side by side. */
export function comparisonReport(simulations: readonly Simulation[]): Report {
  const [first] = simulations;
  const names = namesOf(simulations);
  const rejected = names.filter((_, at) => simulations[at].rejection);
  const moving = [...new Set(simulations.flatMap(({ entered, left }) => [...entered, ...left]))];
  const totals = simulations.map(({ winners }) => new Map(winners.map(({ id, total }) => [id, total])));
  const unchanged = new Map(first.supports.map(({ id, before }) => [id, before]));
  const floorOf = ({ minimumScore, rejection }: Simulation): Cell =>
    rejection ? 'rejected' : minimumScore && 'passes';
  const ofAccounts = isSweep(simulations) ? null : accountsInWords(simulations, names);
  const total = counted(simulations.length, 'scenario');
  const seatsMoved = simulations.map(({ entered, left }) => Math.max(entered.length, left.length));
  const most = Math.max(...seatsMoved);
  const overall =
    most === 0
      ? `No seat changes hands in ${total}.`
      : `Up to ${counted(most, 'seat changes', 'seats change')} hands in these ${total}, the most with ${names[seatsMoved.indexOf(most)]}.`;
  const notices = noticesOf(simulations, names);
  return reportOn(
    { ...first, rejection: null, warnings: notices },
    {
      title: first.era === null ? 'Simulations' : `Era ${first.era} simulations`,
      ...(rejected.length > 0
        ? {
            headline: `The chain would reject the result in ${rejected.length} of ${total}: ${firstFew(rejected)}.`,
            tone: 'bad',
            subhead: ofAccounts ?? undefined,
          }
        : { headline: ofAccounts ?? overall }),
      covers: ['seats-unfilled', 'below-minimum-score'],
      charts: () => [scenariosChart(simulations)],
      details: [ofAccounts !== null && returnsInWords(simulations), methodInWords(first)],
      tables: [
        ...(ofAccounts === null ? [] : accountTables(simulations, names)),
        {
          name: 'scenarios',
          title: 'Side by side',
          labels: { MinimumScore: 'result', idled: 'stop earning' },
          columns: [
            ['scenario', 'text'],
            ['seats', 'count'],
            ['enter', 'count'],
            ['leave', 'count'],
            ['least support', 'amount'],
            ['MinimumScore', 'text'],
            ['refused', 'count'],
            ['idled', 'count'],
            ['their stake', 'amount'],
            ['operators for a third', 'count', 'minor'],
            ['nominators for half', 'count', 'minor'],
          ],
          rows: () => [
            [
              'unchanged',
              first.before.seats,
              null,
              null,
              leastOf({ ...first, score: first.before.score }),
              null,
              null,
              null,
              null,
              ...concentrationCells(first.before.concentration),
            ],
            ...simulations.map((each, at) => [
              names[at],
              each.seats,
              each.entered.length,
              each.left.length,
              each.rejection?.code === 'seats-unfilled' ? null : leastOf(each),
              floorOf(each),
              each.refused.length,
              each.deactivated.length,
              stakeOf(each.deactivated),
              ...concentrationCells(each.concentration),
            ]),
          ],
          shown: Infinity,
        },
        {
          name: 'changes',
          title: 'Support of those who enter or leave',
          columns: [
            ['validator', 'account'],
            ['unchanged', 'amount'],
            ...names.map((name) => [name, 'amount'] as const),
          ],
          rows: () =>
            moving.map((id) => [
              id,
              unchanged.get(id) || null,
              ...totals.map((each) => each.get(id) ?? null),
            ]),
          shown: simulations.length <= 3 ? 10 : 'all',
        },
        scenarioTable(simulations, simulations.length <= 3 && !isSweep(simulations) ? 6 : 'all'),
      ],
      mainTable: 'scenarios',
    },
  );
}

const concentrationCells = (concentration: Concentration): Cell[] => [
  knowsOperators(concentration) ? concentration.operatorsForThird : null,
  concentration.nominatorsForHalf,
];

/** Scenarios that differ only in their seats are about the election, whichever accounts they change. */
function isSweep(simulations: readonly Simulation[]): boolean {
  const rest = simulations.map(({ changes }) =>
    encodeScenario({ changes: changes.filter(({ kind }) => kind !== 'seats') }),
  );
  return new Set(rest).size === 1 && new Set(simulations.map(({ seats }) => seats)).size > 1;
}

/** Saved plans share a name, so those are told apart by their order. */
function namesOf(simulations: readonly Simulation[]): string[] {
  const names = simulations.map(({ name }, at) => name ?? `scenario ${at + 1}`);
  return names.map((name, at) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${at + 1})`,
  );
}

/** What holds for all is said once. Anything else starts with its scenario's name, and rejections come first. */
function noticesOf(simulations: readonly Simulation[], names: readonly string[]): Notice[] {
  const times = new Map<string, number>();
  for (const { warnings } of simulations)
    for (const message of new Set(warnings.map((each) => each.message)))
      times.set(message, (times.get(message) ?? 0) + 1);
  const isCommon = ({ message }: Notice): boolean => times.get(message) === simulations.length;
  const named = (notice: Notice, at: number): Notice => ({
    ...notice,
    message: `With ${names[at]}: ${notice.message}`,
  });
  return [
    ...simulations.flatMap(({ rejection }, at) => (rejection ? named(rejection, at) : [])),
    ...simulations[0].warnings.filter(isCommon),
    ...simulations.flatMap(({ warnings }, at) =>
      warnings.flatMap((each) => (isCommon(each) ? [] : named(each, at))),
    ),
  ];
}
