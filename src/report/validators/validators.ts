import type { ValidatorList, ValidatorOrder, ValidatorRow } from '../../analysis/validators/validators.js';
import { asPercent, counted, grouped } from '../../messages/words.js';
import { whereAndWhen } from '../parts/phrases.js';
import type { Report, Table } from '../report.js';

const ORDERS: Record<ValidatorOrder, string> = {
  return: 'the best yearly return first',
  points: 'the most points first',
  commission: 'the lowest commission first',
  eras: 'the most often elected first',
  slashes: 'the most slashed first',
  support: 'the least support first',
};

const asFraction = (percent: number | null): number | null =>
  percent === null ? null : Number((percent / 100).toPrecision(12));

export function validatorsReport(list: ValidatorList): Report {
  const { validators, basis } = list;
  const winners = validators.filter(({ wins }) => wins).length;
  const verb = basis === 'chain' ? 'won' : winners === 1 ? 'wins' : 'win';
  return {
    title: 'Validators',
    provenance: list,
    lead: `${whereAndWhen(list)}: ${grouped(winners)} of ${counted(validators.length, 'candidate')} ${verb} a seat.`,
    tone: 'plain',
    lines: [...recordInWords(list), ...returnsInWords(list)],
    tables: [candidatesTable(list), slashesTable(list)],
    mainTable: 'validators',
  };
}

function recordInWords({ history, networkRate }: ValidatorList): string[] {
  if (!history) return [];
  const { from, to } = history;
  const span = from === to ? `era ${from}` : `eras ${from} to ${to}`;
  const rate =
    networkRate === null
      ? ''
      : `, when the network paid ${asPercent(networkRate / 100)} a year before commission`;
  return [`The record covers ${span}${rate}. Points of 100% are the average of the same eras.`];
}

function returnsInWords({ validators }: ValidatorList): string[] {
  const returns = validators.flatMap(({ expectedReturn }) => expectedReturn ?? []).sort((a, b) => a - b);
  if (returns.length === 0) return [];
  const median = (returns[(returns.length - 1) >> 1] + returns[returns.length >> 1]) / 2;
  const waiting = validators.some(({ wins }) => !wins) ? ' A candidate with no seat pays nothing.' : '';
  return [`The median winner returns ${asPercent(median / 100)} a year after commission.${waiting}`];
}

/** What should stop a nominator who goes by the return alone. */
function notesOn({ slashes, trouble, blocked, hasLeft }: ValidatorRow): string | null {
  const notes = [slashes?.length && 'slashed', trouble, blocked && 'blocked', hasLeft && 'has left'];
  return notes.filter(Boolean).join(', ') || null;
}

const candidatesTable = ({ validators, sort, networkRate, history }: ValidatorList): Table => ({
  name: 'validators',
  title: `Candidates, ${ORDERS[sort === 'return' && networkRate === null ? 'support' : sort]}`,
  columns: [
    ['validator', 'account'],
    ['seat', 'text'],
    ['return', 'percent'],
    ['notes', 'text'],
    ['commission', 'percent'],
    ['highest', 'percent'],
    ['points', 'percent'],
    ['eras', 'count'],
    sort === 'support' || networkRate === null ? ['support', 'amount'] : ['support', 'amount', 'minor'],
  ],
  rows: () =>
    validators.map((row) => [
      row.id,
      row.wins ? 'yes' : 'no',
      asFraction(row.expectedReturn),
      notesOn(row),
      asFraction(row.commission),
      asFraction(row.highestCommission),
      row.points && Number(row.points.toFixed(3)),
      history && row.erasElected,
      row.support,
    ]),
  shown: 12,
});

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
