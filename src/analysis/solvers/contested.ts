// The chain takes the best solution, whatever made it, so a seat can depend on who mines.
import { electIndexed } from '../../election/elect.js';
import { resolveMethod } from '../../election/options.js';
import { hasEdge } from '../../election/score.js';
import type { ElectionResult, Recipe, Score } from '../../election/types.js';
import { raiseLeastSupport } from '../../election/weights/max-min.js';
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import type { PreparedElection } from '../run/prepared-election.js';
import { searchCaveats } from './caveats.js';
import { lastEraAhead, ratedRun } from './last-era.js';
import { rulesOf, solutionOf } from './solution.js';
import type { Optimum } from './types.js';

export type Solver = Recipe['algorithm'] | 'last-era' | 'optimized';

export interface ContestedSeat {
  id: string;
  /** Some of the solvers, and never all. */
  winsUnder: Solver[];
}

export interface Contest {
  /** Those that win under the most solvers come first. */
  contested: ContestedSeat[];
  /** The chain would take the one with the best score. */
  solvers: { solver: Solver; score: Score }[];
  /** No solution has a greater least support. */
  bound: bigint;
}

export interface Contested {
  contest: Contest;
  caveats: Notice[];
  /** For any candidate, as the source spells it. */
  winsUnder: (id: string) => Solver[];
}

/** Both algorithms run as Parity's miner does by default. The last era's winners count only where they are ahead. */
export function contestOf(prepared: PreparedElection, optimum: Optimum): Contested {
  const { snapshot, election } = prepared;
  const spell = spellerFor(snapshot);
  const runBy = (algorithm: Recipe['algorithm']): ElectionResult =>
    electIndexed(election, resolveMethod({ algorithm }));
  const usual = runBy('seq-phragmen');
  const runs = new Map<Solver, Pick<ElectionResult, 'winners' | 'score'>>([
    ['seq-phragmen', usual],
    ['phragmms', runBy('phragmms')],
  ]);
  const last = lastEraAhead(prepared, ratedRun(election, usual.winners));
  if (last) {
    const { allocation } = raiseLeastSupport(election, last.winners, 0);
    runs.set('last-era', solutionOf(last.winners, allocation, rulesOf(prepared)));
  }
  runs.set('optimized', optimum.result);
  const seats = new Map<string, Solver[]>();
  for (const [solver, { winners }] of runs) {
    for (const { id } of winners.filter(hasEdge)) seats.set(id, [...(seats.get(id) ?? []), solver]);
  }
  const all = Array.from(seats, ([id, winsUnder]) => ({ id: spell(id), winsUnder }));
  return {
    contest: {
      contested: all
        .filter(({ winsUnder }) => winsUnder.length < runs.size)
        .sort((a, b) => b.winsUnder.length - a.winsUnder.length),
      solvers: Array.from(runs, ([solver, { score }]) => ({ solver, score })),
      bound: optimum.bound * snapshot.limits.voteFactor,
    },
    caveats: searchCaveats(optimum, 'yardstick'),
    winsUnder: (id) => all.find((seat) => seat.id === id)?.winsUnder ?? [],
  };
}
