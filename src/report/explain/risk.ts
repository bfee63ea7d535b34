// What could cost a seat, in the words that one account's report and a list share.
import type { Explanation, ValidatorExplanation } from '../../analysis/explain/explain.js';
import { stateOf } from '../../analysis/explain/worst-first.js';
import type { Risk } from '../../analysis/seats/risk.js';
import { counted, grouped } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import { amountsIn } from '../parts/phrases.js';
import { tenseOf } from '../parts/plan-words.js';

export function seatLostInWords(account: Explanation): string[] {
  const { before, era, basis } = account;
  if (!before || stateOf(account) !== 'loses-seat') return [];
  if (!before.isNow) return [`It won a seat for era ${before.era}, and loses it in era ${era}.`];
  const unless = basis === 'chain' ? '' : 'as things stand ';
  return [`It sits now, in era ${before.era}, and ${unless}will not in era ${era}.`];
}

export function underMinimumInWords(validator: ValidatorExplanation): string[] {
  const { underMinimum, token } = validator;
  if (!underMinimum) return [];
  const [stake, minimum] = [underMinimum.stake, underMinimum.minimum].map((planck) =>
    describeAmount(planck, token),
  );
  return [
    `Its self-stake of ${stake} is under the minimum of ${minimum}. It stays a candidate until it is chilled, but the chain would refuse its next validate call.`,
  ];
}

export function riskInWords(validator: ValidatorExplanation): string[] {
  const { risk } = validator;
  if (!risk) return [];
  const isAll = risk.tried.voters.count === risk.tried.voters.of;
  return [
    exitsInWords(validator, risk),
    rivalInWords(validator, risk),
    `Tried alone: ${votersTried(validator, risk)}${isAll ? '' : backersTried(risk)}.${untriedInWords(validator, risk)}`,
  ];
}

/** To follow the sentence on what was tried. */
export function untriedInWords(context: Explanation, { tried: { voters } }: Risk): string {
  const others =
    voters.count === voters.of ? 'Several moves together' : 'A smaller voter, or several moves together,';
  return tenseOf(context)(` ${others} can cost a seat too.`, '');
}

function exitsInWords(validator: ValidatorExplanation, { exits }: Risk): string {
  const tense = tenseOf(validator);
  if (exits.length === 0)
    return `None of the voters tried ${tense('costs', 'would have cost')} it the seat by chilling.`;
  const [{ id, stake }] = exits;
  const isBacker = validator.backers.some((backer) => backer.id === id);
  const smallest = `${id}, with ${amountsIn(validator)(stake)}${isBacker ? '' : `, which ${tense('does', 'did')} not name it`}`;
  const [loses, chills] = [tense('loses', 'would have lost'), tense('chills', 'had chilled')];
  return exits.length === 1
    ? `It ${loses} its seat if one voter ${chills}: ${smallest}.`
    : `It ${loses} its seat if any one of ${grouped(exits.length)} voters ${chills}. The smallest is ${smallest}.`;
}

function rivalInWords(validator: ValidatorExplanation, { rival, tried: { rivals } }: Risk): string {
  if (rival) {
    const takes = tenseOf(validator)('takes', 'would have taken');
    return `${rival.id} ${takes} its seat with ${describeAmount(rival.amount, validator.token)} from one new nominator. No cheaper rival was found.`;
  }
  if (rivals.of === 0) return 'No candidate waits, so it has no rival.';
  if (rivals.count === 0)
    return 'No rival was tried: no new nominator can name one, or the runs would take too long.';
  const among = rivals.count < rivals.of ? `${grouped(rivals.count)} of the ` : 'the ';
  return `A search of ${among}${counted(rivals.of, 'waiting candidate')} found none that one new nominator could put in its place.`;
}

export function votersTried(context: Explanation, { tried: { voters }, triedDownTo }: Risk): string {
  if (voters.count === voters.of) return `each of the ${counted(voters.of, 'voter')}`;
  const count = voters.count === 1 ? '' : ` ${grouped(voters.count)}`;
  return `the largest${count} of ${grouped(voters.of)} voters, down to ${amountsIn(context)(triedDownTo)} (--exits N for more)`;
}

function backersTried({ tried: { backers } }: Risk): string {
  if (backers.count === 0) return '';
  return backers.count === backers.of
    ? ', and each of its backers'
    : `, and its ${backers.count === 1 ? 'largest backer' : `${backers.count} largest backers`}`;
}
