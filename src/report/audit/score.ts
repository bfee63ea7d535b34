// How the chain's solution scores, against an ordinary run and against the best.
import type { Audit } from '../../analysis/audit/types.js';
import { compareScores } from '../../election/score.js';
import { percent } from '../../messages/words.js';
import { amountsIn } from '../parts/phrases.js';

export function againstOrdinaryInWords({ score, ordinary }: Audit): string[] {
  if (!ordinary) return [];
  const usual = ordinary.score.minimalStake;
  const gain = score.minimalStake - usual;
  if (gain !== 0n) {
    const [gap, side] = gain > 0n ? [gain, 'above'] : [-gain, 'below'];
    return [`Its least support is ${percent(gap, usual)} ${side} that of an ordinary run.`];
  }
  const order = compareScores(score, ordinary.score);
  if (order === 0) return ['It has the score of an ordinary run.'];
  return [
    `Its least support equals that of an ordinary run, and the rest of its score is ${order > 0 ? 'better' : 'worse'}.`,
  ];
}

export function againstBestInWords(audit: Audit): string[] {
  const { bestFound, bound, score, voteFactor } = audit;
  if (bestFound === undefined || bound === undefined) return [];
  const least = score.minimalStake * voteFactor;
  if (bound <= least) return ['No solution has a greater least support.'];
  const ceiling = `${amountsIn(audit)(bound)}, which is ${percent(bound - least, least)} more`;
  return [
    bestFound > least
      ? `A solution was found with ${percent(bestFound - least, least)} more least support, and none can pass ${ceiling}.`
      : `No better solution was found, and none can pass ${ceiling}.`,
  ];
}
