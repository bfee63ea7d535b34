import type { Nomination, NominatorExplanation } from '../../analysis/explain/explain.js';
import { sum } from '../../election/numeric/amounts.js';
import { counted, firstFew, percent } from '../../messages/words.js';
import { amountsIn, whereAndWhen } from '../parts/phrases.js';
import { asFraction, inPercentWords, leadWith, tenseOf } from '../parts/plan-words.js';
import { assumptionsInWords, CONCERNS, returnInWords } from '../parts/returns.js';
import type { Report, Table } from '../report.js';
import { queueInWords, whyLeftOut } from './queue-position.js';

const STATUSES = {
  active: 'active',
  inactive: 'inactive',
  waiting: 'waiting',
  'not-a-candidate': 'no longer a candidate',
};

const activeOf = ({ targets }: NominatorExplanation): Nomination[] =>
  targets.filter(({ status }) => status === 'active');

export function nominatorReport(nominator: NominatorExplanation): Report {
  const { targets, rejection, commission } = nominator;
  const earns = activeOf(nominator).length > 0 && commission !== 100;
  return {
    title: 'Nominator',
    provenance: nominator,
    ...leadWith(rejection, resultInWords(nominator), earns ? 'good' : 'doubt'),
    lines: [
      `${whereAndWhen(nominator)}.`,
      ...ourRunInWords(nominator),
      ...queueInWords(nominator),
      ...targetsInWords(nominator),
      ...commissionInWords(nominator),
      ...outlookInWords(nominator),
      ...concernsInWords(nominator),
    ],
    tables: [
      {
        name: 'targets',
        title: 'Targets',
        columns: [
          ['validator', 'account'],
          ['status', 'text'],
          ['gets', 'amount'],
          ['support', 'amount', 'minor'],
          ['commission', 'percent'],
        ],
        rows: () =>
          targets.map((target) => [
            target.id,
            STATUSES[target.status],
            target.stake || null,
            target.support || null,
            asFraction(target.commission),
          ]),
        shown: 24,
      },
      incentiveTable(nominator),
    ],
    mainTable: 'targets',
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

function resultInWords(nominator: NominatorExplanation): string {
  const { id, era, stake, isInInput, isInputKnown, targets, commission, cameTooLate, today } = nominator;
  const tense = tenseOf(nominator);
  const amount = amountsIn(nominator)(stake);
  const active = activeOf(nominator).length;
  const is = tense('is', 'was');
  const earnsNothing = `${tense('earns', 'earned')} nothing`;
  const election = tense('the election', `the election of era ${era}`);

  if (active > 0) {
    const backs = `${id} ${is} in ${election}, and its ${amount} ${tense('backs', 'backed')} ${counted(active, 'winner')}`;
    return commission === 100
      ? `${backs}, but ${earnsNothing}: ${active === 1 ? 'that one' : 'each'} ${tense('takes', 'took')} 100% commission.`
      : `${backs}.`;
  }
  if (cameTooLate) {
    const deed = today?.role === 'validator' ? 'validate' : 'nominate';
    return `${id} came too late for era ${era}: it began to ${deed} after the freeze, and can count from the next election.`;
  }
  if (!isInputKnown)
    return `${id} is in none of the exposures of era ${era}, so it had no seat and earned nothing.`;
  if (!isInInput)
    return `${id} ${is} not in ${election}, so ${stake > 0n ? `its ${amount}` : 'it'} ${earnsNothing}${whyLeftOut(nominator)}.`;
  const why = targets.some(({ status }) => status === 'inactive')
    ? tense('this solution leaves it out', 'the solution that the chain took left it out')
    : `none of its targets ${tense('wins', 'won')}`;
  return `${id} ${is} in the input${tense('', ` of era ${era}`)}, but its ${amount} ${earnsNothing}: ${why}.`;
}

function ourRunInWords(nominator: NominatorExplanation): string[] {
  const { ourRun } = nominator;
  if (!ourRun || ourRun.active === activeOf(nominator).length) return [];
  const fate = ourRun.active > 0 ? `put it on ${counted(ourRun.active, 'winner')}` : 'leave it idle';
  return [`That is what the chain stored. Our own run, by the usual recipe, would ${fate}.`];
}

function targetsInWords(nominator: NominatorExplanation): string[] {
  const { targets, isInputKnown } = nominator;
  if (targets.length === 0) return [];
  if (!isInputKnown) return ['Whom else it named is not known without the input.'];
  const tally = Object.entries(STATUSES).flatMap(([status, words]) => {
    const count = targets.filter((target) => target.status === status).length;
    return count > 0 ? `${count} ${words}` : [];
  });
  const chilled = targets.flatMap(({ id, hasChilled }) => (hasChilled ? id : []));
  return [
    `It ${tenseOf(nominator)('names', 'named')} ${counted(targets.length, 'target')}: ${tally.join(', ')}.`,
    ...(chilled.length > 0
      ? [
          `${counted(chilled.length, 'target has', 'targets have')} chilled since the freeze: ${firstFew(chilled)}.`,
        ]
      : []),
  ];
}

function commissionInWords(nominator: NominatorExplanation): string[] {
  const { commission, status } = nominator;
  if (commission === null || commission === 100) return [];
  const tense = tenseOf(nominator);
  const active = activeOf(nominator);
  const stakeOn = (targets: readonly Nomination[]): bigint => sum(targets.map(({ stake }) => stake));
  const unpaid = stakeOn(active.filter((target) => target.commission === 100));
  const rates = status === 'decided' ? ', at the rates of the freeze' : '';
  const average = `It ${tense('pays', 'paid')} ${inPercentWords(commission)} in commission${active.length > 1 ? ' on average' : ''}${rates}.`;
  if (unpaid === 0n) return [average];
  return [
    `${average} ${amountsIn(nominator)(unpaid)} of it (${percent(unpaid, stakeOn(active))}) ${tense('sits with validators that take 100%, and earns', 'sat with validators that took 100%, and earned')} nothing.`,
  ];
}

function outlookInWords(nominator: NominatorExplanation): string[] {
  const { yearlyPay, networkRate, commission } = nominator;
  const rate = returnInWords(nominator);
  if (rate === null || commission === 100 || activeOf(nominator).length === 0) return [];
  const pay = yearlyPay === null ? '' : `, or about ${amountsIn(nominator)(roughly(yearlyPay))}`;
  return [`Placed like this it can expect ${rate}${pay}. ${assumptionsInWords(networkRate)}`];
}

/** To three digits, like the rate that it comes from. */
function roughly(planck: bigint): bigint {
  const unit = 10n ** BigInt(Math.max(0, `${planck}`.length - 3));
  return ((planck + unit / 2n) / unit) * unit;
}

function concernsInWords({ targets }: NominatorExplanation): string[] {
  const poor = targets.flatMap(({ id, status, concern }) =>
    concern && status !== 'not-a-candidate' ? `${id} ${CONCERNS[concern]}` : [],
  );
  if (poor.length === 0) return [];
  return [
    `${counted(poor.length, 'target has', 'targets have')} a poor record: ${firstFew(poor)}. plan nominate --account gives a new list.`,
  ];
}
