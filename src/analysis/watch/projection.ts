import { spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { prepareElection, run, type RunOptions } from '../run/prepared-election.js';
import { provenanceOf } from '../run/provenance.js';
import { rejectionOf } from '../run/rejection.js';
import { raceOf } from '../seats/last-seats.js';
import type { Alert } from './alert.js';
import { alertChangesIn, type AlertChange } from './alert-changes.js';
import { prospectsOf, type Prospects } from './prospects.js';

export interface ProjectionRequest {
  snapshot: Snapshot;
  era: number;
  ids: readonly AccountId[];
  said: Prospects | null;
  secondsToFreeze: number | null;
}

/** Runs the coming election, and gives the alerts that it calls for. The causes of seats are found apart. */
export function project(
  { snapshot, era, ids, said: before, secondsToFreeze }: ProjectionRequest,
  options: RunOptions,
): { alerts: Alert[]; said: Prospects } {
  const prepared = prepareElection(snapshot, options);
  const result = run(prepared);
  const rejection = rejectionOf(prepared, result);
  const prospects = prospectsOf(snapshot, result.winners, ids);
  const outlook = { era, isRejected: rejection !== null, accounts: Object.fromEntries(prospects) };
  const { news, said } = alertChangesIn(
    outlook,
    before,
    new Set(snapshot.active?.winners.map(({ id }) => id)),
  );

  const spell = spellerFor(snapshot);
  const { waiting } = news.length > 0 ? raceOf(prepared, result.winners) : { waiting: [] };
  const alertOf = ({ kind, hasPassed, id, isDecided }: AlertChange): Alert => {
    const alert: Alert = {
      event: 'alert',
      era: era - 1,
      kind,
      hasPassed,
      id: id && spell(id),
      status: 'decided',
      block: snapshot.block,
      secondsToFreeze: null,
      reason: null,
      cause: null,
      causedBy: [],
      shortfall: null,
      token: snapshot.token,
      warnings: [],
    };
    if (isDecided) return alert;
    const { warnings } = provenanceOf(snapshot, rejection ? [rejection] : []);
    const status = snapshot.status === 'frozen' ? 'frozen' : 'projected';
    const coming: Alert = { ...alert, era, status, secondsToFreeze, warnings };
    if (id === null || hasPassed || kind === 'seat-gained') return coming;
    if (kind !== 'seat-lost') return { ...coming, reason: prospects.get(id)?.reason ?? null };
    const race = waiting.find((each) => each.id === alert.id);
    return race ? { ...coming, shortfall: race.shortfall } : { ...coming, reason: 'no-candidate' };
  };
  return { alerts: news.map(alertOf), said };
}
