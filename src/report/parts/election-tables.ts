// The tables of any answer that holds a whole election.
import type { Race } from '../../analysis/seats/last-seats.js';
import type { Prediction } from '../../analysis/summary/prediction.js';
import type { Incentive } from '../../election/incentive.js';
import { backersWithOwn } from '../../election/score.js';
import type { Round } from '../../election/types.js';
import type { Cell, Table } from '../report.js';

const APPROVAL = { approval: 'nominated with' };

export function movementTable({ entered, left, winners }: Prediction, shown = 8): Table {
  const totals = new Map(winners.map(({ id, total }) => [id, total]));
  const sides = [
    entered.map((id): Cell[] => ['enters', id, totals.get(id) ?? null]),
    left.map((id): Cell[] => ['leaves', id, null]),
  ];
  // So that a list which is cut short shows both sides.
  const atFirst = entered.length + left.length > shown ? shown / 2 : shown;
  const rows = [...sides.map((side) => side.slice(0, atFirst)), ...sides.map((side) => side.slice(atFirst))];
  return {
    name: 'changes',
    title: 'Who enters and leaves',
    columns: [
      ['change', 'text'],
      ['validator', 'account'],
      ['support', 'amount'],
    ],
    rows: () => rows.flat(),
    shown,
  };
}

export function winnersTable({ winners }: Prediction, shown: Table['shown']): Table {
  return {
    name: 'winners',
    title: 'Winners, in order of election',
    labels: { own: 'own stake' },
    columns: [
      ['round', 'count'],
      ['validator', 'account'],
      ['support', 'amount'],
      ['own', 'amount'],
      ['nominators', 'count'],
    ],
    rows: () =>
      winners.map(({ id, total, own, backers }, round) => [round + 1, id, total, own, backers.length]),
    shown,
  };
}

export function raceTables(
  { lastSeats, waiting }: Race,
  winnersShown: Table['shown'],
  waitingShown: Table['shown'],
): Table[] {
  const hasMargins = lastSeats.some(({ spare }) => spare !== undefined);
  return [
    {
      name: 'last-seats',
      title: 'Last seats in',
      labels: APPROVAL,
      columns: [
        ['round', 'count'],
        ['validator', 'account'],
        ['support', 'amount'],
        ['approval', 'amount'],
        ...(hasMargins ? [['to spare', 'amount'] as const] : []),
      ],
      rows: () =>
        lastSeats
          .toReversed()
          .map(({ round, id, total, approval, spare = null }) => [
            round,
            id,
            total,
            approval,
            ...(hasMargins ? [spare] : []),
          ]),
      shown: winnersShown,
    },
    {
      name: 'waiting',
      title: 'Closest to a seat',
      labels: { lacks: 'lacks about', ...APPROVAL },
      columns: [
        ['validator', 'account'],
        ['lacks', 'amount'],
        ['approval', 'amount'],
      ],
      rows: () =>
        waiting.map(({ id, shortfall, approval, tiesWith }) => [id, tiesWith ? 'tied' : shortfall, approval]),
      shown: waitingShown,
    },
  ];
}

export function extraTables({ winners, rounds, incentive, certificate, selfStakeCut }: Prediction): Table[] {
  const listOf = (name: string, title: string, ids: readonly string[]): Table => ({
    name,
    title,
    columns: [['validator', 'account']],
    rows: () => ids.map((id) => [id]),
    shown: 'all',
  });
  return [
    ...(rounds ? [roundsTable(rounds)] : []),
    ...(incentive ? [payTable(incentive)] : []),
    ...(certificate ? [listOf('certificate', 'The winners that prove the bound', certificate.winners)] : []),
    listOf('self-stake-cut', 'Own stake that missed the cut of the voter list', selfStakeCut),
    {
      name: 'backers',
      title: 'Nominators, by validator',
      labels: { backer: 'nominator' },
      columns: [
        ['validator', 'account'],
        ['backer', 'account'],
        ['stake', 'amount'],
      ],
      rows: () =>
        winners.flatMap((winner) => backersWithOwn(winner).map(({ id, stake }) => [winner.id, id, stake])),
      shown: 'named',
    },
  ];
}

function roundsTable(rounds: readonly Round[]): Table {
  return {
    name: 'rounds',
    title: 'Rounds, with each score as the support that it stands for',
    columns: [
      ['round', 'count'],
      ['winner', 'account'],
      ['score', 'amount'],
      ['runner-up', 'account'],
      ['its score', 'amount'],
    ],
    rows: () =>
      rounds.map(({ round, winner, runnerUp }) => [
        round,
        winner.id,
        winner.support,
        runnerUp?.id ?? null,
        runnerUp?.support ?? null,
      ]),
    shown: Infinity,
  };
}

function payTable({ nominators }: Incentive): Table {
  return {
    name: 'pay',
    title: 'Shares of the pay',
    columns: [
      ['nominator', 'account'],
      ['stake', 'amount'],
      ['incentive share', 'percent'],
      ['pro rata share', 'percent'],
    ],
    rows: () => nominators.map(({ id, stake, share, proRataShare }) => [id, stake, share, proRataShare]),
    shown: 8,
  };
}
