// The facts and details of any answer that holds a whole election.
import type { Provenance } from '../../analysis/run/provenance.js';
import type { Concentration } from '../../analysis/summary/concentration.js';
import type { Prediction } from '../../analysis/summary/prediction.js';
import type { Representation } from '../../analysis/summary/representation.js';
import { ascending } from '../../election/numeric/amounts.js';
import { asPercent, counted, grouped, percent } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import type { Fact, NextStep } from '../report.js';
import type { Some } from './compose.js';
import { amountsIn, leastOf, recipeInWords } from './phrases.js';

export function seatsFact({ winners, waiting, voters }: Prediction, seatsBefore?: number): Fact {
  const candidates = voters > 0 ? `for ${counted(winners.length + waiting.length, 'candidate')}` : undefined;
  return {
    label: 'Seats',
    value: grouped(winners.length),
    note: seatsBefore === undefined ? candidates : `was ${grouped(seatsBefore)}`,
  };
}

/** One that misses the floor has a `rejection`, which says by how much. */
function overFloorInWords({ minimumScore, score }: Prediction): string | undefined {
  const floor = minimumScore?.passes ? minimumScore.score.minimalStake : 0n;
  const margin = score.minimalStake - floor;
  // To have more than twice the floor is no news.
  if (floor === 0n || margin > floor) return undefined;
  return `${margin > 0n ? `${percent(margin, floor)} over` : 'exactly'} the chain's minimum`;
}

export function leastSupportFact(result: Prediction): Fact {
  const label = 'Least support';
  if (result.rejection?.code === 'seats-unfilled')
    return { label, value: 'none', note: 'a seat stays empty' };
  return { label, value: amountsIn(result)(leastOf(result)), note: overFloorInWords(result) };
}

/** Of the winners with any support. */
export function medianSupportFact(result: Provenance, totals: readonly bigint[]): Fact | null {
  const sorted = totals.filter((total) => total > 0n).sort(ascending);
  if (sorted.length === 0) return null;
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2n;
  return { label: 'Median support', value: amountsIn(result)(median) };
}

/** What only a flag asks for, and so is wanted at a glance. */
export function requestedFacts({ pjr, certificate, token }: Prediction): Some<Fact> {
  return [
    pjr && pjrFact(pjr),
    certificate && {
      label: 'Best possible',
      value: describeAmount(certificate.bound, token),
      note: `as ${counted(certificate.winners.length, 'winner proves', 'winners prove')}`,
    },
  ];
}

function pjrFact({ applies, suspect, passesWhenBalanced }: Representation): Fact {
  const label = 'PJR test';
  if (!applies) return { label, value: 'does not apply', note: 'with no stake or no seat' };
  if (!suspect) return { label, value: 'passes', note: 'so the winners are proportional' };
  return passesWhenBalanced
    ? { label, value: 'fails', note: 'but passes on max-min weights, so the winners are proportional' }
    : { label, value: 'fails', note: 'on max-min weights too, which is still no proof', tone: 'doubt' };
}

export function tiesInWords({ waiting }: Prediction): string | null {
  const tied = waiting.filter(({ tiesWith }) => tiesWith !== null).length;
  if (tied === 0) return null;
  return `${counted(tied, 'waiting candidate ties', 'waiting candidates tie')} with a winner, and the order of candidates decided.`;
}

export const rescueStep = ({ rejection }: Prediction): NextStep | false =>
  rejection?.code === 'below-minimum-score' && {
    text: 'Another solver may clear MinimumScore',
    command: { name: 'optimize' },
  };

export function methodInWords({ basis, recipe, miner, weights, voters }: Prediction): string | false {
  const method =
    weights === 'chain'
      ? recipeInWords({ ...recipe, miner })
      : `${recipeInWords(recipe).replace(', 0 iterations', '')}, with ${weights} weights`;
  return basis === 'election' && `Method: ${method}, on ${counted(voters, 'voter')}.`;
}

export function electionDetails(result: Prediction, before?: Concentration): Some<string> {
  const { pjr, incentive, rounds, minimumScore, voteFactor } = result;
  const amount = amountsIn(result);
  const ties = rounds?.filter(({ winner, runnerUp }) => winner.score === runnerUp?.score).length ?? 0;
  const floor = (minimumScore?.score.minimalStake ?? 0n) * voteFactor;
  return [
    floor > 0n && `The chain's minimum, MinimumScore, is a least support of ${amount(floor)}.`,
    ...(result.score.sumStake > 0n ? concentrationInWords(result.concentration, before) : []),
    ties > 0 && `${counted(ties, 'round is a tie', 'rounds are ties')}, which the earlier candidate wins.`,
    pjr?.suspect &&
      `The PJR test suspects ${pjr.suspect.id}, whose voters have ${amount(pjr.suspect.slack)} to spare where a seat is worth ${amount(pjr.threshold)}.`,
    incentive &&
      `Incentive scheme, which no chain pays: stake on a winner with up to ${amount(incentive.referenceSupport)} counts ${incentive.factor} times (the weakest ${asPercent(incentive.fraction)}).`,
  ];
}

export const knowsOperators = ({ operators, unidentified }: Concentration): boolean =>
  unidentified < operators;

/** With `before`, how a scenario moves it. */
function concentrationInWords(now: Concentration, before?: Concentration): string[] {
  const was = (figure: 'nominatorsForHalf' | 'operatorsForThird'): string => {
    if (!before) return '';
    const old = before[figure];
    return old === now[figure] ? ' (as before)' : ` (before: ${old === null ? 'under half' : grouped(old)})`;
  };
  const stake =
    now.nominatorsForHalf === null
      ? 'All nominators together supply under half of the stake'
      : `As few as ${counted(now.nominatorsForHalf, 'nominator supplies', 'nominators supply')} half of the stake`;
  const alone =
    now.unidentified > 0
      ? `, if ${counted(now.unidentified, 'winner')} with no identity ${now.unidentified === 1 ? 'stands' : 'each stand'} alone`
      : '';
  return [
    knowsOperators(now)
      ? `As few as ${counted(now.operatorsForThird, 'operator holds', 'operators hold')} a third of the seats${was('operatorsForThird')}${alone}.`
      : 'With no identities, operators are unknown.',
    `${stake}${was('nominatorsForHalf')}.`,
  ];
}
