// Holds the best so far outside the search, so that the search can be ended at any moment, or fail.
import { ascending, greatest, least, sum } from '../../election/numeric/amounts.js';
import type { IndexedElection } from '../../election/numeric/indexed.js';
import { hasEdge } from '../../election/score.js';
import type { Winner } from '../../election/types.js';
import { raiseLeastSupport } from '../../election/weights/max-min.js';
import { messageOf } from '../../messages/errors.js';
import { describeRoughly } from '../../model/amount.js';
import { run, type PreparedElection } from '../run/prepared-election.js';
import { keepsBackerLimits } from './backer-limits.js';
import { lastEraWinners } from './last-era.js';
import { assertFeasible } from './self-check.js';
import { backedCandidates, compareSolutions, rulesOf, solutionOf } from './solution.js';
import { isClosed, type Discovery, type OptimizeSettings, type Optimum, type Searcher } from './types.js';

const PROGRESS_MS = 500;

export async function findOptimum(
  prepared: PreparedElection,
  { seconds, signal, onProgress }: OptimizeSettings,
  searcher: Searcher,
): Promise<Optimum> {
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const { snapshot, election, method } = prepared;
  const rules = rulesOf(prepared);
  const ordinary = run({ ...prepared, method: { ...method, weights: 'chain' } });
  const { start, allocation, certificate } = bestKnown(prepared, ordinary.winners);

  let best = solutionOf(start, allocation, rules);
  let reached = certificate.bound;
  let { isTrimmed } = best;
  let bound = plainBound(election, start.length);
  const hear = (news: Discovery): void => {
    if ('bound' in news) bound = least(bound, news.bound);
    else if ('reached' in news) ({ reached, isTrimmed } = news);
    else if (compareSolutions(news.solution, best) > 0) best = news.solution;
  };
  if (keepsBackerLimits(election, ordinary.winners, rules))
    hear({ solution: { ...ordinary, isReduced: ordinary.recipe.reduce } });

  const amount = (votes: bigint): string =>
    describeRoughly(votes * snapshot.limits.voteFactor, snapshot.token);
  const showProgress = (): void =>
    onProgress?.({
      task: `Best ${amount(best.score.minimalStake)}, bound ${amount(bound)}. Seconds`,
      done: Math.min(Math.floor(elapsed()), Math.ceil(seconds)),
      total: Math.ceil(seconds),
    });

  let end: Pick<Optimum, 'ended' | 'failure'> = { ended: 'finished' };
  const stopper = new AbortController();
  const stop = (ended: Optimum['ended']): void => {
    if (!stopper.signal.aborted) end = { ended };
    stopper.abort();
  };
  const interrupt = (): void => stop('interrupted');
  const left = seconds - elapsed();
  if (signal?.aborted) interrupt();
  if (left <= 0) stop('time');
  if (start.length > 0 && !stopper.signal.aborted) {
    const deadline = setTimeout(stop, left * 1000, 'time');
    const ticker = setInterval(showProgress, PROGRESS_MS);
    signal?.addEventListener('abort', interrupt);
    showProgress();
    const { seats, candidateIds: candidates, voters } = election;
    try {
      await searcher(
        { election: { seats, candidates, voters }, rules, start, bound, seconds: left },
        hear,
        stopper.signal,
      );
    } catch (error) {
      end = { ended: 'failed', failure: messageOf(error) };
    } finally {
      clearTimeout(deadline);
      clearInterval(ticker);
      signal?.removeEventListener('abort', interrupt);
    }
  }

  if (reached > bound) {
    bound = plainBound(election, start.length);
    end = { ended: 'failed', failure: 'it ruled out a support that was then reached' };
  }

  const { winners, score, isReduced } = best;
  assertFeasible(prepared, winners);
  return {
    result: {
      winners: winners.toSorted((a, b) => ascending(b.total, a.total)),
      score,
      recipe: { ...ordinary.recipe, reduce: isReduced },
    },
    // Where a few planck cannot reach every winner, the score is that of the winners that they do reach.
    bound: winners.some(hasEdge) ? greatest(bound, score.minimalStake) : bound,
    isBest: isClosed(isTrimmed ? score.minimalStake : reached, bound),
    ...end,
  };
}

type Start = { start: readonly number[] } & ReturnType<typeof raiseLeastSupport>;

/** The chain's miner may have done better than an ordinary run, in the last era or in a decided one. */
function bestKnown(prepared: PreparedElection, ordinary: readonly Winner[]): Start {
  const { snapshot, election } = prepared;
  const weigh = (start: readonly number[]): Start => ({ start, ...raiseLeastSupport(election, start, 0) });
  const known = [ordinary, ...(snapshot.outcome ? [snapshot.outcome.exposures] : [])].map((winners) =>
    weigh(startOf(election, new Set(winners.map(({ id }) => id)))),
  );
  const last = lastEraWinners(prepared, {
    winners: known[0].start,
    leastSupport: known[0].certificate.bound,
  });
  if (last) known.push(weigh(last.winners));
  return known.sort((a, b) => ascending(b.certificate.bound, a.certificate.bound))[0];
}

/** As many backed candidates as there are seats for, `winners` first. */
function startOf(election: IndexedElection, winners: ReadonlySet<string>): number[] {
  const wins = (candidate: number): number => Number(winners.has(election.candidateIds[candidate]));
  return backedCandidates(election)
    .sort((a, b) => wins(b) - wins(a))
    .slice(0, election.seats);
}

/** The weakest winner has no more than its approval, nor than an equal share of all stake. */
function plainBound({ candidateIds, approvals, voters }: IndexedElection, seats: number): bigint {
  if (seats === 0) return 0n;
  const ranked = candidateIds.map((_, candidate) => approvals.get(candidate)).sort((a, b) => ascending(b, a));
  return least(ranked[seats - 1], sum(voters.map(({ stake }) => stake)) / BigInt(seats));
}
