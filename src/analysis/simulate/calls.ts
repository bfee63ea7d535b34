import { distinct } from '../../messages/notice.js';
import type { ReadCalls } from '../../model/call.js';
import type { Snapshot } from '../../model/snapshot.js';
import { applyCalls, type CallStep } from '../dispatch/apply-calls.js';
import { simulateAll, type Simulation, type SimulationOptions } from './simulate.js';

export interface CallSimulation extends Simulation {
  /** Each call, before those inside it. */
  steps: CallStep[];
}

export function simulateCalls(
  snapshot: Snapshot,
  read: ReadCalls,
  options: SimulationOptions,
): CallSimulation {
  const { steps, refused, ...applied } = applyCalls(snapshot, read);
  // Its warnings already tell of each refusal, in words that suit a call.
  const [simulation] = simulateAll(snapshot, [{ changes: [] }], {
    ...options,
    applied: { ...applied, refused: [] },
  });
  return { ...simulation, warnings: distinct(simulation.warnings), refused, steps };
}
