import type { Nomination, NominatorExplanation } from '../../analysis/explain/explain.js';
import { troublesOf } from '../../analysis/explain/worst-first.js';
import { sum } from '../../election/numeric/amounts.js';
import { counted, firstFew, percent } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { defined, reportOn, type Some } from '../parts/compose.js';
import { eraFacts } from '../parts/eras.js';
import { amountsIn, asFraction, inEra, inPercentWords, tenseOf } from '../parts/phrases.js';
import {
  CONCERN_TAGS,
  CONCERN_TONES,
  CONCERNS,
  COSTLY,
  networkFact,
  RETURN_ASSUMPTIONS,
  returnInWords,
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

const activeOf = ({ targets }: NominatorExplanation): Nomination[] =>
  targets.filter(({ status }) => status === 'active');

const hasStopped = ({ status, hasChilled }: Nomination): boolean =>
  hasChilled || status === 'not-a-candidate';

export function nominatorReport(nominator: NominatorExplanation): Report {
  const { id, targets, isInInput, isInputKnown, role, status, commission, stake } = nominator;
  const troubles = troublesOf(nominator);
  const isActive = activeOf(nominator).length > 0;
  const isOursActive = Boolean(nominator.ourRun?.active);
  const doubts = defined(validatorWarnings(nominator));
  // One that has chilled is no validator any more, and loses its seat all the same.
  const seat = troubles.includes('seat-lost')
    ? seatLostInWords(nominator)
    : troubles.includes('seat-going') && seatInWords(nominator);
  const isBad = Boolean(seat) || troubles.includes('earns-nothing') || troubles.includes('failing-validator');
  const failing = activeOf(nominator).find(({ concern }) => concern && concern !== 'raised-commission');
  const result = resultInWords(nominator, failing);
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
      isActive && nominator.relativeReturn !== null && RETURN_ASSUMPTIONS,
      ourRunInWords(nominator),
      isInInput && queueInWords(nominator),
    ],
  });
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
  const { targets, commission, isInputKnown, basis } = nominator;
  const standing = targets.filter((target) => !hasStopped(target));
  const stakeOn = (some: readonly Nomination[]): bigint => sum(some.map(({ stake }) => stake));
  const costly = commission === 100 ? [] : standing.filter((target) => (target.commission ?? 0) >= COSTLY);
  const rates = [...new Set(costly.map((target) => target.commission ?? 0))].sort((a, b) => a - b);
  const share = stakeOn(costly) > 0n ? `${percent(stakeOn(costly), stakeOn(targets))} of` : null;
  const [takes, gets] = costly.length === 1 ? ['takes', 'gets'] : ['take', 'get'];
  const poor = standing.flatMap((target) =>
    target.concern && target !== said ? `${target.id} ${CONCERNS[target.concern]}.` : [],
  );
  const stopped = targets.length - standing.length;
  const seated = targets.filter(({ status }) => status === 'active' || status === 'inactive').length;
  return [
    costly.length > 0 &&
      `${firstFew(costly.map(({ id }) => id))} ${takes} ${rates.length > 1 ? 'up to ' : ''}${rates.at(-1)}% commission, and ${share ? `${gets} ${share}` : 'could get'} this stake.`,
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
  const note = yearlyPay ? `about ${describeAmount(roughly(yearlyPay), nominator.token)}` : undefined;
  return value !== null && { label: 'Expected return', value, note };
}

/** To three digits, like the rate that it comes from. */
function roughly(planck: bigint): bigint {
  const unit = 10n ** BigInt(Math.max(0, `${planck}`.length - 3));
  return ((planck + unit / 2n) / unit) * unit;
}

function targetsTable({ targets }: NominatorExplanation): Table {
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
  const hasNotes = targets.some(noteOn);
  return {
    name: 'targets',
    title: 'Its validators',
    columns: hasNotes ? [...columns, ['notes', 'text']] : columns,
    rows: () => targets.map((target) => [...rowOf(target), ...(hasNotes ? [noteOn(target)] : [])]),
    toneAt(row, heading) {
      const { concern, hasChilled } = targets[row];
      if (heading !== 'notes') return undefined;
      return concern ? CONCERN_TONES[concern] : hasChilled ? 'doubt' : undefined;
    },
    csv: { columns, rows: () => targets.map(rowOf) },
    csvExtra: { columns: [['notes', 'text']], rows: () => targets.map((target) => [noteOn(target)]) },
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
