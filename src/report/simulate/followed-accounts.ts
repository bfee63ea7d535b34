// The part of a comparison that is about the accounts which its scenarios change.
import type { Standing } from '../../analysis/simulate/followed-accounts.js';
import type { Simulation } from '../../analysis/simulate/simulate.js';
import { sum } from '../../election/numeric/amounts.js';
import { counted } from '../../messages/words.js';
import { asFraction } from '../parts/phrases.js';
import { RETURN_ASSUMPTIONS, returnInWords } from '../parts/returns.js';
import type { Cell, Table } from '../report.js';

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
  return rate ? `${tally}, and earns most with ${names[simulations.indexOf(best)]}: ${rate}.` : `${tally}.`;
}

export function returnsInWords([{ accounts, chain }]: readonly Simulation[]): string | null {
  if (!chain) return null;
  return accounts.some(({ relativeReturn }) => relativeReturn !== null)
    ? RETURN_ASSUMPTIONS
    : 'There are no past eras here, so returns are not known.';
}

export function accountTables(simulations: readonly Simulation[], names: readonly string[]): Table[] {
  const [{ accounts }] = simulations;
  if (accounts.length === 0) return [];
  const isOne = accounts.length === 1;
  const hasRates = accounts.some(({ expectedReturn }) => expectedReturn !== null);
  const rowOf = (id: string, scenario: string, { backs, expectedReturn }: Standing): Cell[] => [
    ...(isOne ? [] : [id]),
    scenario,
    sum(backs.map(({ stake }) => stake)),
    ...(hasRates ? [asFraction(expectedReturn)] : []),
    backs.length,
    backs.at(0)?.id ?? null,
  ];
  return [
    {
      name: 'accounts',
      title: 'Where the stake lands',
      labels: { winners: 'validators' },
      columns: [
        ...(isOne ? [] : [['nominator', 'account'] as const]),
        ['scenario', 'text'],
        ['active', 'amount'],
        ...(hasRates ? [['return', 'percent'] as const] : []),
        ['winners', 'count'],
        ['most on', 'account'],
      ],
      rows: () =>
        accounts.flatMap(({ id, before }, account) => [
          ...(before.backs.length > 0 ? [rowOf(id, 'unchanged', before)] : []),
          ...simulations.map((each, at) => rowOf(id, names[at], each.accounts[account])),
        ]),
      shown: 24,
    },
  ];
}
