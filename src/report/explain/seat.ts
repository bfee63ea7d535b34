// What becomes of an account's seat, to follow its address.
import type { Explanation } from '../../analysis/explain/explain.js';
import { eraOfLoss } from '../../analysis/state/era-seats.js';
import { whenItStarts } from '../parts/eras.js';
import { inEra } from '../parts/phrases.js';

export function seatLostInWords(account: Explanation): string {
  const loss = eraOfLoss(account.eras);
  return loss ? `loses its seat ${whenItStarts(account, loss.era)}` : `lost its seat${inEra(account)}`;
}

/** One run's result, with what the trials and the other solvers say against it. */
export function seatInWords(account: Explanation): string {
  if (account.role !== 'validator' || !account.odds) return resultInWords(account);
  const { odds, wins, before } = account;
  if (odds.outlook === 'contested')
    return `may ${before?.hadSeat ? 'lose its' : 'win a'} seat${inEra(account)}: it depends on whose solution the chain takes`;
  const against = wins
    ? { likely: ', but the seat is not safe', unlikely: ', but loses it in most trials' }
    : { likely: ', but wins one in most trials', unlikely: '' };
  return (
    resultInWords(account) +
    (odds.outlook === 'likely' || odds.outlook === 'unlikely' ? against[odds.outlook] : '')
  );
}

function resultInWords(account: Explanation): string {
  const { era, eras, basis, before, status } = account;
  const wins = account.role === 'validator' && account.wins;
  const when = inEra(account);
  if (era === null) return wins ? 'wins a seat' : 'does not win a seat';
  if (basis === 'chain')
    return `${eras.at(-1)?.status === 'active' ? 'has' : 'won'} ${wins ? 'a' : 'no'} seat${when}`;
  if (status === 'decided') return `would have ${wins ? 'a' : 'no'} seat${when}, by our run`;
  if (!wins) return before?.hadSeat ? `is set to lose its seat${when}` : `is not set to win a seat${when}`;
  if (!before) return `is set to win a seat${when}`;
  return before.hadSeat
    ? `is set to keep its seat${when}`
    : `has no seat in era ${before.era}, and is set to gain one${when}`;
}
