import type { Provenance } from '../../analysis/run/provenance.js';
import type { Contest, Solver } from '../../analysis/solvers/contested.js';
import { compareScores } from '../../election/score.js';
import { counted, listed } from '../../messages/words.js';
import type { Fact, Grid, Table } from '../report.js';
import { SOLVER_NAMES } from './odds.js';
import { amountsIn, leastOf } from './phrases.js';

type Contested = Provenance & Partial<Contest>;

/** How many there are. The last era's winners are the fourth, where they count. */
export const solversInWords = ({ solvers }: Partial<Contest>): string =>
  solvers?.length === 4 ? 'four' : 'three';

export function contestedFact({ contested, solvers }: Contested): Fact | undefined {
  return (
    contested && {
      label: 'Contested',
      value: contested.length === 0 ? 'none' : counted(contested.length, 'candidate'),
      note:
        contested.length === 0
          ? `the ${solversInWords({ solvers })} solvers agree`
          : 'which only some solvers elect',
      tone: contested.length === 0 ? 'plain' : 'doubt',
    }
  );
}

export function bestSolverFact(result: Contested): Fact | undefined {
  if (!result.solvers) return undefined;
  const [{ score: top }] = result.solvers.toSorted((a, b) => compareScores(b.score, a.score));
  const best = result.solvers.flatMap(({ solver, score }) =>
    compareScores(score, top) === 0 ? SOLVER_NAMES[solver] : [],
  );
  return { label: 'Best score', value: listed(best) };
}

export function solverScoresInWords(result: Contested): string | undefined {
  const each = result.solvers?.map(
    ({ solver, score }) => `${amountsIn(result)(leastOf({ ...result, score }))} by ${SOLVER_NAMES[solver]}`,
  );
  return each && `Least support: ${listed(each)}. The chain takes the best whole score.`;
}

export function seatBySolverInWords(winsUnder: readonly Solver[], solvers: Contest['solvers']): string {
  const names = (wins: boolean): string[] =>
    solvers.flatMap(({ solver }) => (winsUnder.includes(solver) === wins ? SOLVER_NAMES[solver] : []));
  return `The seat depends on the solver: ${listed(names(true))} would elect it, and not ${listed(names(false), 'disjunction')}.`;
}

export function contestedTable({ contested, solvers }: Pick<Contest, 'contested' | 'solvers'>): Table {
  const all = solvers.map(({ solver }) => solver);
  const verdicts = (some: readonly Solver[]): Grid => ({
    columns: some.map((solver) => [solver, 'text']),
    rows: () =>
      contested.map(({ winsUnder }) => some.map((solver) => (winsUnder.includes(solver) ? 'wins' : 'waits'))),
  });
  const named = ({ columns, rows }: Grid): Grid => ({
    columns: [['validator', 'account'], ...columns],
    rows: () => rows().map((row, at) => [contested[at].id, ...row]),
  });
  return {
    name: 'contested',
    title: 'Seats that depend on the solver',
    ...named(verdicts(all)),
    csv: named(verdicts(all.filter((solver) => solver !== 'last-era'))),
    csvExtra: verdicts(all.filter((solver) => solver === 'last-era')),
    shown: 12,
  };
}
