// Whose plan it is: an account that the plan opens, or one that has a bond and a place in the queue.
import type { ElectionResult, Winner } from '../../election/types.js';
import { HintedError, InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import { spellChanges, type Change, type Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot, Staker } from '../../model/snapshot.js';
import { landingsOf, trialsAfter, type Landings } from '../odds/returns.js';
import type { Trials } from '../odds/trials.js';
import { noRoomCaveat } from '../plans/caveats.js';
import type { Planner } from '../plans/planner.js';
import { exactRunOf, prepareChanged, type ExactRun } from '../rerun/exact.js';
import { inputOf, missingFrom, type PreparedElection } from '../run/prepared-election.js';
import type { Rejection } from '../run/rejection.js';
import { entryStake } from '../seats/stake-needed.js';
import { targetsAsStored } from '../state/staking-limits.js';
import { changeSinceFreeze, stakerToday } from '../state/today.js';
import { unknownAccount } from '../state/unknown-account.js';

const NAME = 'the nomination plan';

interface Stressed {
  trials: Trials | null;
  /** Where the stake lands in them, worked out when first asked for. Empty with no trials. */
  landings: () => Landings;
}

/** The election with one list. */
export interface Tried extends Stressed {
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
  currentTargets: readonly AccountId[];
  hasRoom: boolean;
  /** The election with its present list. `null` for a new account. */
  asItIs: Tried | null;
  tryList(targets: AccountId[]): Tried;
}

function stressed(
  { snapshot, era }: Planner,
  id: AccountId,
  prepared: PreparedElection,
  result: ElectionResult,
): Stressed {
  const trials = trialsAfter(prepared, result, { asRead: snapshot, ...era.options });
  let known: Landings | undefined;
  return { trials, landings: () => (known ??= (trials && landingsOf(trials, [id]).get(id)) ?? []) };
}

const UNSTRESSED: Stressed = { trials: null, landings: () => [] };

export function newNominator(planner: Planner, stake: bigint): Nominator {
  const hasRoom = planner.room > 0;
  const tryList = (targets: AccountId[]): Tried => {
    const newcomers = [{ stake, targets }];
    const isInInput = hasRoom && planner.admits(newcomers)[0];
    const confirmed = isInInput ? planner.confirm(newcomers) : null;
    return {
      ...(confirmed
        ? stressed(planner, planner.nameOf(0), confirmed.prepared, confirmed.result)
        : UNSTRESSED),
      prepared: confirmed?.prepared ?? planner.prepared,
      winners: (confirmed ?? planner.era).result.winners,
      rejection: confirmed ? confirmed.rejection : planner.rejectionWith([]),
      isInInput,
      obstacle: isInInput ? null : hasRoom ? exclusionWarning(planner, stake) : noRoomCaveat(0),
      isRefused: false,
      displaces: confirmed ? planner.displacedBy(planner.winnersIn(confirmed.result)) : [],
      scenario: planner.scenarioOf(NAME, newcomers),
    };
  };
  return { id: planner.nameOf(0), stake, currentTargets: [], hasRoom, asItIs: null, tryList };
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

export function existingNominator(
  planner: Planner,
  { id, stake, role, targets: currentTargets }: Staker,
): Nominator {
  const { snapshot, era } = planner;
  const spell = spellerFor(snapshot);
  const noChange = planner.scenarioOf(NAME, []);
  const triedOf = ({ prepared, result, rejection }: ExactRun): Tried => {
    const isInInput = prepared.election.voters.some((voter) => voter.id === id);
    const message = `${spell(id)} is not in the election's input, so no list of its own counts. explain says why, and what would get it in.`;
    return {
      ...stressed(planner, id, prepared, result),
      prepared,
      winners: result.winners,
      rejection,
      isInInput,
      obstacle: isInInput ? null : { code: 'misses-the-cut', message },
      isRefused: false,
      displaces: missingFrom(result.winners, era.ours.winners).map(spell),
      scenario: noChange,
    };
  };
  const tryList = (targets: AccountId[]): Tried => {
    const changes: Change[] = [{ kind: 'nominate', id, targets: targetsAsStored(snapshot, targets) }];
    const { prepared, refused } = prepareChanged(snapshot, changes, era.options);
    if (refused.length > 0) {
      const [{ code, message }] = refused;
      const obstacle = { code, message: `${message} So the chain would refuse a new list.` };
      return { ...triedOf(exactRunOf(planner.prepared, era.ours)), obstacle, isRefused: true };
    }
    return {
      ...triedOf(exactRunOf(prepared)),
      scenario: { name: NAME, changes: [...noChange.changes, ...spellChanges(changes, spell)] },
    };
  };
  // A frozen input holds the list that it had then, which is not the one to compare with.
  const withTodaysList = (): Tried => {
    const change: Change =
      role === 'idle' ? { kind: 'chill', id } : { kind: 'nominate', id, targets: currentTargets };
    return triedOf(exactRunOf(prepareChanged(snapshot, [change], era.options, true).prepared));
  };
  return {
    id,
    stake,
    currentTargets,
    hasRoom: role === 'nominator' || planner.room > 0,
    asItIs: changeSinceFreeze(snapshot, id)
      ? withTodaysList()
      : triedOf(exactRunOf(planner.prepared, era.ours)),
    tryList,
  };
}

function exclusionWarning(planner: Planner, stake: bigint): Notice {
  const amount = (planck: bigint): string => describeAmount(planck, planner.snapshot.token);
  const entry = entryStake(planner);
  const advice = entry
    ? ` ${amount(entry)} would get in as the queue stands; with less, join a nomination pool.`
    : '';
  return stake < planner.leastBond
    ? {
        code: 'bond-under-minimum',
        message: `${amount(stake)} is under the minimum bond of ${amount(planner.leastBond)}.${advice}`,
      }
    : {
        code: 'misses-the-cut',
        message: `${amount(stake)} would miss the cut of the voter list, and earn nothing.${advice}`,
      };
}
