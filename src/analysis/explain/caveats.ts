import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import { recipeCaveats } from '../plans/caveats.js';
import type { Planner } from '../plans/planner.js';
import { departureCaveats } from '../run/era-result.js';
import { whatIfWarnings } from '../run/provenance.js';
import type { Margins } from '../seats/margins.js';
import { unknownRuleCaveats } from '../state/today.js';
import type { AccountInEra } from './account-in-era.js';
import { changeCaveats } from './since-freeze.js';

export function caveatsOf(account: AccountInEra): Notice[] {
  const { snapshot, era, queue } = account;
  if (!queue) return [];
  return [
    ...changeCaveats(account),
    ...(era.basis === 'election' ? departureCaveats(snapshot, era.ours) : []),
    ...whatIfWarnings(snapshot),
    ...unknownRuleCaveats(snapshot, { addsStakers: false }),
  ];
}

/** The rest of a decided era's explanation is the chain's, but what a validator lacked or risked has to be ours. */
export function marginCaveats(planner: Planner, { risk }: Margins): Notice[] {
  const { snapshot, era } = planner;
  if (era.basis === 'election' || departureCaveats(snapshot, era.ours).length === 0)
    return recipeCaveats(planner);
  const message = `${risk ? 'What could have cost a seat' : 'The stake that it lacked'} comes from our own run, which does not give what the chain stored for era ${snapshot.era}: see audit.`;
  return [{ code: 'outcome-differs', message }];
}

export function noCandidateCaveat({ snapshot, id }: AccountInEra): Notice {
  const { maxCandidates } = snapshot.limits;
  const name = spellerFor(snapshot)(id);
  return (snapshot.input?.candidates.length ?? 0) >= (maxCandidates ?? Infinity)
    ? {
        code: 'beyond-candidate-limit',
        message: `${name} validates, but the chain takes only ${maxCandidates} candidates, and it is not among them.`,
      }
    : {
        code: 'not-a-candidate',
        message: `${name} validates, but was not among the candidates that the chain froze.`,
      };
}
