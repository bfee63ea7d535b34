// The chain takes the best solution, whatever made it, so a seat can depend on who mines.
import { electIndexed } from '../../election/elect.js';
import { resolveMethod } from '../../election/options.js';
import { hasEdge } from '../../election/score.js';
import type { ElectionResult, Recipe, Score } from '../../election/types.js';
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import type { PreparedElection } from '../run/prepared-election.js';
import { searchCaveats } from './caveats.js';
import type { Optimum } from './types.js';

export type Solver = Recipe['algorithm'] | 'optimized';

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

/** Both algorithms run as Parity's miner does by default. */
export function contestOf({ snapshot, election }: PreparedElection, optimum: Optimum): Contested {
  const spell = spellerFor(snapshot);
  const usual = (algorithm: Recipe['algorithm']): [Solver, ElectionResult] => [
    algorithm,
    electIndexed(election, resolveMethod({ algorithm })),
  ];
  const runs = new Map<Solver, ElectionResult>([
    usual('seq-phragmen'),
    usual('phragmms'),
    ['optimized', optimum.result],
  ]);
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
