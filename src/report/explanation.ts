import type { Explanation, NominatorExplanation, ValidatorExplanation } from '../analysis/explain/explain.js';
import { counted, grouped, percent } from '../messages/words.js';
import { describeAmount } from '../model/amount.js';
import { amountsIn, LEFT_OUT, whereAndWhen } from './phrases.js';
import { payInWords, stakeInWords } from './plans.js';
import type { Report } from './report.js';

const STATUSES = {
  active: 'active',
  inactive: 'inactive',
  waiting: 'waiting',
  'not-a-candidate': 'no longer a candidate',
};

export function explanationReport(explanation: Explanation): Report {
  return explanation.role === 'validator' ? validatorReport(explanation) : nominatorReport(explanation);
}

function validatorReport(validator: ValidatorExplanation): Report {
  const {
    id,
    wins,
    round,
    seats,
    total,
    approval,
    spentElsewhere,
    backers,
    canLose,
    needs,
    commission,
    blocked,
  } = validator;
  const amount = amountsIn(validator);
  const elsewhere =
    spentElsewhere > 0n
      ? `Its backers spend ${amount(spentElsewhere)} of that (${percent(spentElsewhere, approval)}) on other winners.`
      : 'None of it goes to other winners.';
  const spare =
    canLose === 0n
      ? 'It has nothing to spare: any loss could cost it the seat.'
      : `It could lose ${amount(canLose ?? 0n)} of its approval, its most committed backers leaving first, and keep its seat.`;
  return {
    title: 'Validator',
    provenance: validator,
    lead: wins
      ? `${id} wins, in round ${round} of ${seats}, with a support of ${amount(total)}.`
      : `${id} does not win: it waits.`,
    tone: wins ? 'good' : 'doubt',
    lines: [
      `${whereAndWhen(validator)}.`,
      `Its approval is ${amount(approval)}, with ${counted(backers.length, 'nominator')}. ${elsewhere}`,
      ...selfStakeInWords(validator),
      needs ? stakeInWords(validator, needs, 'this validator').join(' ') : spare,
      ...(commission === null
        ? []
        : [`Its commission is ${commission}%${blocked ? ', and it has blocked new nominations' : ''}.`]),
    ],
    tables: [
      {
        name: 'backers',
        title: 'Largest backers',
        columns: [
          ['nominator', 'account'],
          ['stake', 'amount'],
          ['to this one', 'amount'],
          ['to others', 'amount'],
        ],
        rows: () => backers.map((backer) => [backer.id, backer.stake, backer.given, backer.elsewhere]),
        shown: 8,
      },
    ],
    mainTable: 'backers',
  };
}

function selfStakeInWords(validator: ValidatorExplanation): string[] {
  const { stake, isInInput, leftOut } = validator;
  const selfStake = `Its self-stake of ${amountsIn(validator)(stake)}`;
  if (isInInput) return [`${selfStake} made the cut.`];
  if (stake === 0n || !leftOut) return ['It has no self-stake in the input.'];
  if (validator.countsSelfStake)
    return [`${selfStake} is counted here, though the chain would leave it out: ${LEFT_OUT[leftOut]}.`];
  return [`${selfStake} is not in the input: ${LEFT_OUT[leftOut]}.`, ...queueInWords(validator)];
}

function nominatorReport(nominator: NominatorExplanation): Report {
  const { id, stake, isInInput, leftOut, targets, pay } = nominator;
  const amount = amountsIn(nominator)(stake);
  const tally = Object.entries(STATUSES).flatMap(([status, words]) => {
    const count = targets.filter((target) => target.status === status).length;
    return count > 0 ? `${count} ${words}` : [];
  });
  const active = targets.filter(({ status }) => status === 'active').length;
  const hasWinner = targets.some(({ status }) => status === 'inactive');
  let lead = `${id} is in the election, and its ${amount} backs ${counted(active, 'winner')}.`;
  if (active === 0)
    lead = `${id} is in the input, but its ${amount} earns nothing: ${hasWinner ? 'this solution leaves it out' : 'none of its targets wins'}.`;
  if (!isInInput)
    lead = `${id} is not in the election, so its ${amount} earns nothing${leftOut ? `: ${LEFT_OUT[leftOut]}` : ''}.`;
  return {
    title: 'Nominator',
    provenance: nominator,
    lead,
    tone: active > 0 ? 'good' : 'doubt',
    lines: [
      `${whereAndWhen(nominator)}.`,
      ...queueInWords(nominator),
      ...(targets.length > 0 ? [`It names ${counted(targets.length, 'target')}: ${tally.join(', ')}.`] : []),
      ...(pay ? [payInWords(pay)] : []),
    ],
    tables: [
      {
        name: 'targets',
        title: 'Targets',
        columns: [
          ['validator', 'account'],
          ['status', 'text'],
          ['gets', 'amount'],
          ['support', 'amount'],
        ],
        rows: () =>
          targets.map((target) => [
            target.id,
            STATUSES[target.status],
            target.stake || null,
            target.support || null,
          ]),
        shown: 24,
      },
    ],
    mainTable: 'targets',
  };
}

function queueInWords({ queue, waysIn, leftOut, token }: Explanation): string[] {
  if (leftOut === 'not-in-list')
    return ['Chilling and then nominating or validating again would put it back in the list.'];
  if (!queue) return [];
  const place = `It is number ${grouped(queue.place)} of ${grouped(queue.length)} in the queue, and the cut comes after number ${grouped(queue.cut)}.`;
  if (!waysIn) return [place];
  const { rebag, putInFrontOf, moreStake } = waysIn;
  return [
    place,
    rebag ? 'Its stake belongs in a higher bag: rebag would get it in.' : 'A rebag would not get it in.',
    putInFrontOf
      ? `putInFrontOf ${putInFrontOf}, a lighter voter in its bag, would get it in.`
      : 'putInFrontOf would not get it in: no lighter voter in its bag is in.',
    ...(moreStake === null || rebag
      ? []
      : [`Bonding ${describeAmount(moreStake, token)} more would get it in.`]),
  ];
}
