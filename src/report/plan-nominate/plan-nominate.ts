import type { DropReason, NominationPlan } from '../../analysis/plan-nominate/plan-nominate.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { whereAndWhen } from '../parts/phrases.js';
import {
  asFraction,
  displacing,
  howChecked,
  inPercentWords,
  leadWith,
  payInWords,
} from '../parts/plan-words.js';
import { assumptionsInWords, CONCERNS, returnInWords } from '../parts/returns.js';
import type { Report, Table } from '../report.js';

/** In percent. From here on, the validator gets more of a stake's reward than its owner. */
const DEAR = 50;

const DROP_REASONS: Record<DropReason, string> = {
  ...CONCERNS,
  'not-a-candidate': 'is no candidate',
  'too-dear': 'takes too much',
  'not-listed': 'is not on your list',
  'pays-less': 'passes on less, and could draw the stake',
  outranked: 'makes room for a better',
};

const TITLES = {
  return: 'Targets: those that pay best, and backups',
  weakest: 'Targets: the weakest winners, and a few safe ones',
};

const isUnchanged = ({ account, added, dropped }: NominationPlan): boolean =>
  account !== null && added.length + dropped.length === 0;

export function nominationReport(plan: NominationPlan): Report {
  const { isActive, isInInput, isRefused, survivesDropouts, commission, rejection, goal } = plan;
  const isHeard = isActive && !isRefused;
  const tone = !isHeard ? 'bad' : (commission ?? 0) >= DEAR ? 'doubt' : 'plain';
  return {
    title: 'Nomination plan',
    provenance: plan,
    ...leadWith(rejection, adviceInWords(plan), tone),
    lines: [
      ...(isHeard ? outlookInWords(plan) : []),
      ...(isHeard ? backupsInWords(plan) : []),
      ...limitInWords(plan),
      ...(survivesDropouts > 0
        ? [
            `The stake is active. It still was in a run without ${survivesDropouts} of the targets, starting with those that hold it; no other loss was tried.`,
          ]
        : []),
      ...(goal === 'weakest' && isHeard ? payInWords(plan) : []),
      ...(isHeard && !isUnchanged(plan) ? [displacing(plan.displaces)] : []),
      isInInput && !isRefused ? howChecked(plan) : `${whereAndWhen(plan)}.`,
    ],
    tables: [targetTable(plan), ...(plan.dropped.length > 0 ? [droppedTable(plan)] : [])],
    mainTable: 'targets',
  };
}

function targetTable({ goal, choices, networkRate }: NominationPlan): Table {
  const hasRates = networkRate !== null;
  return {
    name: 'targets',
    title: TITLES[goal],
    columns: [
      ['validator', 'account'],
      ['why', 'text'],
      ['commission', 'percent'],
      ['support', 'amount', 'minor'],
      ['gets', 'amount'],
      ...(hasRates ? [['return', 'percent'] as const] : []),
    ],
    rows: () =>
      choices.map(({ id, reason, commission, support, stake, expectedReturn }) => [
        id,
        reason,
        asFraction(commission),
        support,
        stake || null,
        ...(hasRates ? [asFraction(expectedReturn)] : []),
      ]),
    shown: Infinity,
  };
}

const droppedTable = ({ dropped }: NominationPlan): Table => ({
  name: 'dropped',
  title: 'Dropped from the present list',
  columns: [
    ['validator', 'account'],
    ['why', 'text'],
  ],
  rows: () => dropped.map(({ id, reason }) => [id, DROP_REASONS[reason]]),
  shown: Infinity,
});

function adviceInWords(plan: NominationPlan): string {
  const { account, choices, added, dropped, isActive, isInInput, isRefused, hasRoom, token } = plan;
  const stake = describeAmount(plan.stake, token);
  const targets = `${counted(choices.length, 'validator')} below`;
  if (isRefused)
    return `The chain would refuse ${account} a new list. These are the targets to name once it can.`;
  if (!hasRoom)
    return `The chain takes no new nominator, so a new account could not nominate with ${stake}. These are the targets to name once it does.`;
  if (!isInInput)
    return `${stake} would not get into the election. With enough stake, these are the targets to name.`;
  if (!isActive)
    return `No targets were found that make ${stake} active: it would be idle on the ${targets}.`;
  if (isUnchanged(plan))
    return `Keep the list of ${account}: no change that was tried is worth making for its ${stake}.${commissionInWords(plan)}`;
  const kept = choices.length - added.length;
  const changes =
    kept + dropped.length > 0 ? `: keep ${kept}, add ${added.length} and drop ${dropped.length}` : '';
  const whose = account === null ? stake : `the ${stake} of ${account}`;
  return `Nominate the ${targets} with ${whose}${changes}.${commissionInWords(plan)}`;
}

function outlookInWords(plan: NominationPlan): string[] {
  const { present } = plan;
  const planned = returnInWords(plan);
  const wasIdle = present?.isActive === false;
  if (planned === null) return wasIdle ? ['As things stand the stake is idle, and earns nothing.'] : [];
  const today =
    present && !isUnchanged(plan)
      ? `, against ${wasIdle ? 'nothing' : returnInWords(present)} as things stand`
      : '';
  return [`Where it lands it can expect ${planned}${today}. ${assumptionsInWords(plan.networkRate)}`];
}

/** Beside a dropped target that shows a better return, such a backup would look like a mistake. */
function backupsInWords({ choices, expectedReturn }: NominationPlan): string[] {
  const isLower = choices.some(
    (choice) =>
      choice.reason === 'backup' &&
      choice.stake === 0n &&
      (choice.expectedReturn ?? Infinity) < 0.9 * (expectedReturn ?? 0),
  );
  return isLower
    ? [
        'A backup with a low return has more support, which is also why the election puts none of the stake on it.',
      ]
    : [];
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

function limitInWords({ maxCommission, tooDear, passedOver }: NominationPlan): string[] {
  if (maxCommission === null)
    return ['This source has no commissions, so the choice takes no account of them.'];
  const rate = maxCommission > 99.99999 ? '100%' : `over ${maxCommission}%`;
  const poor = `${counted(passedOver.length, 'candidate')} for slashes, low points or a commission that has been far higher`;
  const dear = `${counted(tooDear.length, 'candidate that takes', 'candidates that take')} ${rate}; --max-commission sets the limit`;
  const parts = [...(passedOver.length > 0 ? [poor] : []), ...(tooDear.length > 0 ? [dear] : [])];
  return parts.length > 0 ? [`It passes over ${parts.join(', and ')}.`] : [];
}
