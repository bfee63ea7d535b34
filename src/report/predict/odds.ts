import type { CandidateOdds } from '../../analysis/odds/odds.js';
import type { Prediction } from '../../analysis/summary/prediction.js';
import { counted, grouped } from '../../messages/words.js';
import { isInDoubt, nearTheLine } from '../parts/near-the-line.js';
import { OUTLOOK_TONES, trialsWon, wonHeading } from '../parts/odds.js';
import type { Fact, Table } from '../report.js';

const EACH_SIDE_OF_THE_LINE = 5;

export function safeSeatsFact(
  { odds, trials = 0, winners, status }: Prediction,
  isAsked: boolean,
): Fact | false {
  const label = 'Safe seats';
  if (!odds)
    return isAsked && status === 'decided' && { label: 'Odds', value: 'none', note: 'as the era is decided' };
  const safe = odds.filter(({ outlook }) => outlook === 'safe').length;
  return {
    label,
    value: `${grouped(safe)} of ${grouped(winners.length)}`,
    note:
      trials === 0
        ? 'by the solvers alone, as the input is frozen'
        : `by ${counted(trials, 'trial')} and the solvers`,
  };
}

export function oddsTable(prediction: Prediction, odds: readonly CandidateOdds[]): Table {
  const { trials = 0 } = prediction;
  const { inside, outside } = nearTheLine(prediction, odds, EACH_SIDE_OF_THE_LINE);
  const nearest = new Set([...inside, ...outside].filter(isInDoubt));
  const inDoubt = odds.filter(isInDoubt);
  // Text shows only the first rows, so those must be the nearest to the line.
  const rows = [...new Set([...inDoubt.filter((each) => nearest.has(each)), ...inDoubt, ...odds])];
  const won = ({ share }: CandidateOdds): number | null => (trials === 0 ? null : trialsWon(share, trials));
  return {
    name: 'odds',
    title: 'Odds, with those near the line first',
    labels: { 'trials won': wonHeading(trials) },
    columns: [
      ['validator', 'account'],
      ['outlook', 'text'],
      ...(trials > 0 ? [['trials won', 'count'] as const] : []),
    ],
    rows: () => rows.map((each) => [each.id, each.outlook, ...(trials > 0 ? [won(each)] : [])]),
    toneAt: (row, heading) =>
      heading === 'outlook' && isInDoubt(rows[row]) ? OUTLOOK_TONES[rows[row].outlook] : undefined,
    csv: {
      columns: [
        ['validator', 'account'],
        ['outlook', 'text'],
        ['trials won', 'count'],
        ['trials', 'count'],
      ],
      rows: () => odds.map((each) => [each.id, each.outlook, won(each), trials]),
    },
    shown: nearest.size || 'all',
  };
}
