// What each kind of answer leads with on a page.
import type { Audit } from '../../analysis/audit/types.js';
import type { Explanation } from '../../analysis/explain/explain.js';
import type { NominationPlan } from '../../analysis/plan-nominate/plan-nominate.js';
import type { SpreadPlan } from '../../analysis/plan-spread/plan-spread.js';
import type { StakePlan } from '../../analysis/plan-stake/plan-stake.js';
import type { Simulation } from '../../analysis/simulate/simulate.js';
import type { Prediction } from '../../analysis/summary/prediction.js';
import { ascending } from '../../election/numeric/amounts.js';
import { counted, grouped } from '../../messages/words.js';
import type { Highlights } from '../formats/html-view.js';
import { changeInFull } from '../parts/changes.js';
import { contestInWords } from '../parts/contested.js';
import { movementInWords, whereAndWhen } from '../parts/phrases.js';
import { otherSolversInWords, statusInWords } from '../predict/predict.js';
import type { Table } from '../report.js';
import { leastOf } from '../simulate/simulate.js';
import { erasChart, raceChart, scenariosChart, supportChart } from './charts.js';
import * as figures from './figures.js';

/** More than this many changes would not fit a headline. */
const CHANGES_NAMED = 2;

const MINOR_FINDINGS = /^(?:support-differs|max-min-gap|pjr-passes|recipe-not-found|ordinary-run-no-better)$/;

const without =
  (...names: string[]) =>
  (tables: Table[]): Table[] =>
    tables.filter(({ name }) => !names.includes(name));

export function ofPrediction(prediction: Prediction): Highlights {
  const { entered, left, previousEra, winners, token, rejection, isStuck, warnings } = prediction;
  // The race is read off our own rounds, which say nothing of a set that the chain came by otherwise.
  const isOurs = !warnings.some(({ code }) => code === 'recipe-unknown');
  return {
    context: whereAndWhen(prediction),
    headline: rejection || isStuck ? undefined : outcomeInWords(prediction),
    summary: [
      ...statusInWords(prediction),
      ...contestInWords(prediction),
      ...otherSolversInWords(prediction),
    ],
    figures: figures.predictionFigures(prediction),
    movement: previousEra === null ? undefined : { entered, left },
    charts: [
      ...(isOurs ? raceChart(prediction) : []),
      ...supportChart({ Winners: winners.map(({ total }) => total) }, token),
    ],
    tables: without('changes'),
  };
}

function outcomeInWords({ era, previousEra, entered, left, winners, basis }: Prediction): string {
  const when = era === null ? '' : ` in era ${era}`;
  const some = (count: number, present: string, past: string): string =>
    `${counted(count, 'validator')} ${basis === 'chain' ? past : `${count === 1 ? 'is' : 'are'} set to ${present}`}${when}`;
  if (previousEra === null)
    return era === null
      ? `${counted(winners.length, 'candidate wins', 'candidates win')} a seat.`
      : `${some(winners.length, 'win', 'won')}.`;
  if (entered.length + left.length === 0) return `The same ${some(winners.length, 'win', 'won')}.`;
  return `${some(entered.length, 'enter', 'entered')}, and ${grouped(left.length)} ${basis === 'chain' ? 'left' : 'to leave'}.`;
}

export function ofSimulation(simulation: Simulation): Highlights {
  const { changes, name, entered, left, supports, token, rejection, refused } = simulation;
  const supposed =
    changes.length > 0 && changes.length <= CHANGES_NAMED
      ? `If ${changes.map((change) => changeInFull(change, token)).join(' and ')}`
      : `With ${name ?? counted(changes.length, 'change')}`;
  const outcome = `${supposed}: ${movementInWords(entered, left)}.`;
  const isPlain = !rejection && refused.length === 0;
  const sides = { Before: supports.map(({ before }) => before), After: supports.map(({ after }) => after) };
  return {
    context: whereAndWhen(simulation),
    headline: isPlain ? outcome : undefined,
    summary: rejection && refused.length === 0 ? [outcome] : [],
    figures: figures.simulationFigures(simulation),
    movement: { entered, left },
    charts: [...raceChart(simulation), ...supportChart(sides, token)],
    tables: without('changes', 'moves'),
  };
}

/** The text already leads with what the calls do. */
export const ofCalls = (simulation: Simulation): Highlights => ({
  ...ofSimulation(simulation),
  headline: undefined,
  summary: undefined,
});

export const ofComparison = (simulations: readonly Simulation[]): Highlights => ({
  context: whereAndWhen(simulations[0]),
  charts: [scenariosChart(simulations)],
});

export function ofAudit(audit: Audit): Highlights {
  const { supports, token, withoutRewards, findings, reference, recipe } = audit;
  const seated = supports.filter(({ id }) => !audit.onlyOurs.includes(id));
  const isCompared = reference !== null && supports.some(({ chain, ours }) => chain !== ours);
  const onChain = seated.map(({ chain }) => chain);
  const winners: Table = {
    name: 'winners',
    title: 'Winners, the strongest first',
    columns: [
      ['validator', 'account'],
      ['support', 'amount'],
      ['own', 'amount'],
    ],
    rows: () =>
      seated.toSorted((a, b) => ascending(b.chain, a.chain)).map(({ id, chain, own }) => [id, chain, own]),
    shown: 'all',
  };
  return {
    context: whereAndWhen(audit),
    minor: [
      'Support: least',
      ...findings.flatMap(({ code, message }) => (MINOR_FINDINGS.test(code) ? message : [])),
    ],
    figures: [
      figures.countFigure('Winners', seated.length),
      figures.amountFigure('Least support', leastOf(audit), audit),
      figures.countFigure('Breaches', findings.filter(({ breach }) => breach).length),
      ...(withoutRewards === null
        ? []
        : [figures.countFigure('Nominators left unpaid', withoutRewards, 'though they named a winner')]),
    ],
    charts: [
      ...(recipe?.algorithm === 'seq-phragmen' && recipe.miner !== 'unsigned' ? raceChart(audit) : []),
      ...supportChart(
        isCompared
          ? { 'Our run': supports.map(({ ours }) => ours), 'The chain': onChain }
          : { Winners: onChain },
        token,
      ),
    ],
    tables: (tables) => (isCompared ? tables : [winners, ...without('supports')(tables)]),
  };
}

export const ofAuditRange = (audits: readonly Audit[]): Highlights => ({
  charts: audits.length > 1 ? [erasChart(audits)] : [],
});

export function ofExplanation(explanation: Explanation | readonly Explanation[]): Highlights {
  if (!('role' in explanation)) return { context: whereAndWhen(explanation[0]) };
  return {
    context: whereAndWhen(explanation),
    figures:
      explanation.role === 'validator'
        ? figures.validatorFigures(explanation)
        : figures.nominatorFigures(explanation),
    // What could cost the seat comes before who backs it.
    tables: (tables) => [...without('backers')(tables), ...tables.filter(({ name }) => name === 'backers')],
  };
}

export const ofPlan = (plan: StakePlan | SpreadPlan | NominationPlan): Highlights => ({
  figures:
    'goal' in plan ? figures.nominationFigures(plan) : 'budget' in plan ? figures.spreadFigures(plan) : [],
});
