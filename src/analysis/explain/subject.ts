import type { Winner } from '../../election/types.js';
import type { AccountId, Snapshot, Staker, ValidatorPrefs } from '../../model/snapshot.js';
import { eraResultOf, type EraResult } from '../era-result.js';
import { prefsById } from '../plan/validators-today.js';
import { run, type RunOptions } from '../prepared-election.js';
import { Queue } from '../scenario/queue.js';
import { validatorsToday } from '../scenario/today.js';

/** One account in one era: what every part of its explanation is drawn from. */
export interface Subject {
  snapshot: Snapshot;
  id: AccountId;
  era: EraResult;
  /** `null` where the input is gone. */
  queue: Queue | null;
  /** The account as the election saw it. */
  staker: Staker | undefined;
  /** To set beside what the chain stored: the winners of our own run of the whole input, by the usual recipe. */
  ordinary: Winner[] | null;
  /** The commissions that bear on this era's pay. */
  prefs: Map<AccountId, ValidatorPrefs>;
}

export function subjectOf(snapshot: Snapshot, id: AccountId, options: RunOptions): Subject {
  const era = eraResultOf(snapshot, options);
  const queue = snapshot.input && new Queue(snapshot);
  const isIt = (staker: Staker): boolean => staker.id === id;
  const hasOrdinary = era.basis === 'chain' && queue !== null;
  // The chain fixes an era's commissions as it stores the exposures.
  const newer = snapshot.status === 'decided' ? [] : validatorsToday(snapshot);
  return {
    snapshot,
    id,
    era,
    queue,
    staker: queue?.entries.find(isIt) ?? queue?.unlisted.find(isIt),
    ordinary: hasOrdinary ? (era.isReproduced ? run(era.prepared) : era.ours).winners : null,
    prefs: prefsById([...snapshot.validators, ...newer]),
  };
}
