// What could cost a seat, in the words that one account's report and a list share.
import type { ValidatorExplanation } from '../../analysis/explain/explain.js';
import { smallestMoveOf } from '../../analysis/explain/worst-first.js';
import type { Risk } from '../../analysis/seats/risk.js';
import { counted, grouped } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import type { Some } from '../parts/compose.js';
import { amountsIn, tenseOf } from '../parts/phrases.js';
import type { Fact, Warning } from '../report.js';

export function riskFact(validator: ValidatorExplanation): Fact | null {
  if (!validator.risk) return null;
  const move = smallestMoveOf(validator);
  const label = tenseOf(validator)('Unseated by', 'Closest threat');
  if (!move) return { label, value: 'none of the moves tried' };
  const { kind, amount, accounts } = move;
  const who = accounts.length === 1 ? accounts[0] : counted(accounts.length, 'nominator');
  // Less than the very amount may not do it.
  const value = kind === 'chill' ? amountsIn(validator)(amount) : describeAmount(amount, validator.token);
  const isOwn = validator.backers.some(({ id }) => accounts.includes(id));
  const notes = {
    unbond: `if unbonded by ${who}`,
    chill: `if ${who} chills${isOwn ? '' : ', though it is not one of its nominators'}`,
    rival: `if newly staked on ${who}`,
  };
  return { label, value, note: notes[kind] };
}

export function riskDetails(validator: ValidatorExplanation): Some<string | Warning> {
  const { risk, odds, token } = validator;
  if (!risk) return [];
  const { exits, rival, tried } = risk;
  const rivals = `${grouped(tried.rivals.count)} of ${counted(tried.rivals.of, 'waiting candidate')}`;
  return [
    !odds && exits.length > 0 && `${counted(exits.length, 'voter')} could each cost the seat by chilling.`,
    !odds &&
      rival &&
      `${rival.id} would take the seat with ${describeAmount(rival.amount, token)} from one new nominator.`,
    searchInWords(validator, risk),
    `Tried as rivals: ${rivals}.`,
  ];
}

export function searchInWords(
  validator: ValidatorExplanation,
  { tried: { voters, backers }, triedDownTo }: Risk,
): Warning {
  const rest = 'A smaller move that was not tried, or several together, can cost a seat too.';
  if (voters.count === voters.of)
    return { text: `Each of the ${counted(voters.of, 'voter')} was tried alone. ${rest}` };
  const own = backers.count > 0 ? ", and each winner's largest nominators" : '';
  return {
    text: `Tried alone: the largest ${grouped(voters.count)} of ${grouped(voters.of)} voters, down to ${amountsIn(validator)(triedDownTo)}${own}. ${rest}`,
    hint: '--exits N tries more.',
  };
}
