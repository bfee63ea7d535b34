import type { Highs, ModelData } from 'highs';
import type { Program, Solver } from '../../analysis/solvers/program.js';

/** How far a row may be off, in levels, and a binary from whole. The program's margin is ten times this. */
const TOLERANCE = 1e-7;

export async function loadHighs(): Promise<Solver> {
  const { default: load } = await import('highs');
  const highs = await (load as unknown as () => Promise<Highs>)();
  const status = highs.constants.modelStatus;
  const proofs: number[] = [status.optimal, status.infeasible, status.objectiveBound];

  return (program, wanted, seconds) => {
    const model = highs.createModel(modelOf(program, highs.infinity));
    try {
      // It minimises minus the seats. It drops every branch with too few, and stops at the first with enough.
      const enough = 0.5 - wanted;
      model.options.set({
        output_flag: false,
        time_limit: seconds,
        objective_bound: enough,
        objective_target: enough,
        mip_rel_gap: 0,
        mip_feasibility_tolerance: TOLERANCE,
      });
      model.run();
      const { colValue } = model.getSolution();
      const chosen = [...Array(program.binaries).keys()].filter((column) => colValue[column] > 0.5);
      const hasSolution =
        model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
      if (hasSolution && chosen.length >= wanted) return { chosen };
      return proofs.includes(model.getModelStatus()) ? 'none' : 'unknown';
    } catch (error) {
      // Its own words for this are advice on how to compile it.
      const hasAborted = error instanceof Error && error.message.startsWith('Aborted(');
      throw hasAborted
        ? new Error('HiGHS aborted, as it does when memory runs out', { cause: error })
        : error;
    } finally {
      model.dispose();
    }
  };
}

function modelOf({ binaries, columnLimits, rows }: Program, infinity: number): ModelData {
  const size = { numCols: columnLimits.length, numRows: rows.length };
  const starts = [0];
  for (const [at, { columns }] of rows.entries()) starts.push(starts[at] + columns.length);
  return {
    ...size,
    colCost: columnLimits.map((_, column) => (column < binaries ? -1 : 0)),
    colLower: columnLimits.map(() => 0),
    colUpper: columnLimits,
    rowLower: rows.map(() => -infinity),
    rowUpper: rows.map(({ limit }) => limit),
    integrality: Int32Array.from(columnLimits, (_, column) => Number(column < binaries)),
    matrix: {
      ...size,
      format: 'csr',
      starts,
      indices: rows.flatMap(({ columns }) => columns),
      values: rows.flatMap(({ weights }) => weights),
    },
  };
}
