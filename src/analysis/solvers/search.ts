// The whole search. It is synchronous and has no deadline, so the caller must stop its thread when time is up.
import { electIndexed } from '../../election/elect.js';
import { indexElection } from '../../election/numeric/indexed.js';
import { resolveMethod } from '../../election/options.js';
import type { Algorithm } from '../../election/types.js';
import { anneal } from './annealing.js';
import { keepsBackerLimits } from './backer-limits.js';
import { canTryEverySet, everySet } from './every-set.js';
import { Incumbent } from './incumbent.js';
import { LevelSearch } from './level-search.js';
import type { Solver } from './program.js';
import { backedCandidates } from './solution.js';
import { swapWhileBetter } from './swaps.js';
import type { Discovery, SearchTask } from './types.js';

/** Annealing mostly ends by itself. It must leave the rest of the time for a bound. */
const ANNEALING_SHARE = 3 / 4;

/** At first, one level may take this part of the time. */
const LEVEL_SHARE = 1 / 8;

/** Edges times seats. Past this PhragMMS takes seconds, which the first levels use better. */
const QUICK_PHRAGMMS = 30_000_000;

/** When the levels have had that part of their time, a slow PhragMMS has its turn. */
const PHRAGMMS_TURN = 1 / 3;

export async function search(
  task: SearchTask,
  loadSolver: () => Promise<Solver>,
  report: (discovery: Discovery) => void,
): Promise<void> {
  const began = performance.now();
  const { start, rules, seconds } = task;
  const election = indexElection(task.election);
  const incumbent = new Incumbent(election, rules, report);
  incumbent.try(start);

  const tryMethod = (algorithm: Algorithm): void => {
    const miner = algorithm === 'phragmms' ? 'signed' : rules.miner;
    const { winners, score, recipe } = electIndexed(election, resolveMethod({ algorithm, miner }));
    const seated = winners.flatMap(({ id }) => election.candidateIndex.get(id) ?? []);
    if (seated.length !== start.length) return;
    incumbent.try(seated);
    if (keepsBackerLimits(election, winners, rules))
      incumbent.offer(seated, { winners, score, isReduced: recipe.reduce });
  };
  tryMethod('seq-phragmen');

  const candidates = backedCandidates(election);
  if (canTryEverySet(election, candidates.length, start.length)) {
    for (const winners of everySet(candidates, start.length)) incumbent.try(winners);
    report({ bound: incumbent.reached });
    return tryMethod('phragmms');
  }

  anneal(incumbent, () => performance.now() > began + seconds * ANNEALING_SHARE * 1000);
  const isQuick = election.edgeCandidate.length * start.length <= QUICK_PHRAGMMS;
  if (isQuick) tryMethod('phragmms');
  const levels = new LevelSearch(incumbent, await loadSolver(), task.bound, seconds * LEVEL_SHARE);
  const closeInUntil = (time: number): void => {
    while (!levels.isOver && performance.now() < time) {
      levels.step();
      report({ bound: levels.bound });
    }
  };
  if (!isQuick) {
    const now = performance.now();
    closeInUntil(now + (began + seconds * 1000 - now) * PHRAGMMS_TURN);
    tryMethod('phragmms');
  }
  closeInUntil(Infinity);
  swapWhileBetter(incumbent);
}
