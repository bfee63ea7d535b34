// The sets of winners that are known without a search, and that a miner could win the election with.
import { electWinners } from '../../election/elect.js';
import { greatest } from '../../election/numeric/amounts.js';
import { resolveMethod } from '../../election/options.js';
import type { Algorithm } from '../../election/types.js';
import type { AccountId } from '../../model/snapshot.js';
import type { PreparedElection } from '../run/prepared-election.js';
import { isAhead, LAST_ERA_LEAD, lastEraAhead, rated } from './last-era.js';

/** In percent of the least support. No miner would win with a set that is further behind the best. */
const OUT_OF_THE_RUNNING = 5;

export interface Contender {
  solver: Algorithm | 'last-era';
  winners: ReadonlySet<AccountId>;
}

/** Sequential Phragmén's is always one, since most miners run it. Sets are compared on their best weights, so as to be alike. */
export function contendersIn(prepared: PreparedElection): Contender[] {
  const { election, method } = prepared;
  const winnersBy = (algorithm: Algorithm): number[] =>
    electWinners(election, resolveMethod({ algorithm }).recipe).filter(
      (winner) => !election.approvals.isZero(winner),
    );
  const usual = rated(election, winnersBy('seq-phragmen'));
  const others = winnersBy('phragmms');
  const phragmms = others.every((winner) => usual.winners.includes(winner)) ? usual : rated(election, others);
  const last = lastEraAhead(prepared, usual);
  const isLastAhead = last !== null && !isAhead(phragmms.leastSupport, last.leastSupport, LAST_ERA_LEAD);
  const best = greatest(usual.leastSupport, last?.leastSupport ?? 0n);
  const hasPhragmms =
    method.recipe.algorithm === 'phragmms' || !isAhead(best, phragmms.leastSupport, OUT_OF_THE_RUNNING);

  const contender = (solver: Contender['solver'], winners: readonly number[]): Contender => ({
    solver,
    winners: new Set(winners.map((winner) => election.candidateIds[winner])),
  });
  return [
    contender('seq-phragmen', usual.winners),
    ...(hasPhragmms ? [contender('phragmms', phragmms.winners)] : []),
    ...(isLastAhead ? [contender('last-era', last.winners)] : []),
  ];
}
