import type { Provenance } from '../../analysis/run/provenance.js';
import type { Contest, Solver } from '../../analysis/solvers/contested.js';
import { compareScores } from '../../election/score.js';
import { counted, listed } from '../../messages/words.js';
import type { Table } from '../report.js';
import { amountsIn } from './phrases.js';

const NAMES: Record<Solver, string> = {
  'seq-phragmen': 'sequential Phragmén',
  phragmms: 'PhragMMS',
  optimized: 'the optimiser',
};

export function contestInWords(result: Provenance & Partial<Contest>): string[] {
  const { contested } = result;
  if (!contested) return [];
  const verdict =
    contested.length === 0
      ? 'The three solvers agree on each of these seats.'
      : `${counted(contested.length, 'candidate wins', 'candidates win')} under some solvers and not under others.`;
  return [verdict, ...scoresInWords(result)];
}

export function scoresInWords(result: Provenance & Partial<Contest>): string[] {
  if (!result.solvers) return [];
  const amount = amountsIn(result);
  const each = result.solvers.map(
    ({ solver, score }) =>
      `${amount(score.sumStake > 0n ? score.minimalStake * result.voteFactor : 0n)} by ${NAMES[solver]}`,
  );
  const [{ score: top }] = result.solvers.toSorted((a, b) => compareScores(b.score, a.score));
  const best = result.solvers.flatMap(({ solver, score }) =>
    compareScores(score, top) === 0 ? NAMES[solver] : [],
  );
  return [
    `Least support: ${listed(each)}. The best whole score, which a chain would take, is that of ${listed(best)}.`,
  ];
}

export function seatBySolverInWords(winsUnder: readonly Solver[]): string {
  const names = (wins: boolean): string[] =>
    Object.entries(NAMES).flatMap(([solver, name]) =>
      winsUnder.includes(solver as Solver) === wins ? name : [],
    );
  const [winning, losing] = [names(true), names(false)];
  if (losing.length === 0) return `It wins under ${listed(winning)} alike.`;
  if (winning.length === 0) return `It wins under none of ${listed(losing)}.`;
  return `Its seat depends on who mines: it wins under ${listed(winning)}, and not under ${listed(losing, 'disjunction')}.`;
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
