// The part of a comparison that is about the accounts which its scenarios change.
import type { Standing } from '../../analysis/simulate/followed-accounts.js';
import type { Simulation } from '../../analysis/simulate/simulate.js';
import { sum } from '../../election/numeric/amounts.js';
import { counted } from '../../messages/words.js';
import { defined } from '../parts/compose.js';
import { asFraction } from '../parts/phrases.js';
import { MEAN_METHOD, rangeInWords, rangeNote, RETURN_ASSUMPTIONS, returnInWords } from '../parts/returns.js';
import type { Cell, Column, Fact, Grid, Table } from '../report.js';

/** `null` where the scenarios change no nominator. */
export function accountsInWords(simulations: readonly Simulation[], names: readonly string[]): string | null {
  const [{ accounts }] = simulations;
  if (accounts.length === 0) return null;
  const active = simulations.filter(
    (each) => !each.rejection && each.accounts.every(({ backs }) => backs.length > 0),
  );
  const who =
    accounts.length === 1 ? `${accounts[0].id} is` : `The ${accounts.length} changed nominators are all`;
  const tally = `${who} active in ${active.length} of ${counted(simulations.length, 'scenario')}`;
  const returnOf = (simulation: Simulation): number => simulation.accounts[0].relativeReturn ?? 0;
  const best = active.toSorted((a, b) => returnOf(b) - returnOf(a)).at(0);
  const rate = best && accounts.length === 1 && returnInWords(best.accounts[0]);
  if (!rate) return `${tally}.`;
  const count = best.accounts[0].overTrials?.count;
  const basis = count ? `, as the mean of ${counted(count, 'trial')}` : '';
  return `${tally}, and earns most with ${names[simulations.indexOf(best)]}: ${rate}${basis}.`;
}

export function returnsInWords([{ accounts, chain }]: readonly Simulation[]): string | null {
  if (!chain) return null;
  if (accounts.every(({ relativeReturn }) => relativeReturn === null))
    return 'There are no past eras here, so returns are not known.';
  return accounts.some(({ overTrials }) => overTrials)
    ? `${MEAN_METHOD} ${RETURN_ASSUMPTIONS}`
    : RETURN_ASSUMPTIONS;
}

/** For one scenario that changes one nominator. */
export function returnFacts({ accounts }: Simulation): Fact[] {
  if (accounts.length !== 1) return [];
  const [after] = accounts;
  const factOf = (label: string, standing: Standing): Fact | false => {
    const value = returnInWords(standing);
    return value !== null && { label, value, note: rangeNote(standing) };
  };
  return defined([
    factOf('Expected return', after),
    isEverActive(after.before) && factOf('Return before', after.before),
  ]);
}

export const isEverActive = ({ backs, overTrials }: Standing): boolean =>
  backs.length > 0 || Boolean(overTrials?.active);

type Line = Standing & { id: string; scenario: string };
type Field = [Column, (line: Line) => Cell];

const RANGE_FIELDS: Field[] = [
  [['low return', 'percent'], ({ returnRange }) => asFraction(returnRange?.low ?? null)],
  [['high return', 'percent'], ({ returnRange }) => asFraction(returnRange?.high ?? null)],
  [['trials', 'count'], ({ overTrials }) => overTrials?.count ?? null],
];

export function accountTables(simulations: readonly Simulation[], names: readonly string[]): Table[] {
  const [{ accounts }] = simulations;
  if (accounts.length === 0) return [];
  const isOne = accounts.length === 1;
  const hasRates = accounts.some(({ expectedReturn }) => expectedReturn !== null);
  const lines = accounts.flatMap(({ id, before }, account): Line[] => [
    ...(isEverActive(before) ? [{ ...before, id, scenario: 'unchanged' }] : []),
    ...simulations.map((each, at) => ({ ...each.accounts[account], scenario: names[at] })),
  ]);
  const hasRanges = lines.some(({ returnRange }) => returnRange);
  const range: Field = [['range', 'text'], rangeInWords];
  const fields = defined<Field>([
    !isOne && [['nominator', 'account'], ({ id }) => id],
    [['scenario', 'text'], ({ scenario }) => scenario],
    [['active', 'amount'], ({ backs }) => sum(backs.map(({ stake }) => stake))],
    hasRates && [['return', 'percent'], ({ expectedReturn }) => asFraction(expectedReturn)],
    hasRanges && range,
    [['winners', 'count'], ({ backs }) => backs.length],
    [['most on', 'account'], ({ backs }) => backs.at(0)?.id ?? null],
  ]);
  const gridOf = (some: readonly Field[]): Grid => ({
    columns: some.map(([column]) => column),
    rows: () => lines.map((line) => some.map(([, cellOf]) => cellOf(line))),
  });
  return [
    {
      name: 'accounts',
      title: 'Where the stake lands',
      labels: { winners: 'validators' },
      ...gridOf(fields),
      csv: gridOf(fields.filter((field) => field !== range)),
      csvExtra: hasRanges ? gridOf(RANGE_FIELDS) : undefined,
      shown: 24,
    },
  ];
}
