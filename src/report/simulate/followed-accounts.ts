// The part of a comparison that is about the accounts which its scenarios change.
import type { Standing } from '../../analysis/simulate/followed-accounts.js';
import type { Simulation } from '../../analysis/simulate/simulate.js';
import { sum } from '../../election/numeric/amounts.js';
import { counted } from '../../messages/words.js';
import { asFraction } from '../parts/plan-words.js';
import { assumptionsInWords, returnInWords } from '../parts/returns.js';
import type { Cell, Table } from '../report.js';

/** More scenarios than this make too long a lead, and the table has them all. */
const IN_THE_LEAD = 4;

function standingInWords(standing: Standing): string {
  if (standing.backs.length === 0) return 'is idle';
  const rate = returnInWords(standing);
  return `is active on ${counted(standing.backs.length, 'winner')}${rate === null ? '' : `, for ${rate}`}`;
}

/** `null` where the scenarios change no nominator. */
export function accountsInWords(simulations: readonly Simulation[], names: readonly string[]): string | null {
  const [{ accounts }] = simulations;
  if (accounts.length === 0) return null;
  const [{ id }] = accounts;
  if (accounts.length === 1 && simulations.length <= IN_THE_LEAD) {
    const first = simulations.findIndex(({ rejection }) => !rejection);
    const sentences = simulations.map(({ accounts: [account], rejection }, at) => {
      const fate = `${at === first ? id : 'it'} ${standingInWords(account)}`;
      return `With ${names[at]}, ${rejection ? 'no result stands' : fate}.`;
    });
    return sentences.join(' ');
  }
  const active = simulations.filter(
    (each) => !each.rejection && each.accounts.every(({ backs }) => backs.length > 0),
  );
  const who = accounts.length === 1 ? `${id} is` : `The ${accounts.length} changed nominators are all`;
  return `${who} active in ${active.length} of ${counted(simulations.length, 'scenario')}.`;
}

export function returnsInWords([{ accounts, chain }]: readonly Simulation[]): string[] {
  if (accounts.length === 0 || !chain) return [];
  return [
    accounts.some(({ relativeReturn }) => relativeReturn !== null)
      ? `A return is what the stake can expect where it lands. ${assumptionsInWords(null)}`
      : 'No record of past eras was to hand, so returns are not known.',
  ];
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
