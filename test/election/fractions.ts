// Sequential Phragmén in exact fractions, as the papers define it. A fraction is [numerator, denominator].
import { total } from '../support/elections.js';

const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
const lowest = (n, d) => ((divisor) => [n / divisor, d / divisor])(gcd(n < 0n ? -n : n, d));

export const plus = ([a, b], [c, d]) => lowest(a * d + c * b, b * d);
export const minus = (x, [c, d]) => plus(x, [-c, d]);
export const times = ([a, b], [c, d]) => lowest(a * c, b * d);
export const over = (x, [c, d]) => times(x, [d, c]);
export const floor = ([n, d]) => n / d;

/** Follows a given order of winners, since rounding may settle an exact tie either way. */
export function followRounds({ candidates, voters }, order) {
  const loads = new Map(voters.map(({ id }) => [id, [0n, 1n]]));
  const approversOf = (id) => voters.filter(({ targets }) => targets.includes(id));
  const scoreOf = (id) => {
    const carried = approversOf(id).reduce(
      (sum, voter) => plus(sum, times(loads.get(voter.id), [voter.stake, 1n])),
      [1n, 1n],
    );
    return over(carried, [total(approversOf(id).map(({ stake }) => stake)), 1n]);
  };
  const running = new Set(candidates.filter((id) => approversOf(id).length > 0));
  const rounds = order
    .filter((id) => running.has(id))
    .map((winner) => {
      const score = scoreOf(winner);
      running.delete(winner);
      const rivals = new Map([...running].map((id) => [id, scoreOf(id)]));
      const edges = approversOf(winner).map((voter) => ({ voter, load: minus(score, loads.get(voter.id)) }));
      for (const { voter } of edges) loads.set(voter.id, score);
      return { winner, score, rivals, edges };
    });
  return { rounds, loads };
}
