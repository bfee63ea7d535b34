// What the charts show. A size is a float for drawing, and the text beside it comes from the exact amount.
import type { Audit } from '../../analysis/audit/types.js';
import type { CandidateOdds } from '../../analysis/odds/odds.js';
import type { Provenance } from '../../analysis/run/provenance.js';
import type { Race } from '../../analysis/seats/last-seats.js';
import type { Simulation } from '../../analysis/simulate/simulate.js';
import type { Prediction } from '../../analysis/summary/prediction.js';
import { ascending } from '../../election/numeric/amounts.js';
import { counted, grouped } from '../../messages/words.js';
import { exactAmount, roundedAmount, unitOf } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';
import type { BarChart, Chart, Role } from '../report.js';
import { nearTheLine } from './near-the-line.js';
import { trialsWon } from './odds.js';
import { leastOf } from './phrases.js';

const EACH_SIDE_OF_THE_LINE = 5;

/** In thousandths of the least support. Balancing puts most winners close above it, and a few far off. */
const BAND_EDGES = [1001n, 1010n, 1050n, 1100n, 1250n, 1500n, 1750n, 2000n, 2500n, 3000n, 5000n, 10_000n];

const inTokens = (planck: bigint, token: Token | null): number => Number(exactAmount(planck, token));

export const compact = (tokens: number): string =>
  tokens.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 4 });

export const SPARE_MEANING =
  'Both are stake that nominates that validator alone. A smaller move elsewhere can still cost a seat.';

type RaceWithOdds = Race & Provenance & Pick<Prediction, 'odds' | 'trials'>;

export const raceChart = (race: RaceWithOdds): Chart[] =>
  race.odds ? oddsChart(race, race.odds) : marginsChart(race);

const RACE_TITLE = 'The race for the last seats';

function oddsChart(race: RaceWithOdds, odds: readonly CandidateOdds[]): Chart[] {
  const { trials = 0 } = race;
  const { inside, outside } = nearTheLine(race, odds, EACH_SIDE_OF_THE_LINE);
  if (outside.length === 0) return [];
  const row = ({ id, share, outlook }: CandidateOdds, role: Role): BarChart['rows'][number] => ({
    label: id,
    bars: [
      {
        size: share,
        text: trials === 0 ? outlook : `${grouped(trialsWon(share, trials))}, ${outlook}`,
        role,
      },
    ],
  });
  return [
    {
      kind: 'bars',
      title: RACE_TITLE,
      caption:
        trials === 0
          ? 'The input is frozen, so only the solver can still change a seat.'
          : `How many of ${counted(trials, 'trial')} the least sure winners and the closest others win. Trials are a stress test, and not a probability.`,
      legend: [
        { label: 'Wins in our run', role: 'main' },
        { label: 'Waits', role: 'muted' },
      ],
      isOfAccounts: true,
      rows: [...inside.map((each) => row(each, 'main')), ...outside.map((each) => row(each, 'muted'))],
    },
  ];
}

function marginsChart({ lastSeats, waiting, token }: Race & Provenance): Chart[] {
  const inside = lastSeats
    .flatMap(({ id, spare }) => (typeof spare === 'bigint' ? { id, amount: spare } : []))
    .sort((a, b) => ascending(b.amount, a.amount))
    .slice(-EACH_SIDE_OF_THE_LINE);
  const outside = waiting
    .flatMap(({ id, shortfall, tiesWith }) => (shortfall ? { id, amount: -shortfall, tiesWith } : []))
    .slice(0, EACH_SIDE_OF_THE_LINE);
  if (outside.length === 0) return [];
  const row = (
    { id, amount }: (typeof inside)[number],
    role: Role,
    isTied: boolean,
  ): BarChart['rows'][number] => {
    const text = isTied ? 'tied' : `${amount > 0n ? '+' : ''}${roundedAmount(amount, token)}`;
    return { label: id, bars: [{ size: Number(amount), text, role }] };
  };
  return [
    {
      kind: 'bars',
      title: RACE_TITLE,
      caption: `What the last winners have to spare, and what the closest others lack, in ${unitOf(token)}. ${SPARE_MEANING}`,
      legend: [
        { label: 'Lacks', role: 'muted' },
        { label: 'To spare', role: 'main' },
      ],
      isOfAccounts: true,
      rows: [
        ...inside.map((each) =>
          row(
            each,
            'main',
            outside.some(({ tiesWith }) => tiesWith === each.id),
          ),
        ),
        ...outside.map((each) => row(each, 'muted', each.tiesWith !== null)),
      ],
    },
  ];
}

/** How many winners fall in each band of support, for one set of winners or for two. A band that is empty is left out. */
export function supportChart(sets: Record<string, readonly bigint[]>, token: Token | null): Chart[] {
  const labels = Object.keys(sets);
  const all = Object.values(sets)
    .flat()
    .filter((total) => total > 0n)
    .sort(ascending);
  if (all.length === 0) return [];
  const bandOf = (total: bigint): number =>
    BAND_EDGES.filter((edge) => total * 1000n >= all[0] * edge).length;
  const roleOf = (at: number): Role => (at === labels.length - 1 ? 'main' : 'muted');
  const rows = [...new Set(all.map(bandOf))].map((band) => {
    const inBand = (totals: readonly bigint[]): bigint[] =>
      totals.filter((total) => total > 0n && bandOf(total) === band);
    const members = inBand(all);
    const ends = [members[0], members[members.length - 1]].map((end) => compact(inTokens(end, token)));
    return {
      label: [...new Set(ends)].join(' – '),
      bars: Object.values(sets).flatMap((totals, at) => {
        const size = inBand(totals).length;
        return size > 0 ? { size, text: grouped(size), role: roleOf(at) } : [];
      }),
    };
  });
  return [
    {
      kind: 'bars',
      title:
        labels.length === 1 ? 'How even the support is' : `${labels[0]} against ${labels[1].toLowerCase()}`,
      caption: `The number of winners by support, in ${unitOf(token)}. The bands widen from the least support up.`,
      legend: labels.length === 1 ? [] : labels.map((label, at) => ({ label, role: roleOf(at) })),
      rows,
    },
  ];
}

export function scenariosChart(simulations: readonly Simulation[]): Chart {
  const [first] = simulations;
  const row = (label: string, least: bigint, role: Role): BarChart['rows'][number] => ({
    label,
    bars: [{ size: Number(least), text: roundedAmount(least, first.token), role }],
  });
  const floor = first.minimumScore?.score.minimalStake;
  return {
    kind: 'bars',
    title: 'The least support',
    caption: `In ${unitOf(first.token)}. A seat that stays empty has none.`,
    legend: [],
    rows: [
      row('Unchanged', leastOf({ ...first, score: first.before.score }), 'muted'),
      ...simulations.map((each, at) =>
        row(
          each.name ?? `Scenario ${at + 1}`,
          each.rejection?.code === 'seats-unfilled' ? 0n : leastOf(each),
          'main',
        ),
      ),
      ...(floor ? [row('MinimumScore', floor * first.voteFactor, 'accent')] : []),
    ],
  };
}

export function erasChart(audits: readonly Audit[]): Chart {
  const [{ token }] = audits;
  const series = (amountOf: (audit: Audit) => bigint | null): (number | null)[] =>
    audits.map(amountOf).map((planck) => (planck === null ? null : inTokens(planck, token)));
  return {
    kind: 'lines',
    title: 'The eras over time',
    caption: `Each era's least support, beside what it could have been, in ${unitOf(token)}.`,
    legend: [
      { label: 'The most that its winners could have had', role: 'muted' },
      { label: 'Least support', role: 'main' },
      { label: 'MinimumScore', role: 'accent' },
    ],
    labels: audits.map(({ era }) => `Era ${era}`),
    series: [
      series(({ maxMinOptimum }) => maxMinOptimum),
      series(leastOf),
      series(({ minimumScore, voteFactor }) => minimumScore && minimumScore.minimalStake * voteFactor),
    ],
  };
}
