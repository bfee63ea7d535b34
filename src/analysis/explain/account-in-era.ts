import type { Winner } from '../../election/types.js';
import type { AccountId, Snapshot, Staker, ValidatorPrefs } from '../../model/snapshot.js';
import { eraResultOf, type EraResult } from '../run/era-result.js';
import { run, type RunOptions } from '../run/prepared-election.js';
import { Queue } from '../state/queue.js';
import { prefsById, validatorsToday } from '../state/today.js';

/** One era, worked out once however many accounts are asked about. */
export interface ExplainedEra {
  snapshot: Snapshot;
  era: EraResult;
  /** `null` where the input is gone. */
  queue: Queue | null;
  /** The voters who have a place in the input. */
  inInput: ReadonlySet<AccountId>;
  /** To set beside what the chain stored: the winners of our own run of the whole input, by the usual recipe. */
  ordinaryWinners: Winner[] | null;
  /** The commissions that bear on this era's pay. */
  prefs: Map<AccountId, ValidatorPrefs>;
}

/** One account in one era: what every part of its explanation is drawn from. */
export interface AccountInEra extends ExplainedEra {
  id: AccountId;
  /** The account as the election saw it. */
  staker: Staker | undefined;
}

export function explainedEraOf(snapshot: Snapshot, options: RunOptions): ExplainedEra {
  const era = eraResultOf(snapshot, options);
  const queue = snapshot.input && Queue.of(snapshot);
  const hasOrdinary = era.basis === 'chain' && queue !== null;
  // The chain fixes an era's commissions as it stores the exposures.
  const newer = snapshot.status === 'decided' ? [] : validatorsToday(snapshot);
  return {
    snapshot,
    era,
    queue,
    inInput: new Set(snapshot.input?.voters.map(({ id }) => id)),
    ordinaryWinners: hasOrdinary ? (era.isReproduced ? run(era.prepared) : era.ours).winners : null,
    prefs: prefsById([...snapshot.validators, ...newer]),
  };
}

export function accountInEra(explainedEra: ExplainedEra, id: AccountId): AccountInEra {
  const { queue } = explainedEra;
  const isIt = (staker: Staker): boolean => staker.id === id;
  return { ...explainedEra, id, staker: queue?.entries.find(isIt) ?? queue?.unlisted.find(isIt) };
}
