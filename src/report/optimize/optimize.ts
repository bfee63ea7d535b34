import type { Optimization } from '../../analysis/optimize/optimize.js';
import { counted, percent } from '../../messages/words.js';
import { amountsIn, pjrInWords, recipeInWords, supportInWords, whereAndWhen } from '../parts/phrases.js';
import { extraTables, movementTable, winnersTable, withRejection } from '../predict/predict.js';
import type { Report, Table } from '../report.js';

export function optimizationReport(result: Optimization): Report {
  const { winners, waiting, rejection, rescue, ordinary, pjr } = result;
  const [lead, ...opening] = [...rescueInWords(result), bestInWords(result)];
  return {
    title: result.era === null ? 'The best solution' : `The best solution for era ${result.era}`,
    provenance: withRejection(result),
    lead,
    tone: rescue === 'cleared' ? 'good' : rescue === 'open' ? 'doubt' : rejection ? 'bad' : 'plain',
    lines: [
      ...opening,
      ...(rejection ? [rejection.message] : []),
      ...boundInWords(result),
      seatsInWords(result),
      `${whereAndWhen(result)}: ${counted(winners.length, 'winner')} of ${counted(winners.length + waiting.length, 'candidate')}.`,
      ...supportInWords(
        result,
        winners.map(({ total }) => total),
      ),
      ...(pjr ? [pjrInWords(result, pjr)] : []),
    ],
    tables: [
      {
        ...movementTable({ ...result, entered: ordinary.entered, left: ordinary.left }),
        title: 'Against an ordinary run',
      },
      bySupport(winnersTable(result, 'all')),
      ...extraTables(result),
    ],
    mainTable: 'winners',
  };
}

const bySupport = (table: Table): Table => ({
  ...table,
  title: 'Winners, the strongest first',
  columns: [['rank', 'count'], ...table.columns.slice(1)],
});

function rescueInWords(result: Optimization): string[] {
  const { rescue, minimumScore, voteFactor } = result;
  if (!rescue || !minimumScore) return [];
  const floor = amountsIn(result)(minimumScore.score.minimalStake * voteFactor);
  const answers = {
    cleared: 'but this solution clears it',
    impossible: 'and no solution can clear it',
    open: 'and whether any solution can clear it is still open',
  };
  return [`An ordinary run misses MinimumScore, ${floor}, ${answers[rescue]}.`];
}

function bestInWords(result: Optimization): string {
  const { score, ordinary, voteFactor, isBest } = result;
  if (score.sumStake === 0n) return 'No winner has any support.';
  const amount = (votes: bigint): string => amountsIn(result)(votes * voteFactor);
  const usual = ordinary.score.minimalStake;
  const gain = score.minimalStake - usual;
  const against =
    gain === 0n
      ? 'as in an ordinary run'
      : `${percent(gain > 0n ? gain : -gain, usual)} ${gain > 0n ? 'above' : 'below'} an ordinary run's ${amount(usual)}`;
  const subject = isBest ? 'The best winners have a least support of' : 'The best least support found is';
  return `${subject} ${amount(score.minimalStake)}, ${against}.`;
}

function boundInWords(result: Optimization): string[] {
  const { score, bound, voteFactor, isBest, ended } = result;
  if (score.sumStake === 0n) return [];
  const best = score.minimalStake * voteFactor;
  const limit = `No solution can pass ${amountsIn(result)(bound)}`;
  if (isBest) return [`${limit}.`];
  const advice = ended === 'time' ? ' More --time may narrow the gap.' : '';
  return [`${limit}, which is ${percent(bound - best, best)} more.${advice}`];
}

function seatsInWords({ ordinary, recipe }: Optimization): string {
  const method = recipeInWords(recipe).replace(/, (not )?reduced$/, '');
  return ordinary.entered.length === 0
    ? `An ordinary run (${method}) has the same winners.`
    : `An ordinary run (${method}) fills ${counted(ordinary.entered.length, 'seat')} differently.`;
}
