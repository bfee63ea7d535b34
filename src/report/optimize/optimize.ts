import type { Optimization } from '../../analysis/optimize/optimize.js';
import { counted, percent } from '../../messages/words.js';
import { supportChart } from '../parts/charts.js';
import { reportOn, type Draft } from '../parts/compose.js';
import { electionDetails, leastSupportFact, requestedFacts, seatsFact } from '../parts/election.js';
import { extraTables, movementTable, winnersTable } from '../parts/election-tables.js';
import { amountsIn, leastOf, recipeInWords } from '../parts/phrases.js';
import type { Report, Table } from '../report.js';

export function optimizationReport(result: Optimization): Report {
  const { winners, ordinary, bound, isBest, ended, recipe, token } = result;
  const amount = amountsIn(result);
  const best = leastOf(result);
  const movement = { entered: ordinary.entered, left: ordinary.left };
  return reportOn(result, {
    title: result.era === null ? 'The best solution' : `The best solution for era ${result.era}`,
    headline: bestInWords(result),
    ...rescueOf(result),
    warnings: [
      !isBest &&
        ended === 'time' && {
          text: 'The time ran out, so a better solution may exist.',
          hint: 'More --time may find it.',
        },
    ],
    facts: [
      leastSupportFact(result),
      { label: 'Ordinary run', value: amount(leastOf({ ...result, score: ordinary.score })) },
      best > 0n && {
        label: 'Upper bound',
        value: amount(bound),
        note: isBest ? undefined : `${percent(bound - best, best)} more`,
      },
      seatsFact(result),
      { label: 'Filled differently', value: counted(ordinary.entered.length, 'seat') },
      ...requestedFacts(result),
    ],
    movement,
    charts: () => supportChart({ Winners: winners.map(({ total }) => total) }, token),
    tables: [
      { ...movementTable({ ...result, ...movement }), title: 'Against an ordinary run' },
      bySupport(winnersTable(result, 'all')),
      ...extraTables(result),
    ],
    mainTable: 'winners',
    details: [
      `An ordinary run is ${recipeInWords({ ...recipe, reduce: undefined })}.`,
      'No solution has a least support above the upper bound.',
      ...electionDetails(result),
    ],
  });
}

const bySupport = (table: Table): Table => ({
  ...table,
  title: 'Winners, the strongest first',
  columns: [['rank', 'count'], ...table.columns.slice(1)],
});

/** Where an ordinary run misses the floor, whether any solution clears it is the question. */
function rescueOf(result: Optimization): Partial<Draft> {
  const { rescue, minimumScore, voteFactor } = result;
  if (!rescue || !minimumScore) return {};
  const floor = amountsIn(result)(minimumScore.score.minimalStake * voteFactor);
  const answers = {
    cleared: ['but this solution clears it', 'good'],
    impossible: ['and no solution can clear it', 'bad'],
    open: ['and so does the best solution found so far', 'bad'],
  } as const;
  const [words, tone] = answers[rescue];
  return {
    headline: `An ordinary run misses MinimumScore, ${floor}, ${words}.`,
    tone,
    covers: ['below-minimum-score'],
  };
}

function bestInWords({ score, ordinary, isBest }: Optimization): string {
  if (score.sumStake === 0n) return 'No winner has any support.';
  const usual = ordinary.score.minimalStake;
  const gain = score.minimalStake - usual;
  const subject = isBest ? 'The best winners have' : 'The best winners found have';
  return gain === 0n
    ? `${subject} the same least support as an ordinary run.`
    : `${subject} a least support ${percent(gain > 0n ? gain : -gain, usual)} ${gain > 0n ? 'above' : 'below'} an ordinary run's.`;
}
