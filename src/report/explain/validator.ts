import type { ValidatorExplanation } from '../../analysis/explain/explain.js';
import { stateOf } from '../../analysis/explain/worst-first.js';
import { asPercent, counted, firstFew, listed, percent } from '../../messages/words.js';
import { scoresInWords, seatBySolverInWords } from '../parts/contested.js';
import { amountsIn, whereAndWhen } from '../parts/phrases.js';
import { leadWith, stakeInWords, tenseOf, tieInWords } from '../parts/plan-words.js';
import { CONCERNS } from '../parts/returns.js';
import type { Report } from '../report.js';
import { queueInWords, whyLeftOut } from './queue-position.js';
import { riskInWords, underMinimumInWords } from './risk.js';

export function validatorReport(validator: ValidatorExplanation): Report {
  const { wins, backers, risk, tiesWith, rejection, isInputKnown, winsUnder } = validator;
  return {
    title: 'Validator',
    provenance: validator,
    ...leadWith(
      rejection,
      resultInWords(validator),
      stateOf(validator) === 'wins' && !validator.contested?.length ? 'good' : 'doubt',
    ),
    lines: [
      ...(winsUnder ? [seatBySolverInWords(winsUnder), ...scoresInWords(validator)] : []),
      ...riskInWords(validator),
      ...underMinimumInWords(validator),
      `${whereAndWhen(validator)}.`,
      ...(tiesWith ? [tieInWords(tenseOf(validator), tiesWith, wins)] : []),
      ...ourRunInWords(validator),
      approvalInWords(validator),
      ...selfStakeInWords(validator),
      ...prospectsInWords(validator),
      ...prefsInWords(validator),
      ...recordInWords(validator),
    ],
    tables: [
      {
        name: 'exits',
        title: 'Voters whose exit alone costs the seat',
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
        shown: 5,
      },
      {
        name: 'backers',
        title: 'Largest backers',
        columns: [
          ['nominator', 'account'],
          [isInputKnown ? 'stake' : 'active stake', 'amount'],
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

function resultInWords(validator: ValidatorExplanation): string {
  const { id, wins, round, seats, total, era } = validator;
  const tense = tenseOf(validator);
  if (!wins) return tense(`${id} does not win: it waits.`, `${id} had no seat in era ${era}.`);
  const when = round === null ? '' : `, in round ${round} of ${seats}`;
  return `${id} ${tense('wins', `won a seat in era ${era}`)}${when}, with a support of ${amountsIn(validator)(total)}.`;
}

function ourRunInWords(validator: ValidatorExplanation): string[] {
  const { ourRun, wins, total } = validator;
  const amount = amountsIn(validator);
  if (!ourRun || (ourRun.wins === wins && amount(ourRun.total) === amount(total))) return [];
  const start = 'That is what the chain stored. Our own run, by the usual recipe, would';
  if (!ourRun.wins) return [`${start} not seat it: see audit.`];
  return wins
    ? [`${start} give it ${amount(ourRun.total)}.`]
    : [
        `${start} seat it, with ${amount(ourRun.total)}${ourRun.isOutscored ? ", but the chain's solution scores better, and it takes the best." : ': see audit.'}`,
      ];
}

function approvalInWords(validator: ValidatorExplanation): string {
  const { approval, spentElsewhere, backers, isInputKnown } = validator;
  const nominators = counted(backers.length, 'nominator');
  if (!isInputKnown)
    return `It was backed by ${nominators}. Who else named it is not known without the input.`;
  const [amount, tense] = [amountsIn(validator), tenseOf(validator)];
  const elsewhere =
    spentElsewhere > 0n
      ? `Its backers ${tense('spend', 'spent')} ${amount(spentElsewhere)} of that (${percent(spentElsewhere, approval)}) on other winners.`
      : `None of it ${tense('goes', 'went')} to other winners.`;
  return `Its approval ${tense('is', 'was')} ${amount(approval)}, with ${nominators}. ${elsewhere}`;
}

function selfStakeInWords(validator: ValidatorExplanation): string[] {
  const { stake, isInInput, leftOut, countsSelfStake, isInputKnown } = validator;
  const tense = tenseOf(validator);
  const selfStake = `Its self-stake of ${amountsIn(validator)(stake)}`;
  if (!isInputKnown) return [stake > 0n ? `${selfStake} counted.` : 'No stake of its own counted.'];
  if (isInInput) return [`${selfStake} made the cut.`];
  if (stake === 0n || !leftOut) return [`It ${tense('has', 'had')} no self-stake in the input.`];
  if (countsSelfStake)
    return [`${selfStake} is counted here, though the chain would leave it out${whyLeftOut(validator)}.`];
  return [
    `${selfStake} ${tense('is', 'was')} not in the input${whyLeftOut(validator)}.`,
    ...queueInWords(validator),
  ];
}

function prospectsInWords(validator: ValidatorExplanation): string[] {
  const { needs, rejection, ourRun } = validator;
  if (!needs) return [];
  // The line on our own run has said it.
  if (needs.amount === 0n && ourRun?.wins) return [];
  const words = stakeInWords(validator, needs, 'this validator');
  if (needs.amount && needs.rejection)
    words.push(rejection ? 'The chain would reject that result too.' : needs.rejection.message);
  if (needs.amount && rejection && !needs.rejection) words.push('The chain would take that result.');
  return [words.join(' ')];
}

function prefsInWords({ commission, blocked, status }: ValidatorExplanation): string[] {
  if (commission === null) return blocked ? ['It has blocked new nominations.'] : [];
  const rate = status === 'decided' ? `was ${commission}% at the freeze` : `is ${commission}%`;
  const nothing = commission === 100 ? ', which leaves its nominators nothing' : '';
  return [`Its commission ${rate}${nothing}${blocked ? ', and it has blocked new nominations' : ''}.`];
}

function recordInWords({ record, commission }: ValidatorExplanation): string[] {
  if (!record) return [];
  const { eras, erasElected, points, highestCommission, slashedIn, concern } = record;
  const facts = [
    `It had a seat in ${erasElected} of the last ${counted(eras, 'era')}`,
    ...(points === null ? [] : [`earned ${asPercent(points)} of the average points`]),
    ...(highestCommission > (commission ?? 0) ? [`charged up to ${highestCommission}%`] : []),
    ...(slashedIn.length > 0 ? [`was slashed for era ${firstFew(slashedIn.map(String))}`] : []),
    ...(concern === 'offline' ? [CONCERNS.offline] : []),
  ];
  return [`${listed(facts)}.`];
}
