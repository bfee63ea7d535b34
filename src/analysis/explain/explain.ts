import type { IncentiveOptions } from '../../election/incentive.js';
import { sum } from '../../election/numeric/amounts.js';
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { skipReason } from '../../model/voter-limit.js';
import { givenBy } from '../backing.js';
import { departureCaveats, type Basis } from '../era-result.js';
import { rejectionOfEra, Trial } from '../plan/trial.js';
import type { RunOptions } from '../prepared-election.js';
import { provenanceOf, whatIfWarnings, type Provenance } from '../provenance.js';
import { returnCaveats } from '../record/stake-return.js';
import type { Rejection } from '../rejection.js';
import { unknownRuleCaveats } from '../scenario/today.js';
import { explainNominator, type NominatorFigures } from './nominator.js';
import { placeOf, type Place } from './place.js';
import { changeCaveats, latestOf, type Latest } from './since-freeze.js';
import { subjectOf, type Subject } from './subject.js';
import { impossibleAccount, unknownAccount } from './unknown-account.js';
import { explainValidator, type ValidatorFigures } from './validator.js';
import { validatorRecordOf, type ValidatorRecord } from './validator-record.js';

export type { Nomination } from './nominator.js';

export interface ExplanationOptions extends RunOptions {
  incentive?: IncentiveOptions;
}

interface AboutAccount extends Provenance, Place, Latest {
  id: string;
  /** `chain` where this is what the chain stored for a decided era, and not a run of ours. */
  basis: Basis;
  /** Why the chain would not take the election that this explains. */
  rejection: Rejection | null;
  /** Without the input, every field holds only what the exposures show: no idle stake, and no target that got none. */
  isInputKnown: boolean;
  /** Its own bond, as the election saw it. `isInInput` and the rest say whether that made the cut. */
  stake: bigint;
}

export interface ValidatorExplanation extends AboutAccount, ValidatorFigures {
  role: 'validator';
  record: ValidatorRecord | null;
}

export interface NominatorExplanation extends AboutAccount, NominatorFigures {
  /** `idle` neither nominates nor stands in this election. */
  role: 'nominator' | 'idle';
}

export type Explanation = ValidatorExplanation | NominatorExplanation;

export function explainAccount(
  snapshot: Snapshot,
  id: AccountId,
  options: ExplanationOptions = {},
): Explanation {
  const subject = subjectOf(snapshot, id, options);
  const { era, queue, staker } = subject;
  const isCandidate =
    era.prepared.election.candidateIndex.has(id) || era.result.winners.some((winner) => winner.id === id);
  const exposed = sum(givenBy(id, era.result.winners, snapshot).values());
  const latest = latestOf(subject);
  if (!staker && !isCandidate && exposed === 0n && !latest.today) {
    // With no input, that it is in no exposure is all there is to say, and is an answer.
    const error = queue ? unknownAccount(snapshot, id) : impossibleAccount(snapshot, id);
    if (error) throw error;
  }

  const rejection = rejectionOfEra(era);
  const about = (caveats: readonly Notice[]): AboutAccount => ({
    ...provenanceOf(snapshot, [...(rejection ? [rejection] : []), ...caveats, ...caveatsOf(subject)]),
    id: spellerFor(snapshot)(id),
    basis: era.basis,
    rejection,
    isInputKnown: queue !== null,
    stake: staker?.stake ?? exposed,
    ...placeIn(subject, exposed > 0n),
    ...latest,
    cameTooLate: latest.cameTooLate && !isCandidate && exposed === 0n,
  });
  if (isCandidate) {
    const trial = queue && new Trial(snapshot, era, queue);
    const figures = explainValidator(subject, trial);
    return {
      role: 'validator',
      ...about(trial && figures.needs?.amount ? needsCaveats(trial) : []),
      ...figures,
      record: validatorRecordOf(subject),
    };
  }
  return {
    role: staker?.role === 'nominator' || exposed > 0n ? 'nominator' : 'idle',
    ...about([
      ...(staker?.role === 'validator' ? [noCandidateCaveat(subject)] : []),
      ...returnCaveats(exposed > 0n ? [id] : [], snapshot),
    ]),
    ...explainNominator(subject, options.incentive),
  };
}

function placeIn({ snapshot, id, queue, staker }: Subject, isExposed: boolean): Place {
  if (!queue) return { isInInput: isExposed, leftOut: null, queue: null, waysIn: null };
  const place = placeOf(snapshot, queue, id);
  // A file lists voters that a chain would have skipped.
  const skipped = staker && !snapshot.chain && skipReason(staker, 1n);
  return skipped ? { ...place, isInInput: false, leftOut: skipped } : place;
}

function caveatsOf(subject: Subject): Notice[] {
  const { snapshot, era, queue } = subject;
  if (!queue) return [];
  return [
    ...changeCaveats(subject),
    ...(era.basis === 'election' ? departureCaveats(snapshot, era.ours) : []),
    ...whatIfWarnings(snapshot),
    ...unknownRuleCaveats(snapshot, { addsStakers: false }),
  ];
}

/** The rest of a decided era's explanation is the chain's, but the stake that a validator lacked has to be ours. */
function needsCaveats(trial: Trial): Notice[] {
  const { snapshot, era } = trial;
  if (era.basis === 'election' || departureCaveats(snapshot, era.ours).length === 0)
    return trial.recipeCaveats();
  const message = `The stake that it lacked comes from our own run, which does not give what the chain stored for era ${snapshot.era}: see audit.`;
  return [{ code: 'outcome-differs', message }];
}

function noCandidateCaveat({ snapshot, id }: Subject): Notice {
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
