import type { IncentiveOptions } from '../../election/incentive.js';
import { sum } from '../../election/numeric/amounts.js';
import type { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { skipReason } from '../../model/voter-limit.js';
import { givenBy } from '../backing/backing.js';
import { countOf, oddsOf, type Odds } from '../odds/odds.js';
import { landingsOf, type Landings } from '../odds/returns.js';
import { Trials } from '../odds/trials.js';
import { Planner } from '../plans/planner.js';
import { returnCaveats } from '../record/stake-return.js';
import { rejectionOfEra, type Basis } from '../run/era-result.js';
import type { RunOptions } from '../run/prepared-election.js';
import { provenanceOf, type Provenance } from '../run/provenance.js';
import type { Rejection } from '../run/rejection.js';
import { marginsOf, NO_MARGINS, type Margins } from '../seats/margins.js';
import type { Contest, Solver } from '../solvers/contested.js';
import { eraSeatsOf, type EraSeat } from '../state/era-seats.js';
import { impossibleAccount, unknownAccount } from '../state/unknown-account.js';
import { accountInEra, explainedEraOf, type AccountInEra } from './account-in-era.js';
import { caveatsOf, marginCaveats, noCandidateCaveat } from './caveats.js';
import { explainNominator, type NominatorFigures } from './nominator.js';
import { queuePositionOf, type QueuePosition } from './queue-position.js';
import { latestOf, type Latest } from './since-freeze.js';
import { explainValidator, type ValidatorFigures } from './validator.js';
import { validatorRecordOf, type ValidatorRecord } from './validator-record.js';

export type { Nomination } from './nominator.js';

export interface ExplanationOptions extends RunOptions {
  incentive?: IncentiveOptions;
  /** How many of the largest voters' exits to try. */
  exits?: number;
}

interface AboutAccount extends Provenance, QueuePosition, Latest {
  id: string;
  /** `chain` where this is what the chain stored for a decided era, and not a run of ours. */
  basis: Basis;
  /** Why the chain would not take the election that this explains. */
  rejection: Rejection | null;
  /** Without the input, every field holds only what the exposures show: no idle stake, and no target that got none. */
  isInputKnown: boolean;
  /** Its own bond, as the election saw it. `isInInput` and the rest say whether that made the cut. */
  stake: bigint;
  /** Whether it had a seat in the latest era decided before this one, and whether that era is the active one. */
  before: { era: number; isNow: boolean; hadSeat: boolean } | null;
  /** From the active era to this one. Empty for an account that neither stands nor has a seat in any. */
  eras: EraSeat[];
  /** How many trials `odds` rests on. 0 where none were run, as on a frozen input. */
  trials: number;
}

export interface ValidatorExplanation extends AboutAccount, ValidatorFigures, Partial<Contest> {
  role: 'validator';
  /** With `contested` asked for, which then lists this validator alone, if the solvers differ on it. */
  winsUnder?: Solver[];
  record: ValidatorRecord | null;
  /** `null` on a decided era, or where no trials were asked for. */
  odds: Odds | null;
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
  const account = accountInEra(explainedEraOf(snapshot, options), id);
  const error = whyUnknown(account);
  if (error) throw error;
  return explainAll([account], options)[0];
}

/** From one election and one sweep. An unknown account has a caveat, and does not stop the rest. */
export function explainAccounts(
  snapshot: Snapshot,
  ids: readonly AccountId[],
  options: ExplanationOptions = {},
): Explanation[] {
  const explainedEra = explainedEraOf(snapshot, options);
  const accounts = ids.map((id) => accountInEra(explainedEra, id));
  return explainAll(accounts, options);
}

/** What took more runs of the election, done once for all the accounts. */
interface Runs {
  planner: Planner | null;
  trials: number;
  margins: ReadonlyMap<AccountId, Margins> | null;
  odds: ReadonlyMap<AccountId, Odds> | null;
  landings: ReadonlyMap<AccountId, Landings> | null;
}

function explainAll(accounts: readonly AccountInEra[], options: ExplanationOptions): Explanation[] {
  const idsOf = (test: (account: AccountInEra) => boolean): AccountId[] =>
    accounts.filter(test).map(({ id }) => id);
  const candidates = idsOf(stands);
  const nominators = idsOf((account) => !stands(account) && account.staker?.role === 'nominator');
  const first = accounts.at(0);
  const isNeeded = candidates.length > 0 || (nominators.length > 0 && Boolean(options.trials));
  const planner = first?.queue && isNeeded ? new Planner(first.snapshot, first.era) : null;
  const trials = planner && Trials.of(planner);
  const runs: Runs = {
    planner,
    trials: countOf(trials),
    margins: planner && candidates.length > 0 ? marginsOf(planner, candidates, options.exits) : null,
    odds: trials && oddsOf(trials, candidates),
    landings: trials && landingsOf(trials, nominators),
  };
  return accounts.map((account, done) => {
    if (accounts.length > 1) options.onProgress?.({ task: 'Explaining', done, total: accounts.length });
    return explainOne(account, runs, options);
  });
}

const stands = ({ era, id }: AccountInEra): boolean =>
  era.prepared.election.candidateIndex.has(id) || era.result.winners.some((winner) => winner.id === id);

const exposedOf = ({ snapshot, era, id }: AccountInEra): bigint =>
  sum(givenBy(id, era.result.winners, snapshot).values());

function seatBefore({ snapshot: { previous, activeEra }, id }: AccountInEra): AboutAccount['before'] {
  if (!previous) return null;
  const { era, winners } = previous;
  return { era, isNow: era === activeEra, hadSeat: winners.some((winner) => winner.id === id) };
}

function erasOf(account: AccountInEra): EraSeat[] {
  const { snapshot, id, era } = account;
  const eras = eraSeatsOf(
    snapshot,
    id,
    era.result.winners.some((winner) => winner.id === id),
  );
  return stands(account) || eras.some(({ hasSeat }) => hasSeat) ? eras : [];
}

function whyUnknown(account: AccountInEra): InputError | null {
  const { snapshot, id, queue, staker } = account;
  if (staker || stands(account) || seatBefore(account)?.hadSeat || erasOf(account).length > 0) return null;
  if (exposedOf(account) > 0n || latestOf(account).today) return null;
  // With no input, that it is in no exposure is all there is to say, and is an answer.
  return queue ? unknownAccount(snapshot, id) : impossibleAccount(snapshot, id);
}

function explainOne(account: AccountInEra, runs: Runs, options: ExplanationOptions): Explanation {
  const { snapshot, id, era, queue, staker } = account;
  const { planner, trials } = runs;
  const margins = runs.margins?.get(id) ?? NO_MARGINS;
  const isCandidate = stands(account);
  const exposed = isCandidate && staker ? 0n : exposedOf(account);
  const latest = latestOf(account);
  const unknown = whyUnknown(account);

  const rejection = rejectionOfEra(era);
  const about = (caveats: readonly Notice[]): AboutAccount => ({
    ...provenanceOf(snapshot, [...(rejection ? [rejection] : []), ...caveats, ...caveatsOf(account)]),
    id: spellerFor(snapshot)(id),
    basis: era.basis,
    rejection,
    isInputKnown: queue !== null,
    stake: staker?.stake ?? exposed,
    before: seatBefore(account),
    eras: erasOf(account),
    trials,
    ...placeIn(account, exposed > 0n),
    ...latest,
    cameTooLate: latest.cameTooLate && !isCandidate && exposed === 0n,
  });
  if (isCandidate) {
    return {
      role: 'validator',
      ...about(planner && (margins.needs?.amount || margins.risk) ? marginCaveats(planner, margins) : []),
      ...explainValidator(account, margins),
      record: validatorRecordOf(account),
      odds: runs.odds?.get(id) ?? null,
    };
  }
  return {
    role: staker?.role === 'nominator' || exposed > 0n ? 'nominator' : 'idle',
    ...about([
      ...(unknown ? [{ code: 'unknown-account' as const, message: unknown.message }] : []),
      ...(staker?.role === 'validator' ? [noCandidateCaveat(account)] : []),
      ...returnCaveats(exposed > 0n || runs.landings?.get(id)?.flat().length ? [id] : [], snapshot),
    ]),
    ...explainNominator(account, options.incentive, runs.landings?.get(id)),
  };
}

function placeIn(account: AccountInEra, isExposed: boolean): QueuePosition {
  const { snapshot, queue, staker } = account;
  if (!queue) return { isInInput: isExposed, leftOut: null, queue: null, waysIn: null };
  const place = queuePositionOf(account, queue);
  // A file lists voters that a chain would have skipped.
  const skipped = staker && !snapshot.chain && skipReason(staker, 1n);
  return skipped ? { ...place, isInInput: false, leftOut: skipped } : place;
}
