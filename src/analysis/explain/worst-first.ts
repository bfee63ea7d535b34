import { ascending, least, sum } from '../../election/numeric/amounts.js';
import type { Explanation } from './explain.js';

/** From the worst to the best. */
const STATES = ['loses-seat', 'idle', 'waits', 'at-risk', 'wins', 'active', 'no-stake'] as const;

export type State = (typeof STATES)[number];

export function stateOf(account: Explanation): State {
  const wins = account.role === 'validator' && account.wins;
  if (account.before?.hadSeat && !wins) return 'loses-seat';
  if (account.role !== 'validator') {
    if (account.targets.some(({ status }) => status === 'active')) return 'active';
    return account.stake > 0n || account.today ? 'idle' : 'no-stake';
  }
  if (!wins) return 'waits';
  return account.risk?.exits.length || account.risk?.rival ? 'at-risk' : 'wins';
}

/** A validator's support, or a nominator's active stake. */
export const supportOf = (account: Explanation): bigint =>
  account.role === 'validator' ? account.total : sum(account.targets.map(({ stake }) => stake));

/** Within a state, the lower the worse: the furthest from a seat, the smallest threat, the least support. */
function safetyOf(account: Explanation): bigint {
  if (account.role !== 'validator') return supportOf(account) || -account.stake;
  const { needs, risk, total } = account;
  if (needs) return -(needs.amount ?? 2n ** 128n);
  const threats = [risk?.exits.at(0)?.stake, risk?.rival?.amount].filter((stake) => stake !== undefined);
  return threats.length > 0 ? threats.reduce(least) : total;
}

export const worstFirst = (a: Explanation, b: Explanation): number =>
  STATES.indexOf(stateOf(a)) - STATES.indexOf(stateOf(b)) || ascending(safetyOf(a), safetyOf(b));
