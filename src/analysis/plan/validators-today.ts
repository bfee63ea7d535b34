// Whom a nominator could name at the block asked about, which may be later than the election's input.
import type { AccountId, Snapshot, ValidatorPrefs } from '../../model/snapshot.js';
import { validatorsToday } from '../scenario/today.js';

export const prefsById = (validators: readonly ValidatorPrefs[]): Map<AccountId, ValidatorPrefs> =>
  new Map(validators.map((prefs) => [prefs.id, prefs]));

export const prefsToday = (snapshot: Snapshot): Map<AccountId, ValidatorPrefs> =>
  prefsById(validatorsToday(snapshot));

/** Candidates of the frozen input that have stopped validating. */
export function chilledSinceFreeze({ sinceFreeze, input }: Snapshot): Set<AccountId> {
  if (!sinceFreeze) return new Set();
  const today = prefsById(sinceFreeze.validators);
  return new Set(input?.candidates.filter((id) => !today.has(id)));
}
