// Whose plan it is: an account that the plan opens, or one that has a bond and a place in the queue.
import type { Winner } from '../../election/types.js';
import { HintedError, InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import { spellChanges, type Change, type Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot, Staker } from '../../model/snapshot.js';
import { noRoomCaveat, type Trial } from '../rerun/trial.js';
import {
  inputOf,
  missingFrom,
  prepareElection,
  run,
  type PreparedElection,
} from '../run/prepared-election.js';
import { rejectionOf, type Rejection } from '../run/rejection.js';
import { applyChanges } from '../scenario/apply.js';
import { targetsAsStored } from '../state/staking-limits.js';
import { changeSinceFreeze, stakerToday } from '../state/today.js';
import { unknownAccount } from '../state/unknown-account.js';

const NAME = 'the nomination plan';

/** The election with one list. */
export interface Tried {
  prepared: PreparedElection;
  winners: readonly Winner[];
  rejection: Rejection | null;
  isInInput: boolean;
  /** Why the chain would not take the list, or not count it. */
  obstacle: Notice | null;
  /** The chain would refuse the call of an account that exists. */
  isRefused: boolean;
  displaces: string[];
  scenario: Scenario;
}

export interface Nominator {
  id: AccountId;
  stake: bigint;
  present: readonly AccountId[];
  hasRoom: boolean;
  /** The election with its present list. `null` for a new account. */
  asItIs: Tried | null;
  tryList(targets: AccountId[]): Tried;
}

export function newNominator(trial: Trial, stake: bigint): Nominator {
  const hasRoom = trial.room > 0;
  const tryList = (targets: AccountId[]): Tried => {
    const newcomers = [{ stake, targets }];
    const isInInput = hasRoom && trial.admits(newcomers)[0];
    const confirmed = isInInput ? trial.confirm(newcomers) : null;
    return {
      prepared: confirmed?.prepared ?? trial.prepared,
      winners: (confirmed ?? trial.era).result.winners,
      rejection: confirmed ? confirmed.rejection : trial.rejectionWith([]),
      isInInput,
      obstacle: isInInput ? null : hasRoom ? exclusionWarning(trial, stake) : noRoomCaveat(0),
      isRefused: false,
      displaces: confirmed ? trial.displacedBy(confirmed.winners) : [],
      scenario: trial.scenarioOf(NAME, newcomers),
    };
  };
  return { id: trial.nameOf(0), stake, present: [], hasRoom, asItIs: null, tryList };
}

/** Needs no election, so that a wrong account is refused at once. */
export function bondedAccount(snapshot: Snapshot, id: AccountId): Staker {
  inputOf(snapshot);
  const staker = stakerToday(snapshot, id);
  const name = spellerFor(snapshot)(id);
  if (staker?.role === 'validator')
    throw new InputError(`${name} is a validator, and would stop validating if it nominated.`);
  if (staker?.stake) return staker;
  const cause = staker ? `${name} has no bond.` : unknownAccount(snapshot, id).message;
  throw new HintedError(cause, 'To plan for a new bond, give --stake in place of --account.');
}

export function existingNominator(trial: Trial, { id, stake, role, targets: present }: Staker): Nominator {
  const { snapshot, era } = trial;
  const spell = spellerFor(snapshot);
  const noChange = trial.scenarioOf(NAME, []);
  const triedOf = (prepared: PreparedElection, result = run(prepared)): Tried => {
    const isInInput = prepared.election.voters.some((voter) => voter.id === id);
    const message = `${spell(id)} is not in the election's input, so no list of its own counts. explain says why, and what would get it in.`;
    return {
      prepared,
      winners: result.winners,
      rejection: rejectionOf(prepared, result),
      isInInput,
      obstacle: isInInput ? null : { code: 'misses-the-cut', message },
      isRefused: false,
      displaces: missingFrom(result.winners, era.ours.winners).map(spell),
      scenario: noChange,
    };
  };
  const tryList = (targets: AccountId[]): Tried => {
    const changes: Change[] = [{ kind: 'nominate', id, targets: targetsAsStored(snapshot, targets) }];
    const { snapshot: changed, refused } = applyChanges(snapshot, changes);
    if (refused.length > 0) {
      const [{ code, message }] = refused;
      const obstacle = { code, message: `${message} So the chain would refuse a new list.` };
      return { ...triedOf(trial.prepared, era.ours), obstacle, isRefused: true };
    }
    return {
      ...triedOf(prepareElection(changed, era.options)),
      scenario: { name: NAME, changes: [...noChange.changes, ...spellChanges(changes, spell)] },
    };
  };
  // A frozen input holds the list that it had then, which is not the one to compare with.
  const withTodaysList = (): Tried => {
    const change: Change =
      role === 'idle' ? { kind: 'chill', id } : { kind: 'nominate', id, targets: present };
    return triedOf(prepareElection(applyChanges(snapshot, [change], true).snapshot, era.options));
  };
  return {
    id,
    stake,
    present,
    hasRoom: role === 'nominator' || trial.room > 0,
    asItIs: changeSinceFreeze(snapshot, id) ? withTodaysList() : triedOf(trial.prepared, era.ours),
    tryList,
  };
}

function exclusionWarning(trial: Trial, stake: bigint): Notice {
  const amount = (planck: bigint): string => describeAmount(planck, trial.snapshot.token);
  const entry = trial.entryStake();
  const advice = entry
    ? ` ${amount(entry)} would get in as the queue stands; with less, join a nomination pool.`
    : '';
  return stake < trial.leastBond
    ? {
        code: 'bond-under-minimum',
        message: `${amount(stake)} is under the minimum bond of ${amount(trial.leastBond)}.${advice}`,
      }
    : {
        code: 'misses-the-cut',
        message: `${amount(stake)} would miss the cut of the voter list, and earn nothing.${advice}`,
      };
}
