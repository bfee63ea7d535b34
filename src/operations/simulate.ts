import { simulateAll, type Simulation, type SimulationOptions } from '../analysis/simulate.js';
import { ELECTION_LIMITS } from '../election/limits.js';
import { readScenarioFile } from '../files/disk/documents.js';
import { decodeScenario } from '../files/scenario-file.js';
import { InputError, within } from '../messages/errors.js';
import { counted } from '../messages/words.js';
import type { Change, Scenario } from '../model/scenario.js';
import { checkRange, type Source } from './options.js';
import { prepare, type CommonOptions, type Prepared } from './prepare.js';

const MAX_RUNS = 200;

/** Both ends included. */
export interface SeatRange {
  from: number;
  to: number;
  step?: number;
}

export interface SimulateOptions extends CommonOptions, Omit<SimulationOptions, keyof CommonOptions> {
  /** A scenario, or the path of a file that holds one. */
  scenario?: Scenario | string;
  /** Made in every scenario, after its own. `seats` counts as one too. */
  changes?: readonly Change[];
}

/** Every scenario is run with every number of seats. */
export type CompareOptions = Omit<SimulateOptions, 'scenario'> & { scenario?: never } & (
    | { scenarios: readonly (Scenario | string)[]; sweep?: SeatRange }
    | { scenarios?: readonly (Scenario | string)[]; sweep: SeatRange }
  );

/** What changes if… One scenario gives one result, and `scenarios` or `sweep` gives a list. */
export function simulate(source: Source | undefined, options: CompareOptions): Promise<Simulation[]>;
export function simulate(source?: Source, options?: SimulateOptions): Promise<Simulation>;
export async function simulate(
  source?: Source,
  options: SimulateOptions | CompareOptions = {},
): Promise<Simulation | Simulation[]> {
  const { scenarios, sweep }: Partial<CompareOptions> =
    'scenarios' in options || 'sweep' in options ? options : {};
  const simulations = simulatePrepared(
    await prepare(source, options),
    scenarios ?? (options.scenario ? [options.scenario] : []),
    sweep,
  );
  return scenarios || sweep ? simulations : simulations[0];
}

export function simulatePrepared(
  { snapshot, options, warn }: Prepared<Omit<SimulateOptions, 'scenario'>>,
  given: readonly (Scenario | string)[],
  sweep?: SeatRange,
): Simulation[] {
  const seatCounts = sweep ? seatsIn(sweep) : [options.seats];
  if (seatCounts.length * Math.max(1, given.length) > MAX_RUNS) {
    throw new InputError(
      `That is more than the limit of ${MAX_RUNS} simulations at once. Use fewer scenarios, or a larger step.`,
    );
  }
  const common = within(
    'changes',
    () => decodeScenario({ changes: options.changes ?? [] }, snapshot).changes,
  );
  const read = given.map((each) =>
    typeof each === 'string'
      ? readScenarioFile(each, snapshot, warn)
      : within('scenario', () => decodeScenario(each, snapshot)),
  );

  const scenarios = (read.length > 0 ? read : [{ changes: [] }]).flatMap(({ name, changes }: Scenario) =>
    seatCounts.map((seats): Scenario => ({
      name: sweep ? `${name ? `${name}, ` : ''}${counted(seats ?? 0, 'seat')}` : name,
      changes: [...changes, ...common, ...(seats === undefined ? [] : [{ kind: 'seats' as const, seats }])],
    })),
  );
  // The unchanged input keeps its own seats, unless it names none.
  return simulateAll(snapshot, scenarios, {
    ...options,
    seats: snapshot.input?.seats ?? scenarios[0].changes.findLast((change) => change.kind === 'seats')?.seats,
  });
}

function seatsIn({ from, to, step = 1 }: SeatRange): number[] {
  checkRange('The first number of seats', from, 0, ELECTION_LIMITS.seats);
  checkRange('The last number of seats', to, from, ELECTION_LIMITS.seats);
  checkRange('The step', step, 1, ELECTION_LIMITS.seats);
  return Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, at) => from + at * step);
}
