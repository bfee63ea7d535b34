import type { Outlook } from '../../analysis/odds/odds.js';
import {
  goingReturnOf,
  type ValidatorList,
  type ValidatorOrder,
  type ValidatorRow,
} from '../../analysis/validators/validators.js';
import { counted, grouped } from '../../messages/words.js';
import { reportOn } from '../parts/compose.js';
import { ODDS_COLUMNS, oddsCells, TRIALS_METHOD } from '../parts/odds.js';
import { asFraction, inEra, inPercentWords, tenseOf } from '../parts/phrases.js';
import { networkFact } from '../parts/returns.js';
import type { Cell, Column, Report, Table } from '../report.js';

const ORDERS: Record<ValidatorOrder, string> = {
  return: 'the best yearly return first',
  points: 'the most points first',
  commission: 'the lowest commission first',
  eras: 'the most often elected first',
  slashes: 'the most slashed first',
  support: 'the least support first',
};

export function validatorsReport(list: ValidatorList): Report {
  const { validators, history, networkRate } = list;
  const winners = validators.filter(({ wins }) => wins);
  const going = goingReturnOf(list);
  const troubled = winners.filter(({ slashes, trouble }) => slashes?.length || trouble).map(({ id }) => id);
  return reportOn(list, {
    title: 'Validators',
    headline:
      going !== null
        ? `The going return is ${inPercentWords(going)} a year, after commission.`
        : `${grouped(winners.length)} of ${counted(validators.length, 'candidate')} ${tenseOf(list)(winners.length === 1 ? 'wins' : 'win', 'won')} a seat${inEra(list)}.`,
    facts: [
      going !== null && {
        label: 'Seats',
        value: grouped(winners.length),
        note: `for ${counted(validators.length, 'candidate')}`,
      },
      networkFact(networkRate),
      history && {
        label: 'Past eras',
        value: history.from === history.to ? `${history.from}` : `${history.from} to ${history.to}`,
      },
      troubled.length > 0 && {
        label: 'In trouble',
        value: counted(troubled.length, 'winner'),
        note: 'offline, slashed or with few points',
        tone: 'doubt',
      },
    ],
    tables: [candidatesTable(list), slashesTable(list)],
    mainTable: 'validators',
    nextSteps: [
      validators.length > 0 && {
        text: 'More on one',
        command: { name: 'explain', subject: validators[0].id },
      },
    ],
    details: [
      list.trials > 0 && TRIALS_METHOD,
      going !== null && 'The going return is that of the median winner that pays its nominators anything.',
      history && 'Points of 100% are the average of the same eras. A candidate with no seat pays nothing.',
    ],
  });
}

/** What should stop a nominator who goes by the return alone. */
function notesOn({ slashes, trouble, blocked, hasLeft }: ValidatorRow): string | null {
  const notes = [slashes?.length && 'slashed', trouble, blocked && 'blocked', hasLeft && 'has left'];
  return notes.filter(Boolean).join(', ') || null;
}

function candidatesTable({ validators, sort, networkRate, history, trials }: ValidatorList): Table {
  const columns: Column[] = [
    ['validator', 'account'],
    ['seat', 'text'],
    ['return', 'percent'],
    ['notes', 'text'],
    ['commission', 'percent'],
    ['highest', 'percent'],
    ['points', 'percent'],
    ['eras', 'count'],
    sort === 'support' || networkRate === null ? ['support', 'amount'] : ['support', 'amount', 'minor'],
  ];
  const rowOf = (row: ValidatorRow, outlook?: Outlook): Cell[] => [
    row.id,
    outlook ?? (row.wins ? 'yes' : 'no'),
    asFraction(row.expectedReturn),
    notesOn(row),
    asFraction(row.commission),
    asFraction(row.highestCommission),
    row.points && Number(row.points.toFixed(3)),
    history && row.erasElected,
    row.support,
  ];
  return {
    name: 'validators',
    title: `Candidates, ${ORDERS[sort === 'return' && networkRate === null ? 'support' : sort]}`,
    columns,
    rows: () => validators.map((row) => rowOf(row, row.odds?.outlook)),
    csv: { columns, rows: () => validators.map((row) => rowOf(row)) },
    csvExtra: {
      columns: ODDS_COLUMNS,
      rows: () => validators.map(({ odds }) => oddsCells(odds, trials)),
    },
    labels: { highest: 'highest lately' },
    toneAt(row, heading) {
      const { slashes, trouble, hasLeft, wins, odds } = validators[row];
      if (heading === 'seat') return wins && odds && odds.outlook !== 'safe' ? 'doubt' : undefined;
      if (heading !== 'notes') return undefined;
      return slashes?.length || trouble === 'offline' ? 'bad' : trouble || hasLeft ? 'doubt' : undefined;
    },
    shown: 12,
  };
}

const slashesTable = ({ validators }: ValidatorList): Table => ({
  name: 'slashes',
  title: 'Slashes, the latest first',
  columns: [
    ['validator', 'account'],
    ['era', 'text'],
    ['share of stake', 'percent'],
    ['state', 'text'],
  ],
  rows: () =>
    validators
      .flatMap(({ id, slashes }) => (slashes ?? []).map((slash) => ({ id, ...slash })))
      .sort((a, b) => b.era - a.era)
      .map(({ id, era, fraction, isPending }) => [
        id,
        `${era}`,
        asFraction(fraction),
        isPending ? 'pending' : 'applied, unless cancelled',
      ]),
  shown: 3,
});
