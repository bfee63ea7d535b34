import type { ValidatorExplanation } from '../../analysis/explain/explain.js';
import { troublesOf, type Trouble } from '../../analysis/explain/worst-first.js';
import type { StakeNeeded } from '../../analysis/seats/stake-needed.js';
import { asPercent, counted, grouped, percent } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { defined, reportOn, type Some } from '../parts/compose.js';
import {
  bestSolverFact,
  seatBySolverInWords,
  solverScoresInWords,
  solversInWords,
} from '../parts/contested.js';
import { eraFacts, settledLoss, whyLostStep } from '../parts/eras.js';
import { oddsInWords, OUTLOOK_TONES, TRIALS_METHOD } from '../parts/odds.js';
import { amountsIn, inPercentWords } from '../parts/phrases.js';
import { needsFact, tieInWords, unseatsFact } from '../parts/stake-needed.js';
import type { Fact, NextStep, Report, Tone } from '../report.js';
import { queueFact, waysInStep, whyLeftOut } from './queue-position.js';
import { riskDetails, riskFact } from './risk.js';
import { seatInWords, seatLostInWords } from './seat.js';

/** The other troubles are doubts. */
const DANGERS: readonly Trouble[] = ['seat-lost', 'slashed', 'offline', 'seat-going'];

export function validatorReport(validator: ValidatorExplanation): Report {
  const { id, wins, backers, risk, needs, tiesWith, isInputKnown, winsUnder, contested } = validator;
  const troubles = troublesOf(validator);
  const [worst, ...others] = troubles.map((trouble) => troubleInWords(trouble, validator));
  const eras = eraFacts(validator);
  const isContested = Boolean(contested?.length);
  const tone: Tone = DANGERS.includes(troubles[0]) ? 'bad' : worst || isContested ? 'doubt' : 'good';
  const isSeatSaid = !worst || troubles.some((each) => each.includes('seat'));
  return reportOn(validator, {
    title: 'Validator',
    headline: `${id} ${worst ?? seatInWords(validator)}.`,
    tone,
    subhead: isSeatSaid || eras.length > 0 ? undefined : `It ${seatInWords(validator)}.`,
    covers: ['input-frozen'],
    warnings: [
      ...others.map((words) => `It ${words}.`),
      isContested && winsUnder && seatBySolverInWords(winsUnder, validator.solvers ?? []),
      (tiesWith && tieInWords(tiesWith, wins)) || null,
      ...otherWarnings(validator),
    ],
    eras,
    facts: [
      outlookFact(validator),
      wins && {
        label: validator.eras.length > 2 ? `Era ${validator.era} support` : 'Support',
        value: amountsIn(validator)(validator.total),
        note: `rank ${validator.rank} of ${validator.seats}`,
      },
      needs && leastNeededFact(validator, needs),
      needs && unseatsFact(needs),
      riskFact(validator),
      winsUnder && !isContested && { label: 'Solvers', value: `all ${solversInWords(validator)} agree` },
      isContested && bestSolverFact(validator),
      ownStakeFact(validator),
      validator.leftOut && queueFact(validator),
      commissionFact(validator),
      pastErasFact(validator),
    ],
    tables: [
      {
        name: 'exits',
        title: 'Any one of these costs the seat by chilling',
        labels: { backer: 'nominates it' },
        columns: [
          ['voter', 'account'],
          ['stake', 'amount'],
          ['backer', 'text'],
        ],
        rows: () =>
          (risk?.exits ?? []).map(({ id, stake }) => [
            id,
            stake,
            backers.some((backer) => backer.id === id) ? 'yes' : 'no',
          ]),
        shown: validator.odds ? 'named' : 'all',
      },
      {
        name: 'backers',
        title: 'Largest nominators',
        columns: [
          ['nominator', 'account'],
          [isInputKnown ? 'stake' : 'active stake', 'amount'],
          ['to this one', 'amount'],
          ['to others', 'amount'],
        ],
        rows: () => backers.map((backer) => [backer.id, backer.stake, backer.given, backer.elsewhere]),
        shown: 5,
      },
    ],
    mainTable: 'backers',
    nextSteps: [nextStepOf(validator), waysInStep(validator)],
    details: [
      validator.trials > 0 && TRIALS_METHOD,
      ...roundDetails(validator),
      ...riskDetails(validator),
      solverScoresInWords(validator),
    ],
  });
}

function troubleInWords(trouble: Trouble, validator: ValidatorExplanation): string {
  const { record, underMinimum, token } = validator;
  const slash = record?.slashes.findLast(({ fraction }) => fraction > 0);
  if (trouble === 'seat-lost') return seatLostInWords(validator);
  if (trouble === 'slashed' && slash)
    return `${slash.isPending ? 'has a pending slash of' : 'was slashed'} ${inPercentWords(slash.fraction)}, for era ${slash.era}`;
  if (trouble === 'offline') return 'was offline when last elected, and earned next to nothing';
  if (trouble === 'low-points') return 'earns few points, so it pays less than others';
  if (trouble === 'under-minimum' && underMinimum)
    return `has less own stake than the minimum of ${describeAmount(underMinimum.minimum, token)}, so its next validate call would fail`;
  return `${seatInWords(validator)}${trouble === 'close-seat' && !validator.odds ? ', but only just' : ''}`;
}

function otherWarnings(validator: ValidatorExplanation): Some<string> {
  const { ourRun, wins, needs, rejection, stake, isInInput, leftOut, countsSelfStake, commission } =
    validator;
  const amount = amountsIn(validator);
  const why = ourRun?.isOutscored ? ", but the chain's solution scores better" : '';
  return [
    ourRun &&
      ourRun.wins !== wins &&
      `Our own run would ${ourRun.wins ? `elect it, with ${amount(ourRun.total)}${why}` : 'not elect it'}.`,
    !isInInput &&
      stake > 0n &&
      leftOut &&
      (countsSelfStake
        ? `Its own stake is counted here, though the chain would leave it out${whyLeftOut(validator)}.`
        : `Its own stake does not count${whyLeftOut(validator)}.`),
    commission === 100 && 'It takes 100% commission, so its nominators earn nothing.',
    Boolean(needs?.amount) &&
      !rejection &&
      needs?.rejection &&
      `With the stake that it needs: ${needs.rejection.message}`,
    Boolean(needs?.amount) &&
      rejection &&
      !needs?.rejection &&
      'With the stake that it needs, the chain would take the result.',
  ];
}

const outlookFact = ({ odds, trials, wins, before }: ValidatorExplanation): Fact | null =>
  odds && {
    label: 'Outlook',
    value: odds.outlook,
    note: oddsInWords(odds, trials),
    tone: wins || before?.hadSeat ? OUTLOOK_TONES[odds.outlook] : 'plain',
  };

/** Beside an outlook, it must not pass for what a safe seat takes. */
function leastNeededFact(validator: ValidatorExplanation, needs: StakeNeeded): Fact {
  const fact = needsFact(validator, needs);
  return validator.trials > 0 && needs.amount ? { ...fact, note: `at the least, ${fact.note}` } : fact;
}

function ownStakeFact(validator: ValidatorExplanation): Fact {
  const { stake, isInputKnown } = validator;
  const value = stake > 0n ? amountsIn(validator)(stake) : 'none';
  return { label: 'Own stake', value, note: stake > 0n || isInputKnown ? undefined : 'that counted' };
}

function commissionFact({ commission, blocked, record, status }: ValidatorExplanation): Fact | false {
  if (commission === null) return blocked && { label: 'Nominations', value: 'blocked' };
  const highest = record?.highestCommission ?? 0;
  const notes = defined([
    status === 'decided' && 'at the freeze',
    highest > commission && `up to ${highest}% lately`,
    blocked && 'blocks new nominations',
  ]);
  return {
    label: 'Commission',
    value: `${commission}%`,
    note: notes.join(', ') || undefined,
    tone: record?.concerns.includes('raised-commission') ? 'doubt' : 'plain',
  };
}

const pastErasFact = ({ record }: ValidatorExplanation): Fact | null =>
  record && {
    label: `Last ${counted(record.eras, 'era')}`,
    value: `a seat in ${grouped(record.erasElected)}`,
    note: record.points === null ? undefined : `${asPercent(record.points)} of average points`,
  };

function nextStepOf(validator: ValidatorExplanation): NextStep | false {
  const { id, era, needs, ourRun, wins, basis, odds } = validator;
  const lostIn = settledLoss(validator);
  if (lostIn !== null && lostIn !== era) return whyLostStep(id, lostIn);
  if (ourRun && ourRun.wins !== wins)
    return { text: 'How the era was elected', command: { name: 'audit', flags: { era: `${era}` } } };
  const isUnsafe = odds !== null && odds.outlook !== 'safe' && wins;
  return (
    basis === 'election' &&
    (isUnsafe || Boolean(needs?.amount)) && {
      text: odds ? 'The stake that makes it safe' : 'The call that elects it',
      command: { name: 'plan stake', subject: id },
    }
  );
}

function roundDetails(validator: ValidatorExplanation): Some<string> {
  const { round, seats, approval, spentElsewhere, backers, isInputKnown, ourRun, total, wins } = validator;
  const amount = amountsIn(validator);
  const nominators = counted(backers.length, 'nominator');
  return [
    round !== null && `It is elected in round ${round} of ${seats}.`,
    isInputKnown
      ? `It is nominated with ${amount(approval)}, by ${nominators} and itself. ${amount(spentElsewhere)} of that (${approval > 0n ? percent(spentElsewhere, approval) : '0%'}) goes to other winners.`
      : `It was backed by ${nominators}. Who else nominated it is not known without the input.`,
    wins &&
      ourRun?.wins &&
      amount(ourRun.total) !== amount(total) &&
      `Our own run would give it ${amount(ourRun.total)}.`,
  ];
}
