import type { NominationPlan } from '../../analysis/plan/nominate.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { whereAndWhen } from '../phrases.js';
import type { Report } from '../report.js';
import { asFraction, displacing, howChecked, inPercentWords, leadWith, payInWords } from './words.js';

/** In percent. From here on, the validator gets more of a stake's reward than its owner. */
const DEAR = 50;

export function nominationReport(plan: NominationPlan): Report {
  const { choices, isActive, isInInput, survivesDropouts, commission, rejection } = plan;
  const tone = !isActive ? 'bad' : (commission ?? 0) >= DEAR ? 'doubt' : 'plain';
  return {
    title: 'Nomination plan',
    provenance: plan,
    ...leadWith(rejection, adviceInWords(plan), tone),
    lines: [
      ...limitInWords(plan),
      ...(survivesDropouts > 0
        ? [
            `The stake is active. It still was in a run without ${survivesDropouts} of the targets, starting with those that hold it; no other loss was tried.`,
          ]
        : []),
      ...payInWords(plan),
      ...(isActive ? [displacing(plan.displaces)] : []),
      isInInput ? howChecked(plan) : `${whereAndWhen(plan)}.`,
    ],
    tables: [
      {
        name: 'targets',
        title: 'Targets: the weakest winners, and a few safe ones',
        columns: [
          ['validator', 'account'],
          ['why', 'text'],
          ['commission', 'percent'],
          ['support', 'amount'],
          ['gets', 'amount'],
        ],
        rows: () =>
          choices.map(({ id, reason, commission, support, stake }) => [
            id,
            reason,
            asFraction(commission),
            support,
            stake || null,
          ]),
        shown: Infinity,
      },
    ],
    mainTable: 'targets',
  };
}

function adviceInWords(plan: NominationPlan): string {
  const { choices, isActive, isInInput, hasRoom, token } = plan;
  const stake = describeAmount(plan.stake, token);
  const targets = `${counted(choices.length, 'validator')} below`;
  if (!hasRoom)
    return `The chain takes no new nominator, so a new account could not nominate with ${stake}. These are the targets to name once it does.`;
  if (!isInInput)
    return `${stake} would not get into the election. With enough stake, these are the targets to name.`;
  if (!isActive)
    return `No targets were found that make ${stake} active: it would be idle on the ${targets}.`;
  return `Nominate the ${targets} with ${stake}.${commissionInWords(plan)}`;
}

function commissionInWords({ commission, choices }: NominationPlan): string {
  if (commission === null) return '';
  if (commission === 100) return ' It would earn nothing: it lands where the commission is 100%.';
  const [usual, most] = [commission, Math.max(...choices.map((choice) => choice.commission ?? 0))].map(
    inPercentWords,
  );
  const worst = most === usual ? '' : `, and up to ${most} if another election moves it within the list`;
  return ` At the rates shown it would pay ${usual} in commission${worst}.`;
}

function limitInWords({ maxCommission, tooDear }: NominationPlan): string[] {
  if (maxCommission === null)
    return ['This source has no commissions, so the choice takes no account of them.'];
  if (tooDear.length === 0) return [];
  const rate = maxCommission > 99.99999 ? '100%' : `over ${maxCommission}%`;
  return [
    `It passes over ${counted(tooDear.length, 'candidate that takes', 'candidates that take')} ${rate}; --max-commission sets the limit.`,
  ];
}
