// The election after a scenario's changes, by the chain's rules.
import type { ElectionResult } from '../../election/types.js';
import type { Change } from '../../model/scenario.js';
import type { Snapshot } from '../../model/snapshot.js';
import { prepareElection, run, type PreparedElection, type RunOptions } from '../run/prepared-election.js';
import { rejectionOf, type Rejection } from '../run/rejection.js';
import { applyChanges, type Applied } from '../scenario/apply.js';

export interface ChangedElection extends Applied {
  prepared: PreparedElection;
}

export interface ExactRun {
  prepared: PreparedElection;
  result: ElectionResult;
  rejection: Rejection | null;
}

/** With `ignoreRules`, even the changes that the chain would refuse are made. */
export function prepareChanged(
  snapshot: Snapshot,
  changes: readonly Change[],
  options: RunOptions,
  ignoreRules = false,
): ChangedElection {
  const applied = applyChanges(snapshot, changes, ignoreRules);
  return { ...applied, prepared: prepareElection(applied.snapshot, options) };
}

export function exactRunOf(prepared: PreparedElection, result = run(prepared)): ExactRun {
  return { prepared, result, rejection: rejectionOf(prepared, result) };
}
