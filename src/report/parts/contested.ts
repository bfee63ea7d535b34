import type { Provenance } from '../../analysis/run/provenance.js';
import type { Contest, Solver } from '../../analysis/solvers/contested.js';
import { compareScores } from '../../election/score.js';
import { counted, listed } from '../../messages/words.js';
import type { Fact, Table } from '../report.js';
import { amountsIn, leastOf } from './phrases.js';

const NAMES: Record<Solver, string> = {
  'seq-phragmen': 'sequential Phragmén',
  phragmms: 'PhragMMS',
  optimized: 'the optimiser',
};

type Contested = Provenance & Partial<Contest>;

export function contestedFact({ contested }: Contested): Fact | undefined {
  return (
    contested && {
      label: 'Contested',
      value: contested.length === 0 ? 'none' : counted(contested.length, 'candidate'),
      note: contested.length === 0 ? 'the three solvers agree' : 'which only some solvers elect',
      tone: contested.length === 0 ? 'plain' : 'doubt',
    }
  );
}

export function bestSolverFact(result: Contested): Fact | undefined {
  if (!result.solvers) return undefined;
  const [{ score: top }] = result.solvers.toSorted((a, b) => compareScores(b.score, a.score));
  const best = result.solvers.flatMap(({ solver, score }) =>
    compareScores(score, top) === 0 ? NAMES[solver] : [],
  );
  return { label: 'Best score', value: listed(best) };
}

export function solverScoresInWords(result: Contested): string | undefined {
  const each = result.solvers?.map(
    ({ solver, score }) => `${amountsIn(result)(leastOf({ ...result, score }))} by ${NAMES[solver]}`,
  );
  return each && `Least support: ${listed(each)}. The chain takes the best whole score.`;
}

export function seatBySolverInWords(winsUnder: readonly Solver[]): string {
  const names = (wins: boolean): string[] =>
    Object.entries(NAMES).flatMap(([solver, name]) =>
      winsUnder.includes(solver as Solver) === wins ? name : [],
    );
  return `The seat depends on the solver: ${listed(names(true))} would elect it, and not ${listed(names(false), 'disjunction')}.`;
}

export function contestedTable({ contested, solvers }: Pick<Contest, 'contested' | 'solvers'>): Table {
  return {
    name: 'contested',
    title: 'Seats that depend on the solver',
    columns: [['validator', 'account'], ...solvers.map(({ solver }) => [solver, 'text'] as const)],
    rows: () =>
      contested.map(({ id, winsUnder }) => [
        id,
        ...solvers.map(({ solver }) => (winsUnder.includes(solver) ? 'wins' : 'waits')),
      ]),
    shown: 12,
  };
}
