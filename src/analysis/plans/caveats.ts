// What every plan says of the election that it rests on.
import type { Notice } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import type { Snapshot } from '../../model/snapshot.js';
import { departureCaveats, type Basis } from '../run/era-result.js';
import { whatIfWarnings } from '../run/provenance.js';
import type { Rejection } from '../run/rejection.js';
import { unknownRuleCaveats } from '../state/today.js';
import type { Planner } from './planner.js';

export interface PlanBasis {
  /** `chain` where who wins without the plan is what the chain stored for a decided era. */
  basis: Basis;
  /** Why the chain would not take the election with the plan. */
  rejection: Rejection | null;
}

/** A plan's `own` caveats among those of every plan on this election, the gravest first. */
export function planCaveats(planner: Planner, rejection: Rejection | null, own: readonly Notice[]): Notice[] {
  const { snapshot, era } = planner;
  return [
    ...(rejection ? [rejection] : []),
    ...departureCaveats(snapshot, era.ours),
    ...own,
    ...recipeCaveats(planner),
    ...whatIfWarnings(snapshot),
    ...pastEraCaveats(snapshot),
    ...unknownRuleCaveats(snapshot),
  ];
}

/** A recipe that the user did not choose needs a word if it leaves voters out. */
export function recipeCaveats({ snapshot, era }: Planner): Notice[] {
  const { miner, unsignedPages } = era.options;
  if (!era.isReproduced || miner !== 'unsigned') return [];
  if (!unsignedPages || unsignedPages >= snapshot.limits.pages) return [];
  const message = `Era ${snapshot.era} went to the collators' own solution, which covers only the first ${counted(unsignedPages, 'page')} of voters. New stake is tried the same way, so it counts only within those pages.`;
  return [{ code: 'collators-solution', message }];
}

export function noRoomCaveat(room: number): Notice {
  const message =
    room === 0
      ? 'The chain has as many nominators as it allows, so no new account can nominate until one leaves.'
      : `The chain has room for only ${counted(room, 'more nominator')}, so the plan uses no more accounts than that.`;
  return { code: 'too-many-nominators', message };
}

function pastEraCaveats({ status, sinceFreeze, era }: Snapshot): Notice[] {
  if (status !== 'decided' || sinceFreeze) return [];
  const message = `Validators are taken as they were for era ${era}. Any may have chilled, blocked or changed its commission since.`;
  return [{ code: 'validators-as-they-were', message }];
}
