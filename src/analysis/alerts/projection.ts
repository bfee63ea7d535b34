import { spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { raceOf } from '../last-seats.js';
import { prepareElection, run, type RunOptions } from '../prepared-election.js';
import { provenanceOf } from '../provenance.js';
import { rejectionOf } from '../rejection.js';
import type { Alert } from './alert.js';
import { newsIn, type News } from './news.js';
import { prospectsOf, type Outlook } from './outlook.js';

export interface ProjectionRequest {
  snapshot: Snapshot;
  era: number;
  ids: readonly AccountId[];
  said: Outlook | null;
  secondsToFreeze: number | null;
}

/** Runs the coming election, and gives the alerts that it calls for. The causes of seats are found apart. */
export function project(
  { snapshot, era, ids, said: before, secondsToFreeze }: ProjectionRequest,
  options: RunOptions,
): { alerts: Alert[]; said: Outlook } {
  const prepared = prepareElection(snapshot, options);
  const result = run(prepared);
  const rejection = rejectionOf(prepared, result);
  const prospects = prospectsOf(snapshot, result.winners, ids);
  const outlook = { era, isRejected: rejection !== null, accounts: Object.fromEntries(prospects) };
  const { news, said } = newsIn(outlook, before);

  const spell = spellerFor(snapshot);
  const { waiting } = news.length > 0 ? raceOf(prepared, result.winners) : { waiting: [] };
  const alertOf = ({ kind, hasPassed, id, isDecided }: News): Alert => {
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
