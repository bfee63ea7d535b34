import type { Concentration } from '../../analysis/summary/concentration.js';
import type { Prediction } from '../../analysis/summary/prediction.js';
import { counted, grouped } from '../../messages/words.js';
import type { Cell } from '../report.js';

const knowsOperators = ({ operators, unidentified }: Concentration): boolean => unidentified < operators;

export const concentrationCells = (concentration: Concentration): Cell[] => [
  knowsOperators(concentration) ? concentration.operatorsForThird : null,
  concentration.nominatorsForHalf,
];

/** With `before`, how a scenario moves it. */
export function concentrationInWords(
  { concentration: now, score }: Prediction,
  before: Concentration = now,
): string[] {
  if (score.sumStake === 0n) return [];
  const was = (old: number | null, figure: number | null): string =>
    before === now
      ? ''
      : old === figure
        ? ' (as before)'
        : ` (before: ${old === null ? 'under half' : grouped(old)})`;
  const stake =
    now.nominatorsForHalf === null
      ? 'All nominators together supply under half of the stake'
      : `As few as ${counted(now.nominatorsForHalf, 'nominator supplies', 'nominators supply')} half of the stake`;
  const ofStake = `${stake}${was(before.nominatorsForHalf, now.nominatorsForHalf)}.`;
  if (!knowsOperators(now)) return [`${ofStake} With no identities, operators are unknown.`];
  const seats = `As few as ${counted(now.operatorsForThird, 'operator holds', 'operators hold')} a third of the seats`;
  const basis =
    now.unidentified > 0
      ? `, if ${counted(now.unidentified, 'winner')} with no identity ${now.unidentified === 1 ? 'stands' : 'each stand'} alone`
      : '';
  return [`${seats}${was(before.operatorsForThird, now.operatorsForThird)}${basis}. ${ofStake}`];
}
