// The few figures that each kind of page leads with.
import type { NominatorExplanation, ValidatorExplanation } from '../../analysis/explain/explain.js';
import type { NominationPlan } from '../../analysis/plan-nominate/plan-nominate.js';
import type { SpreadPlan } from '../../analysis/plan-spread/plan-spread.js';
import type { StakeReturn } from '../../analysis/record/stake-return.js';
import type { Provenance } from '../../analysis/run/provenance.js';
import type { Simulation } from '../../analysis/simulate/simulate.js';
import type { Prediction } from '../../analysis/summary/prediction.js';
import { sum } from '../../election/numeric/amounts.js';
import { asPercent, counted, grouped } from '../../messages/words.js';
import { exactAmount, roundedAmount, unitOf } from '../../model/amount.js';
import { printable } from '../formats/cells.js';
import type { Figure } from '../formats/html-view.js';
import { amountsIn } from '../parts/phrases.js';
import { inPercentWords } from '../parts/plan-words.js';
import { leastOf, stakeOf } from '../simulate/simulate.js';

export const amountFigure = (
  label: string,
  planck: bigint,
  { token }: Provenance,
  note?: string,
): Figure => ({
  label,
  // From ten million up, the decimals would not fit.
  value: roundedAmount(planck, token).replace(/(?<=\d\d,\d{3},\d{3})\.\d+$/, ''),
  unit: printable(unitOf(token)),
  note,
});

export const countFigure = (label: string, count: number, note?: string): Figure => ({
  label,
  value: grouped(count),
  note,
});

export function predictionFigures(prediction: Prediction): Figure[] {
  const { winners, waiting, minimumScore, concentration, voters } = prediction;
  const floor = (minimumScore?.score.minimalStake ?? 0n) * prediction.voteFactor;
  const overFloor = floor > 0n ? `the chain needs ${amountsIn(prediction)(floor)}` : undefined;
  const { nominatorsForHalf } = concentration;
  return [
    countFigure(
      'Winners',
      winners.length,
      voters > 0 ? `of ${counted(winners.length + waiting.length, 'candidate')}` : undefined,
    ),
    amountFigure('Least support', leastOf(prediction), prediction, overFloor),
    amountFigure('Stake in use', sum(winners.map(({ total }) => total)), prediction),
    ...(nominatorsForHalf ? [countFigure('Nominators', nominatorsForHalf, 'supply half of that stake')] : []),
  ];
}

export function simulationFigures(simulation: Simulation): Figure[] {
  const { winners, seats, before, deactivated, rejection } = simulation;
  const [was, now] = [leastOf({ ...simulation, score: before.score }), leastOf(simulation)];
  const amount = amountsIn(simulation);
  return [
    countFigure(
      'Winners',
      winners.length,
      seats === before.seats ? undefined : `of ${counted(seats, 'seat')}, not ${grouped(before.seats)}`,
    ),
    rejection?.code === 'seats-unfilled'
      ? { label: 'Least support', value: 'None', note: 'a seat stays empty' }
      : amountFigure('Least support', now, simulation, was === now ? 'as before' : `before: ${amount(was)}`),
    countFigure(
      'Nominators left idle',
      deactivated.length,
      deactivated.length > 0 ? `with ${amount(stakeOf(deactivated))}` : 'by this change',
    ),
  ];
}

export function validatorFigures(validator: ValidatorExplanation): Figure[] {
  const { wins, total, needs, risk, commission, record, token } = validator;
  const [exit] = risk?.exits ?? [];
  const highest =
    record && record.highestCommission > (commission ?? 0)
      ? `up to ${record.highestCommission}% lately`
      : undefined;
  const points = record?.points == null ? undefined : `${asPercent(record.points)} of average points`;
  return [
    ...(wins ? [amountFigure('Support', total, validator)] : []),
    // Rounded down, it would not be enough.
    ...(needs?.amount
      ? [
          {
            ...amountFigure('It lacks', needs.amount, validator, 'from one new nominator'),
            value: grouped(exactAmount(needs.amount, token)),
          },
        ]
      : []),
    ...(exit ? [amountFigure('Smallest exit found', exit.stake, validator, 'that costs the seat')] : []),
    ...(commission === null ? [] : [{ label: 'Commission', value: `${commission}%`, note: highest }]),
    ...(record
      ? [{ label: 'Eras with a seat', value: `${record.erasElected} of ${record.eras}`, note: points }]
      : []),
  ];
}

function earningFigures({
  expectedReturn,
  commission,
}: StakeReturn & { commission: number | null }): Figure[] {
  return [
    ...(expectedReturn === null
      ? []
      : [{ label: 'Expected return', value: inPercentWords(expectedReturn), note: 'a year, by the record' }]),
    ...(commission === null
      ? []
      : [{ label: 'Commission', value: inPercentWords(commission), note: 'where it lands' }]),
  ];
}

export function nominatorFigures(nominator: NominatorExplanation): Figure[] {
  const { stake, targets } = nominator;
  const active = targets.filter(({ status }) => status === 'active').length;
  return [
    amountFigure('Stake', stake, nominator),
    countFigure('Winners backed', active, `of ${counted(targets.length, 'target')}`),
    ...earningFigures(nominator),
  ];
}

export function nominationFigures(plan: NominationPlan): Figure[] {
  const { stake, targets, account, added, dropped, isRefused } = plan;
  if (isRefused) return [];
  const changes = account === null ? undefined : `${added.length} added, ${dropped.length} dropped`;
  return [
    amountFigure('Stake', stake, plan),
    countFigure('Targets', targets.length, changes),
    ...earningFigures(plan),
  ];
}

export const spreadFigures = (plan: SpreadPlan): Figure[] => [
  countFigure('Listed winners', plan.elected.length, `${plan.baselines.unchanged} without the plan`),
  amountFigure('Stake used', sum(plan.accounts.map(({ stake }) => stake)), plan),
  countFigure('Accounts', plan.accounts.length),
];
