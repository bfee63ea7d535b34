import type { DropReason, NominationPlan } from '../../analysis/plan-nominate/plan-nominate.js';
import { WORTHWHILE } from '../../analysis/plan-nominate/search.js';
import { isOften } from '../../analysis/record/stake-return.js';
import { asPercent, counted, grouped } from '../../messages/words.js';
import { describeAmount, exactAmount } from '../../model/amount.js';
import { defined, reportOn, type Draft, type Some } from '../parts/compose.js';
import { trialsWon } from '../parts/odds.js';
import { amountsIn, asFraction, inPercentWords } from '../parts/phrases.js';
import { displacesFact, HOW_CHECKED } from '../parts/plans.js';
import {
  CONCERNS,
  COSTLY,
  MEAN_METHOD,
  networkFact,
  rangeNote,
  RETURN_ASSUMPTIONS,
  returnInWords,
  timesInWords,
} from '../parts/returns.js';
import type { Cell, Column, Fact, Grid, Report, Table, Warning } from '../report.js';

const DROP_REASONS: Record<DropReason, string> = {
  ...CONCERNS,
  'not-a-candidate': 'is no candidate',
  'too-dear': 'takes too much',
  'not-listed': 'is not on your list',
  'pays-less': 'passes on less, and could draw the stake',
  outranked: 'makes room for a better',
};

const TITLES = {
  return: 'Validators that pay best, and backups',
  weakest: 'The weakest winners, and a few safe ones',
};

const isUnchanged = ({ account, added, dropped }: NominationPlan): boolean =>
  account !== null && added.length + dropped.length === 0;

export function nominationReport(plan: NominationPlan): Report {
  const isHeard = plan.isActive && !plan.isRefused;
  return reportOn(plan, {
    title: 'Nomination plan',
    tables: [targetTable(plan), plan.dropped.length > 0 && isHeard && droppedTable(plan)],
    mainTable: 'targets',
    details: [...(isHeard ? checkDetails(plan) : []), ...choiceDetails(plan)],
    ...(isHeard ? adviceOf(plan) : obstacleOf(plan)),
  });
}

type Opening = Pick<Draft, 'headline' | 'subhead' | 'tone' | 'warnings' | 'facts' | 'nextSteps' | 'covers'>;

function adviceOf(plan: NominationPlan): Opening {
  const { account, choices, added, dropped, present, overTrials } = plan;
  const commission = overTrials?.commission ?? plan.commission;
  const unpaid = overTrials ? overTrials.count - overTrials.paid : 0;
  const rate = returnInWords(plan);
  const list = choices.length === 1 ? 'this validator' : `these ${choices.length} validators`;
  const most = Math.max(...choices.map((choice) => choice.commission ?? 0));
  const isChanged = !isUnchanged(plan);
  const isCostly = commission !== null && commission >= COSTLY;
  const cost = isCostly ? `, but commission takes ${inPercentWords(commission)} of the reward` : '';
  return {
    headline:
      commission === 100
        ? 'Even the best list found earns nothing: the stake goes where the commission is 100%.'
        : isChanged
          ? `Nominate ${list}${rate === null ? '' : `, to earn about ${rate}`}${cost}.`
          : `Keep the list of ${account}: no change that was tried is worth making${cost}.`,
    subhead: isChanged ? gainInWords(plan) : undefined,
    tone: commission === 100 ? 'bad' : isCostly ? 'doubt' : 'plain',
    warnings: [
      !isCostly && most >= COSTLY && `One of them takes ${most}% commission, and could get this stake.`,
      overTrials &&
        commission !== 100 &&
        isOften(unpaid, overTrials) &&
        `Even with this list, the stake earns nothing in ${timesInWords(unpaid, overTrials)}.`,
    ],
    facts: [
      { label: 'Stake', value: amountsIn(plan)(plan.stake) },
      (!isChanged || overTrials) &&
        rate !== null && { label: 'Expected return', value: rate, note: rangeNote(plan) },
      isChanged && presentFact(plan),
      isChanged &&
        present && {
          label: 'Changes',
          value: `keep ${choices.length - added.length}, add ${added.length}, drop ${dropped.length}`,
        },
      networkFact(plan.networkRate),
      commission !== null && {
        label: 'Commission',
        value: inPercentWords(commission),
        note:
          inPercentWords(most) === inPercentWords(commission)
            ? undefined
            : `up to ${inPercentWords(most)} in this list`,
      },
      isChanged && displacesFact(plan.displaces),
    ],
  };
}

function presentFact({ present }: NominationPlan): Fact | false {
  if (!present) return false;
  if (!(present.overTrials?.active ?? present.isActive))
    return { label: 'Present list', value: 'earns nothing' };
  const value = returnInWords(present);
  return value !== null && { label: 'Present list', value, note: rangeNote(present) };
}

/** Only where there is no gain, since the headline reads as one. */
function gainInWords({ goal, present, relativeReturn: planned }: NominationPlan): string | undefined {
  const now = present?.relativeReturn;
  if (!now || planned === null || planned > WORTHWHILE * now) return undefined;
  const pays = now > WORTHWHILE * planned ? 'pays more' : 'pays about as well';
  const purpose =
    goal === 'return' ? 'to lower the risk, or to meet your conditions' : 'for the incentive scheme';
  return `The present list ${pays}. The change is only ${purpose}.`;
}

/** No list would help, so the answer is what would. */
function obstacleOf(plan: NominationPlan): Opening {
  const { account, isInInput, isRefused, hasRoom, leastStake, token, warnings } = plan;
  const stake = amountsIn(plan)(plan.stake);
  const tone = 'bad';
  if (isRefused) return { tone, headline: `The chain would refuse ${account} a new list.` };
  if (!hasRoom)
    return {
      tone,
      headline: 'The chain takes no new nominators until one leaves.',
      covers: ['too-many-nominators'],
      nextSteps: [POOL],
    };
  if (isInInput) return { tone, headline: `No list was found with which ${stake} would earn anything.` };
  const covers = ['bond-under-minimum', 'misses-the-cut'] as const;
  if (account !== null)
    return {
      tone,
      covers,
      headline: `${account} is not among the election's voters, so no list would make it earn.`,
      nextSteps: [{ text: 'What would get it in', command: { name: 'explain', subject: account } }],
    };
  const isUnderMinimum = warnings.some(({ code }) => code === 'bond-under-minimum');
  return {
    tone,
    covers,
    headline: `${describeAmount(plan.stake, token)} ${isUnderMinimum ? 'is under the minimum bond, so it cannot nominate' : 'would earn nothing: it misses the cut of the voter list'}.`,
    facts: [
      leastStake !== null && {
        label: 'Least stake that earns',
        value: describeAmount(leastStake, token),
        note: 'as things stand',
      },
    ],
    nextSteps: [
      POOL,
      leastStake !== null && {
        text: 'Or plan for enough',
        command: { name: 'plan nominate', flags: { stake: exactAmount(leastStake, token) } },
      },
    ],
  };
}

const POOL = { text: 'Join a nomination pool, which takes any stake from its own minimum up.' };

type Choice = NominationPlan['choices'][number];
type Field = [Column, (choice: Choice) => Cell];

function targetTable({ goal, choices, networkRate, isActive, trials, overTrials }: NominationPlan): Table {
  const gridOf = (fields: Some<Field>): Grid => ({
    columns: defined(fields).map(([column]) => column),
    rows: () => choices.map((choice) => defined(fields).map(([, cellOf]) => cellOf(choice))),
  });
  const about: Field[] = [
    [['validator', 'account'], ({ id }) => id],
    [['why', 'text'], ({ reason }) => reason],
    [['commission', 'percent'], ({ commission }) => asFraction(commission)],
    [['support', 'amount', 'minor'], ({ support }) => support],
  ];
  const gets: Field = [['gets', 'amount'], ({ stake }) => stake || null];
  const rate: Field | false = networkRate !== null && [
    ['return', 'percent'],
    ({ expectedReturn }) => asFraction(expectedReturn),
  ];
  const ofOneRun = gridOf([...about, gets, rate]);
  const table = { name: 'targets', title: TITLES[goal], shown: isActive ? Infinity : ('all' as const) };
  if (!overTrials) return { ...table, ...ofOneRun };
  const won = ({ share = 0 }: Choice): number => trialsWon(share, trials);
  const outOf = (times: number, count: number): string => `${grouped(times)} of ${grouped(count)}`;
  return {
    ...table,
    ...gridOf([
      ...about,
      rate,
      [['trials won', 'text', 'minor'], (choice) => outOf(won(choice), trials)],
      [['backed in', 'text', 'minor'], ({ timesBacked = 0 }) => outOf(timesBacked, overTrials.count)],
    ]),
    csv: ofOneRun,
    csvExtra: gridOf([
      [['trials won', 'count'], won],
      [['trials with the stake', 'count'], ({ timesBacked = 0 }) => timesBacked],
    ]),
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

function checkDetails(plan: NominationPlan): Some<string> {
  const { survivesDropouts, choices, expectedReturn, goal, pay, netPay } = plan;
  const isLow = (choice: Choice): boolean =>
    choice.reason === 'backup' &&
    choice.stake === 0n &&
    !choice.timesBacked &&
    (choice.expectedReturn ?? Infinity) < 0.9 * (expectedReturn ?? 0);
  const scheme = goal === 'weakest' && netPay?.share !== 0 && (netPay ?? pay);
  return [
    plan.relativeReturn !== null && plan.overTrials && MEAN_METHOD,
    plan.relativeReturn !== null && RETURN_ASSUMPTIONS,
    survivesDropouts > 0 &&
      `The stake stays active if ${survivesDropouts} of these validators drop out, starting with those that hold it.`,
    choices.some(isLow) &&
      'A backup with a low return has more support, which is also why the election puts none of the stake on it.',
    scheme &&
      `Under the incentive scheme, which no chain pays today, the stake would get ${asPercent(scheme.share)} of the pay, against ${asPercent(scheme.proRataShare)} pro rata, both ${netPay ? 'after' : 'before'} commission.`,
    HOW_CHECKED,
  ];
}

function choiceDetails({ maxCommission, tooDear, passedOver }: NominationPlan): Some<string | Warning> {
  if (maxCommission === null)
    return ['This source has no commissions, so the choice takes no account of them.'];
  const rate = maxCommission > 99.99999 ? '100%' : `over ${maxCommission}%`;
  return [
    passedOver.length > 0 &&
      `The plan passes over ${counted(passedOver.length, 'candidate')} for slashes, few points or a commission that has been far higher.`,
    tooDear.length > 0 && {
      text: `The plan passes over ${counted(tooDear.length, 'candidate that takes', 'candidates that take')} ${rate} commission.`,
      hint: '--max-commission sets the limit.',
    },
  ];
}
