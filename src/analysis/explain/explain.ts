import type { IncentiveOptions, Pay } from '../../election/incentive.js';
import type { Winner } from '../../election/types.js';
import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { isAccount, notAnAddress, spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot, Staker } from '../../model/snapshot.js';
import { skipReason } from '../../model/voter-limit.js';
import { givenBy, payOf } from '../backing.js';
import { floorWarnings } from '../minimum-score.js';
import {
  inputOf,
  prepareElection,
  run,
  type PreparedElection,
  type RunOptions,
} from '../prepared-election.js';
import { provenanceOf, whatIfWarnings, type Provenance } from '../provenance.js';
import { Roster } from '../scenario/roster.js';
import { placeOf, type Place } from './place.js';
import { explainValidator, type ValidatorFigures } from './validator.js';

export interface ExplanationOptions extends RunOptions {
  incentive?: IncentiveOptions;
}

interface AboutAccount extends Provenance, Place {
  id: string;
  /** Its own bond. `isInInput` and the rest say whether that made the cut. */
  stake: bigint;
}

export interface ValidatorExplanation extends AboutAccount, ValidatorFigures {
  role: 'validator';
}

export interface Nomination {
  id: string;
  /** `inactive` won, but gets none of this stake. */
  status: 'active' | 'inactive' | 'waiting' | 'not-a-candidate';
  stake: bigint;
  support: bigint;
}

export interface NominatorExplanation extends AboutAccount {
  /** `idle` has a bond, but neither nominates nor stands in this election. */
  role: 'nominator' | 'idle';
  targets: Nomination[];
  /** Under the incentive scheme, which no chain pays today. */
  pay: Pay | null;
}

export type Explanation = ValidatorExplanation | NominatorExplanation;

export function explainAccount(
  snapshot: Snapshot,
  id: AccountId,
  options: ExplanationOptions = {},
): Explanation {
  const prepared = prepareElection(snapshot, options);
  const candidate = prepared.election.candidateIndex.get(id);
  const staker = new Roster(snapshot).find(id);
  if (!staker && candidate === undefined) throw unknownAccount(snapshot, id);

  const { winners, score } = run(prepared);
  const place = placeOf(snapshot, id);
  const about = {
    ...provenanceOf(snapshot, [
      ...floorWarnings(snapshot, () => score),
      ...outcomeWarnings(snapshot, winners),
      ...whatIfWarnings(snapshot),
    ]),
    id: spellerFor(snapshot)(id),
    stake: staker?.stake ?? 0n,
    ...place,
    // A file lists voters that a chain would have skipped.
    ...(staker &&
      !snapshot.chain &&
      skipReason(staker, 1n) && { isInInput: false, leftOut: skipReason(staker, 1n) }),
  };
  if (candidate !== undefined)
    return { role: 'validator', ...about, ...explainValidator(prepared, winners, candidate, options) };
  if (staker?.role === 'validator') {
    const message = `${about.id} validates, but the chain takes only ${snapshot.limits.maxCandidates} candidates, and it is not among them.`;
    about.warnings.unshift({ code: 'beyond-candidate-limit', message });
  }
  return {
    role: staker?.role === 'nominator' ? 'nominator' : 'idle',
    ...about,
    targets: staker ? nominationsOf(prepared, staker, winners) : [],
    pay: payOf(id, winners, snapshot, options.incentive),
  };
}

function nominationsOf(
  { snapshot, election }: PreparedElection,
  { id, targets }: Staker,
  winners: readonly Winner[],
): Nomination[] {
  const spell = spellerFor(snapshot);
  const given = givenBy(id, winners, snapshot);
  const totals = new Map(winners.map((winner) => [winner.id, winner.total * snapshot.limits.voteFactor]));
  return [...new Set(targets)].map((target) => {
    const stake = given.get(spell(target)) ?? 0n;
    const unseated = election.candidateIndex.has(target) ? 'waiting' : 'not-a-candidate';
    const status = stake > 0n ? 'active' : totals.has(target) ? 'inactive' : unseated;
    return { id: spell(target), status, stake, support: totals.get(target) ?? 0n };
  });
}

function outcomeWarnings({ outcome, era }: Snapshot, winners: readonly Winner[]): Notice[] {
  const totals = new Map(winners.map(({ id, total }) => [id, total]));
  if (!outcome || outcome.exposures.every(({ id, total }) => totals.get(id) === total)) return [];
  const what = outcome.exposures.every(({ id }) => totals.has(id))
    ? 'the same winners with other supports'
    : 'other winners';
  return [
    {
      code: 'outcome-differs',
      message: `This explains our own run. For era ${era} the chain stored ${what}: see audit.`,
    },
  ];
}

function unknownAccount(snapshot: Snapshot, id: AccountId): InputError {
  const name = spellerFor(snapshot)(id);
  if (inputOf(snapshot).voters.some(({ targets }) => targets.includes(id))) {
    return new InputError(`${name} is still nominated, but is no longer a candidate, and has no stake here.`);
  }
  if (!isAccount(id))
    return snapshot.chain
      ? notAnAddress(id)
      : new InputError(`This election has no candidate or voter named ${JSON.stringify(id)}.`);
  if (snapshot.staking && snapshot.poolsPalletId && id.includes(snapshot.poolsPalletId.slice(2))) {
    return new InputError(`There is no such pool: its account, ${name}, has no bond.`);
  }
  if (snapshot.chain && !snapshot.staking) {
    return new InputError(
      `${name} is a valid address, but not in the frozen input. The queue, which would say why, is missing: the node had discarded it.`,
    );
  }
  return new InputError(
    `${name} is a valid address, but unknown here: it has no bond. Give the stash, or for a pool member the pool, as pool:ID.`,
  );
}
