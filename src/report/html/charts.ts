import type { Audit } from '../../analysis/audit/types.js';
import type { Race } from '../../analysis/last-seats.js';
import type { Prediction } from '../../analysis/predict.js';
import type { Provenance } from '../../analysis/provenance.js';
import type { Simulation } from '../../analysis/simulate.js';
import { ascending } from '../../election/numeric/amounts.js';
import type { Score } from '../../election/types.js';
import { unitOf } from '../../model/amount.js';
import { printable } from '../cells.js';
import type { Labels } from '../labels.js';
import type { ChartSpec, Series } from './chart-spec.js';

const EACH_SIDE_OF_THE_LINE = 6;
const SHORT_LABEL = 14;

/** The charts of one kind of result. */
export class Charts {
  constructor(
    private readonly provenance: Pick<Provenance, 'token' | 'voteFactor'>,
    private readonly labels: Labels,
  ) {}

  ofPrediction(prediction: Prediction): ChartSpec[] {
    return [
      this.supportByRank(prediction.winners, prediction.minimumScore?.score ?? null),
      ...this.race(prediction),
    ];
  }

  ofAudit(audit: Audit): ChartSpec[] {
    const winners = audit.supports
      .filter(({ chain }) => chain > 0n)
      .map(({ id, chain, own }) => ({ id, total: chain, own }));
    const pairs = audit.supports.map(({ id, chain, ours }) => ({ id, first: chain, second: ours }));
    return [
      this.supportByRank(winners, audit.minimumScore),
      ...this.race(audit),
      ...(audit.reference ? [this.pairs('The chain against our run', 'On chain', 'Our run', pairs)] : []),
    ];
  }

  ofSimulation(simulation: Simulation): ChartSpec[] {
    const pairs = simulation.supports.map(({ id, before, after }) => ({ id, first: before, second: after }));
    return [...this.ofPrediction(simulation), this.pairs('Before against after', 'Before', 'After', pairs)];
  }

  ofAuditRange(audits: readonly Audit[]): ChartSpec[] {
    const series = (
      label: string,
      role: Series['role'],
      amountOf: (audit: Audit) => bigint | null | undefined,
    ): Series => this.series(label, role, audits.map(amountOf));
    return [
      this.chart(
        'lines',
        'The eras over time',
        "Each era's least support, beside what it could have been.",
        'Era',
        {
          labels: audits.map(({ era }) => `${era}`),
          details: audits.map(({ era, verdict }) => `Era ${era}: ${verdict}`),
          series: [
            series('Least support', 'main', ({ score, voteFactor }) => score.minimalStake * voteFactor),
            series('Max-min optimum for its winners', 'accent', ({ maxMinOptimum }) => maxMinOptimum),
            series(
              'MinimumScore',
              'limit',
              ({ minimumScore, voteFactor }) => minimumScore && minimumScore.minimalStake * voteFactor,
            ),
          ],
        },
      ),
    ];
  }

  ofComparison(simulations: readonly Simulation[]): ChartSpec[] {
    const [{ before, minimumScore, voteFactor }] = simulations;
    const names = [
      'unchanged',
      ...simulations.map(({ name }, at) => printable(name ?? `scenario ${at + 1}`)),
    ];
    const least = [{ ...before, rejection: null }, ...simulations].map(({ score, rejection }) =>
      score.sumStake > 0n && rejection?.code !== 'seats-unfilled' ? score.minimalStake * voteFactor : 0n,
    );
    return [
      this.chart(
        'stacked',
        'Before against after',
        'The least support with the input unchanged, and in each scenario.',
        'Scenario',
        {
          labels: names,
          details: names,
          series: [
            this.series('Least support', 'main', least),
            ...this.floor(minimumScore?.score ?? null, names.length),
          ],
        },
      ),
    ];
  }

  private supportByRank(
    winners: readonly { id: string; total: bigint; own: bigint }[],
    floor: Score | null,
  ): ChartSpec {
    const ranked = winners.toSorted((a, b) => ascending(b.total, a.total));
    return this.chart(
      'stacked',
      'Support by rank',
      "Each winner's support, from the greatest to the least.",
      'Rank',
      {
        ...this.byRank(ranked),
        series: [
          this.series(
            'Own stake',
            'accent',
            ranked.map(({ own }) => own),
          ),
          this.series(
            'Nominated',
            'main',
            ranked.map(({ total, own }) => total - own),
          ),
          ...this.floor(floor, ranked.length),
        ],
      },
    );
  }

  private race({ lastSeats, waiting }: Race): ChartSpec[] {
    const inside = lastSeats.slice(-EACH_SIDE_OF_THE_LINE);
    const outside = waiting.slice(0, EACH_SIDE_OF_THE_LINE);
    if (outside.length === 0) return [];
    const ids = [...inside, ...outside].map(({ id }) => id);
    const blank = inside.map(() => null);
    const caption =
      'The last winners, then the nearest misses. A candidate whose backers also back other winners needs more approval.';
    return [
      this.chart('stacked-rows', 'The race for the last seats', caption, '', {
        labels: ids.map((id) => this.shortName(id)),
        details: ids.map((id) => this.fullName(id)),
        series: [
          this.series(
            'Approval of a winner',
            'main',
            inside.map(({ approval }) => approval),
          ),
          this.series('Approval of a miss', 'muted', [...blank, ...outside.map(({ approval }) => approval)]),
          this.series('What it lacks', 'accent', [...blank, ...outside.map(({ shortfall }) => shortfall)]),
        ],
      }),
    ];
  }

  private pairs(
    title: string,
    first: string,
    second: string,
    pairs: readonly { id: string; first: bigint; second: bigint }[],
  ): ChartSpec {
    const ranked = pairs.toSorted((a, b) => ascending(b.first, a.first) || ascending(b.second, a.second));
    return this.chart(
      'lines',
      title,
      "Each validator's support on both sides. It is 0 where the validator has no seat.",
      'Rank',
      {
        ...this.byRank(ranked),
        series: [
          this.series(
            first,
            'main',
            ranked.map((pair) => pair.first),
          ),
          this.series(
            second,
            'accent',
            ranked.map((pair) => pair.second),
          ),
        ],
      },
    );
  }

  private chart(
    layout: ChartSpec['layout'],
    title: string,
    caption: string,
    across: string,
    data: Pick<ChartSpec, 'labels' | 'details' | 'series'>,
  ): ChartSpec {
    const series = data.series.filter(({ values }) => values.some((value) => value !== null));
    return {
      layout,
      title,
      caption,
      across,
      unit: printable(unitOf(this.provenance.token)),
      ...data,
      series,
    };
  }

  private byRank(ranked: readonly { id: string }[]): Pick<ChartSpec, 'labels' | 'details'> {
    return { labels: ranked.map((_, at) => `${at + 1}`), details: ranked.map(({ id }) => this.fullName(id)) };
  }

  private floor(floor: Score | null, points: number): Series[] {
    return floor
      ? [
          this.series(
            'MinimumScore',
            'limit',
            Array<bigint>(points).fill(floor.minimalStake * this.provenance.voteFactor),
          ),
        ]
      : [];
  }

  private series(
    label: string,
    role: Series['role'],
    amounts: readonly (bigint | null | undefined)[],
  ): Series {
    const perToken = 10 ** (this.provenance.token?.decimals ?? 0);
    return {
      label,
      role,
      values: amounts.map((planck) => (typeof planck === 'bigint' ? Number(planck) / perToken : null)),
    };
  }

  private fullName(id: string): string {
    return printable(this.labels.alone(id));
  }

  private shortName(id: string): string {
    const characters = [...this.fullName(id)];
    return characters.length <= SHORT_LABEL
      ? characters.join('')
      : `${characters.slice(0, SHORT_LABEL - 5).join('')}…${characters.slice(-4).join('')}`;
  }
}
