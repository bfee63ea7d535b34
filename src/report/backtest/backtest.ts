import type { Backtest, BacktestEra } from '../../analysis/backtest/backtest.js';
import { asPercent, counted, grouped } from '../../messages/words.js';
import { reportOn } from '../parts/compose.js';
import { howItWasMade, withOrigin } from '../parts/made-by.js';
import { TRIALS_METHOD } from '../parts/odds.js';
import type { Cell, Fact, Report, Table } from '../report.js';

const METHOD =
  'Each era is predicted from the block at which the one before became active, knowing nothing later. Where the election starts with that block, it is predicted from the block that decided the era before.';

const BRIER =
  "A Brier score is the mean squared gap between a candidate's share of trials and what happened: 1 if it was elected, and 0 if not. The plain prediction's shares are all 1 or 0.";

const totalOf = (
  eras: readonly BacktestEra[],
  field: 'seats' | 'right' | 'rightAsLastEra' | 'newcomers',
): number => eras.reduce((total, era) => total + (era[field] ?? 0), 0);

/** Both figures are of the same eras, so one with no winners before it is left out. */
function headlineOf(all: readonly BacktestEra[]): string {
  const compared = all.filter(({ rightAsLastEra }) => rightAsLastEra !== null);
  const eras = compared.length > 0 ? compared : all;
  const part = (field: 'right' | 'rightAsLastEra'): string =>
    asPercent(totalOf(eras, field) / totalOf(eras, 'seats'));
  const when = eras.length > 1 ? `eras ${eras[0].era} to ${eras[eras.length - 1].era}` : `era ${eras[0].era}`;
  const against = compared.length > 0 ? `; assuming no change got ${part('rightAsLastEra')}` : '';
  return `In ${when}, predictions got ${part('right')} of seats right${against}.`;
}

export function backtestReport(result: Backtest): Report {
  const { eras, outlooks, shares, trials } = result;
  const safe = outlooks.find(({ outlook, candidates }) => outlook === 'safe' && candidates > 0);
  const newcomers = totalOf(eras, 'newcomers');
  return reportOn(result, {
    title: 'Backtest',
    headline: headlineOf(eras),
    facts: [
      safe && {
        label: 'Safe seats kept',
        value: asPercent(safe.elected / safe.candidates),
        note: `${grouped(safe.elected)} of ${grouped(safe.candidates)}`,
      },
      brierFact(result),
    ],
    tables: [
      erasTable(eras),
      trials > 0 &&
        tallyTable('outlooks', 'How each outlook held', 'outlook', outlooks, (row) => outlooks[row].outlook),
      trials > 0 && {
        ...tallyTable('shares', 'By the share of trials won', 'trials won', shares, (row) =>
          bandInWords(shares[row].from, shares.at(row + 1)?.from),
        ),
        shown: 'all',
      },
    ],
    mainTable: 'eras',
    details: [
      METHOD,
      trials > 0 && `Each era had ${counted(trials, 'trial')}. ${TRIALS_METHOD}`,
      trials > 0 && BRIER,
      newcomers > 0 &&
        `${counted(newcomers, 'seat')} went to validators that were not yet candidates. They count as wrong, and have no part in the Brier scores.`,
    ],
  });
}

function brierFact({ brier, brierOfPlain }: Backtest): Fact | null {
  if (brier === null) return null;
  const label = 'Error of the odds';
  const note = `Brier score ${brier.toFixed(4)} against ${brierOfPlain.toFixed(4)}; 0 is perfect`;
  if (brierOfPlain === 0 && brier > 0) return { label, value: 'more than a plain yes or no', note };
  const percent = brier === brierOfPlain ? 0 : Math.round(100 * (brier / brierOfPlain - 1));
  const gap =
    percent === 0 ? 'the same as' : `${grouped(Math.abs(percent))}% ${percent < 0 ? 'less' : 'more'} than`;
  return { label, value: `${gap} a plain yes or no`, note };
}

const erasTable = (eras: readonly BacktestEra[]): Table => ({
  name: 'eras',
  title: 'Seats right',
  columns: [
    ['era', 'count'],
    ['seats', 'count'],
    ['right', 'count'],
    ['as last era', 'count'],
    ['recipe', 'text'],
  ],
  labels: { right: 'predicted', 'as last era': 'no change', recipe: 'recipe that won' },
  rows: () =>
    eras.map((era) => [
      `${era.era}`,
      era.seats,
      era.right,
      era.rightAsLastEra,
      withOrigin(era, howItWasMade(era) ?? 'no recipe found'),
    ]),
  shown: Infinity,
});

const bandInWords = (from: number, to?: number): string =>
  to === undefined ? `${asPercent(from)} or more` : `${asPercent(from)} to under ${asPercent(to)}`;

const tallyTable = (
  name: string,
  title: string,
  heading: string,
  tallies: readonly { candidates: number; elected: number }[],
  labelOf: (row: number) => string,
): Table => ({
  name,
  title,
  columns: [
    [heading, 'text'],
    ['candidates', 'count'],
    ['elected', 'count'],
    ['share elected', 'percent'],
  ],
  rows: () =>
    tallies.map(({ candidates, elected }, row): Cell[] => [
      labelOf(row),
      candidates,
      elected,
      candidates === 0 ? null : elected / candidates,
    ]),
  shown: Infinity,
});
