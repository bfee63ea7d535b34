import type { Nomination, NominatorExplanation } from '../../analysis/explain/explain.js';
import { failingTargetOf, troublesOf } from '../../analysis/explain/worst-first.js';
import { isOften, type StakeTally } from '../../analysis/record/stake-return.js';
import { sum } from '../../election/numeric/amounts.js';
import { counted, firstFew, grouped, percent } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { defined, reportOn, type Some } from '../parts/compose.js';
import { eraFacts } from '../parts/eras.js';
import { amountsIn, asFraction, inEra, inPercentWords, tenseOf } from '../parts/phrases.js';
import {
  CONCERN_TAGS,
  CONCERN_TONES,
  CONCERNS,
  COSTLY,
  MEAN_METHOD,
  networkFact,
  rangeNote,
  RETURN_ASSUMPTIONS,
  returnInWords,
  timesInWords,
} from '../parts/returns.js';
import type { Cell, Column, Fact, Report, Table } from '../report.js';
import { queueFact, queueInWords, waysInStep, whyLeftOut } from './queue-position.js';
import { seatInWords, seatLostInWords } from './seat.js';

const STATUSES = {
  active: 'active',
  inactive: 'inactive',
  waiting: 'waiting',
  'not-a-candidate': 'no longer a candidate',
};

const UNPAID = ['earns-nothing', 'often-unpaid'] as const;
const BAD = [...UNPAID, 'failing-validator'] as const;

const activeOf = ({ targets }: NominatorExplanation): Nomination[] =>
  targets.filter(({ status }) => status === 'active');

const commissionOf = ({ overTrials, commission }: NominatorExplanation): number | null =>
  overTrials ? overTrials.commission : commission;

const hasStopped = ({ status, hasChilled }: Nomination): boolean =>
  hasChilled || status === 'not-a-candidate';

export function nominatorReport(nominator: NominatorExplanation): Report {
  const { id, targets, isInInput, isInputKnown, role, status, stake, overTrials } = nominator;
  const commission = commissionOf(nominator);
  const troubles = troublesOf(nominator);
  const isActive = (overTrials?.active ?? activeOf(nominator).length) > 0;
  const isOursActive = Boolean(nominator.ourRun?.active);
  const doubts = defined(validatorWarnings(nominator));
  // One that has chilled is no validator any more, and loses its seat all the same.
  const seat = troubles.includes('seat-lost')
    ? seatLostInWords(nominator)
    : troubles.includes('seat-going') && seatInWords(nominator);
  const isBad = Boolean(seat) || BAD.some((trouble) => troubles.includes(trouble));
  // The headline has room for one thing, and going unpaid comes first.
  const failing = UNPAID.some((trouble) => troubles.includes(trouble))
    ? undefined
    : failingTargetOf(nominator);
  const result =
    (overTrials && trialsInWords(nominator, overTrials, failing)) ?? resultInWords(nominator, failing);
  return reportOn(nominator, {
    title: 'Nominator',
    headline: seat ? `${id} has stopped validating, and ${seat}.` : result,
    subhead: seat && role === 'nominator' ? result : undefined,
    tone: isBad ? 'bad' : isActive && doubts.length === 0 ? 'good' : 'doubt',
    covers: ['input-frozen'],
    warnings: [
      ...validatorWarnings(nominator, failing),
      isOursActive !== isActive && ourRunInWords(nominator),
    ],
    eras: eraFacts(nominator),
    facts: [
      stake > 0n && { label: 'Stake', value: amountsIn(nominator)(stake) },
      isActive && returnFact(nominator),
      isActive && networkFact(nominator.networkRate),
      commission !== null && {
        label: 'Commission',
        value: inPercentWords(commission),
        note: status === 'decided' ? 'at the freeze' : undefined,
      },
      !isInInput && queueFact(nominator),
    ],
    tables: [targetsTable(nominator), incentiveTable(nominator)],
    mainTable: 'targets',
    nextSteps: [
      waysInStep(nominator) ||
        (role === 'nominator' &&
          isInInput &&
          status !== 'decided' && {
            text: 'Look for a better list',
            command: { name: 'plan nominate', flags: { account: id } },
          }),
    ],
    details: [
      !isInputKnown && targets.length > 0 && 'Whom else it nominated is not known without the input.',
      isActive && nominator.relativeReturn !== null && overTrials && MEAN_METHOD,
      isActive && nominator.relativeReturn !== null && RETURN_ASSUMPTIONS,
      ourRunInWords(nominator),
      isInInput && queueInWords(nominator),
    ],
  });
}

/** `null` where the trials only repeat what the one run says, which has the reason too. */
function trialsInWords(
  nominator: NominatorExplanation,
  tally: StakeTally,
  failing: Nomination | undefined,
): string | null {
  const { id, era, commission } = nominator;
  const isPaidInOurRun = activeOf(nominator).length > 0 && commission !== 100;
  const unpaid = `${id} earns nothing in ${timesInWords(tally.count - tally.paid, tally)}`;
  if (tally.paid === 0) return isPaidInOurRun ? `${unpaid}.` : null;
  const rate = returnInWords(nominator);
  const expectation = rate === null ? '' : `, and can expect ${rate}`;
  if (troublesOf(nominator).includes('often-unpaid')) return `${unpaid}${expectation}.`;
  if (failing?.concern)
    return `${id} backs ${failing.id}, which ${CONCERNS[failing.concern]}, in ${timesInWords(failing.timesBacked ?? 0, tally)}.`;
  if (rate === null && isPaidInOurRun) return null;
  return `${id} ${era === null ? 'is' : 'is set to be'} active${inEra(nominator)}${rate === null ? ` in ${timesInWords(tally.active, tally)}` : `, at ${rate}`}.`;
}

function resultInWords(nominator: NominatorExplanation, failing: Nomination | undefined): string {
  const { id, era, stake, isInInput, isInputKnown, targets, commission, cameTooLate, today } = nominator;
  const tense = tenseOf(nominator);
  const active = activeOf(nominator).length;
  const when = inEra(nominator);
  const earnsNothing = `${id} ${tense(era === null ? 'earns' : 'is set to earn', 'gets')} nothing${when}`;
  if (commission === 100)
    return `${earnsNothing}: its stake goes to ${active === 1 ? 'a validator that takes' : 'validators that take'} 100% commission.`;
  if (failing?.concern) return `${id} backs ${failing.id}, which ${CONCERNS[failing.concern]}.`;
  if (active > 0)
    return `${id} ${tense(era === null ? 'is' : 'is set to be', 'is')} active${when}, on ${counted(active, 'validator')}.`;
  if (cameTooLate)
    return `${id} began to ${today?.role === 'validator' ? 'validate' : 'nominate'} too late for era ${era}, and can count from the next election.`;
  if (!isInputKnown) return `${id} had no seat and no active stake${when}.`;
  if (!isInInput)
    return stake > 0n ? `${earnsNothing}${whyLeftOut(nominator)}.` : `${id} has no stake${when}.`;
  return targets.some(({ status }) => status === 'inactive')
    ? `${earnsNothing}: ${tense('this', "the chain's")} solution leaves it out.`
    : `${earnsNothing}: none of its validators has a seat.`;
}

/** The election can move a stake to any of its validators that wins, so each one matters. `said` is in the headline. */
function validatorWarnings(nominator: NominatorExplanation, said?: Nomination): Some<string> {
  const { targets, isInputKnown, basis, overTrials } = nominator;
  const standing = targets.filter((target) => !hasStopped(target));
  const stakeOn = (some: readonly Nomination[]): bigint => sum(some.map(({ stake }) => stake));
  const isInHeadline = nominator.commission === 100 && !overTrials?.paid;
  const costly = isInHeadline ? [] : standing.filter((target) => (target.commission ?? 0) >= COSTLY);
  const share =
    !overTrials && stakeOn(costly) > 0n ? `${percent(stakeOn(costly), stakeOn(targets))} of` : null;
  const backed = costly.filter(({ timesBacked }) => timesBacked);
  const rest = costly.filter((target) => !backed.includes(target));
  const rates = [...new Set(rest.map((target) => target.commission ?? 0))].sort((a, b) => a - b);
  const [takes, gets] = rest.length === 1 ? ['takes', 'gets'] : ['take', 'get'];
  const poor = standing.flatMap((target) =>
    target.concern && target !== said ? `${target.id} ${CONCERNS[target.concern]}.` : [],
  );
  const stopped = targets.length - standing.length;
  const seated = targets.filter(({ status }) => status === 'active' || status === 'inactive').length;
  return [
    ...backed.map(
      ({ id, commission, timesBacked = 0 }) =>
        overTrials &&
        `${id} takes ${commission}% commission, and this stake backs it in ${timesInWords(timesBacked, overTrials)}.`,
    ),
    overTrials &&
      overTrials.paid < overTrials.active &&
      isOften(overTrials.count - overTrials.active, overTrials) &&
      `The stake is idle in ${timesInWords(overTrials.count - overTrials.active, overTrials)}.`,
    rest.length > 0 &&
      `${firstFew(rest.map(({ id }) => id))} ${takes} ${rates.length > 1 ? 'up to ' : ''}${rates.at(-1)}% commission, and ${share ? `${gets} ${share}` : 'could get'} this stake.`,
    ...(poor.length > 2 ? [`${poor.length} of its validators have done poorly: see the notes below.`] : poor),
    stopped > 0 &&
      `${stopped} of its ${counted(targets.length, 'validator')} ${stopped === 1 ? 'has' : 'have'} stopped validating.`,
    isInputKnown &&
      basis === 'election' &&
      seated === 1 &&
      activeOf(nominator).length === 1 &&
      'Only one of its validators has a seat, so the stake depends on that one.',
  ];
}

function ourRunInWords(nominator: NominatorExplanation): string | false {
  const { ourRun } = nominator;
  if (!ourRun || ourRun.active === activeOf(nominator).length) return false;
  return `Our own run would ${ourRun.active > 0 ? `put it on ${counted(ourRun.active, 'validator')}` : 'leave it idle'}.`;
}

function returnFact(nominator: NominatorExplanation): Fact | false {
  const { yearlyPay } = nominator;
  const value = returnInWords(nominator);
  const pay = yearlyPay ? `about ${describeAmount(roughly(yearlyPay), nominator.token)}` : undefined;
  const note = defined([pay, rangeNote(nominator)]).join('; ') || undefined;
  return value !== null && { label: 'Expected return', value, note };
}

/** To three digits, like the rate that it comes from. */
function roughly(planck: bigint): bigint {
  const unit = 10n ** BigInt(Math.max(0, `${planck}`.length - 3));
  return ((planck + unit / 2n) / unit) * unit;
}

function targetsTable({ targets, overTrials }: NominatorExplanation): Table {
  const columns: Column[] = [
    ['validator', 'account'],
    ['status', 'text'],
    ['gets', 'amount'],
    ['support', 'amount', 'minor'],
    ['commission', 'percent'],
  ];
  const rowOf = (target: Nomination): Cell[] => [
    target.id,
    STATUSES[target.status],
    target.stake || null,
    target.support || null,
    asFraction(target.commission),
  ];
  const noteOn = ({ concern, hasChilled }: Nomination): Cell =>
    hasChilled ? 'has stopped' : concern && CONCERN_TAGS[concern];
  // With trials, how often a validator gets the stake says more than what it gets in the one run.
  const gets = columns.findIndex(([heading]) => heading === 'gets');
  const shown = overTrials ? columns.with(gets, ['backed in', 'text']) : columns;
  const shownRowOf = (target: Nomination): Cell[] =>
    overTrials
      ? rowOf(target).with(
          gets,
          target.timesBacked ? `${grouped(target.timesBacked)} of ${grouped(overTrials.count)}` : null,
        )
      : rowOf(target);
  const hasNotes = targets.some(noteOn);
  return {
    name: 'targets',
    title: 'Its validators',
    columns: defined<Column>([...shown, hasNotes && ['notes', 'text']]),
    rows: () => targets.map((target) => [...shownRowOf(target), ...(hasNotes ? [noteOn(target)] : [])]),
    toneAt(row, heading) {
      const { concern, hasChilled } = targets[row];
      if (heading !== 'notes') return undefined;
      return concern ? CONCERN_TONES[concern] : hasChilled ? 'doubt' : undefined;
    },
    csv: { columns, rows: () => targets.map(rowOf) },
    csvExtra: {
      columns: [
        ['notes', 'text'],
        ['trials with the stake', 'count'],
        ['trials', 'count'],
      ],
      rows: () =>
        targets.map((target) => [noteOn(target), target.timesBacked ?? null, overTrials?.count ?? null]),
    },
    shown: 24,
  };
}

const incentiveTable = ({ pay, netPay }: NominatorExplanation): Table => ({
  name: 'incentive',
  title: 'Its share of the pay under the incentive scheme, which no chain pays today',
  columns: [
    ['commission', 'text'],
    ['share', 'percent'],
    ['pro rata', 'percent'],
  ],
  rows: () => [
    ...(pay ? [['before', pay.share, pay.proRataShare]] : []),
    ...(netPay ? [['after', netPay.share, netPay.proRataShare]] : []),
  ],
  shown: 'named',
});
