import type {
  AccountId,
  ElectionInput,
  Limits,
  Signer,
  Staker,
  StakingState,
  ValidatorPrefs,
} from '../../model/snapshot.js';
import { selectVoters } from '../../model/voter-limit.js';
import type { BlockState } from '../state.js';
import { readBagsList, type VoterList } from './bags.js';
import { count, Staking } from './items.js';
import type { LimitOverrides, Position } from './kind.js';

export interface Projection {
  input: ElectionInput;
  staking: StakingState;
  validators: ValidatorPrefs[];
  notes: string[];
}

export async function readLimits({ state, election }: Position, overrides: LimitOverrides): Promise<Limits> {
  const [ofElection, leastBonds] = await Promise.all([
    election.limits(overrides),
    state.several({ minNominatorBond: Staking.minNominatorBond, minValidatorBond: Staking.minValidatorBond }),
  ]);
  const { runtime } = state;
  return {
    ...ofElection,
    maxNominations: runtime.constant('Staking', 'MaxNominations', count) ?? runtime.maxVotesInSolution(),
    exposurePageSize: runtime.constant('Staking', 'MaxExposurePageSize', count),
    ...leastBonds,
  };
}

export async function readValidators(state: BlockState): Promise<ValidatorPrefs[]> {
  return Array.from(await state.byAccount(Staking.validators), ([id, prefs]) => ({
    id,
    ...prefs,
  }));
}

export async function readNominations(
  state: BlockState,
  { maxNominations }: Limits,
): Promise<Map<AccountId, { targets: AccountId[] }>> {
  const nominations = await state.byAccount(Staking.nominators);
  // The runtime cannot decode a nomination past its bound, so to it the account is no nominator.
  for (const [id, { targets }] of nominations)
    if (targets.length > (maxNominations ?? Infinity)) nominations.delete(id);
  return nominations;
}

/** `ledger` is that of the account's controller, and counts only if it names the account. */
export function stakerFrom(
  id: AccountId,
  ledger: { stash: AccountId; active: bigint } | undefined,
  targets: AccountId[] | undefined,
  isValidating: boolean,
): Staker {
  const role = targets ? 'nominator' : isValidating ? 'validator' : 'idle';
  return { id, stake: ledger?.stash === id ? ledger.active : 0n, role, targets: targets ?? [] };
}

/** The input that the chain would freeze from this block's state, and the state behind it. */
export async function project({ state, election }: Position, limits: Limits): Promise<Projection> {
  const [controllers, ledgers, nominations, validators, bagsList, validatorCount] = await Promise.all([
    state.byAccount(Staking.bonded),
    state.byAccount(Staking.ledger),
    readNominations(state, limits),
    readValidators(state),
    readBagsList(state),
    state.value(Staking.validatorCount),
  ]);
  const validating = new Set(validators.map(({ id }) => id));

  const stakerOf = (id: AccountId): Staker => {
    const ledger = ledgers.get(controllers.get(id) ?? '');
    return stakerFrom(id, ledger, nominations.get(id)?.targets, validating.has(id));
  };
  const list = bagsList ?? inKeyOrder([...new Set([...validating, ...nominations.keys()])]);
  const unlisted = new Set([...controllers.keys(), ...nominations.keys(), ...validating]);
  for (const { id } of list.entries) unlisted.delete(id);

  const stakers = {
    queue: list.entries.map(({ id, bag }) => ({ ...stakerOf(id), bag })),
    listSize: list.size,
    unlisted: [...unlisted].sort().map(stakerOf),
  };
  const { voters, pageSizes, leftOut } = selectVoters(stakers, limits);
  const separate: Signer[] = [];
  controllers.forEach((signer, id) => signer !== id && separate.push({ id, signer }));
  const candidates = [...validating].slice(0, limits.maxCandidates ?? Infinity);
  return {
    input: {
      seats: election.seatsFor(validatorCount ?? 0, candidates.length),
      candidates,
      voters,
      pageSizes,
    },
    staking: {
      block: state.block,
      ...stakers,
      bagThresholds: list.thresholds,
      leftOut,
      ...(separate.length > 0 && { controllers: separate }),
    },
    validators,
    notes: list.notes,
  };
}

function inKeyOrder(ids: readonly AccountId[]): VoterList {
  return { entries: ids.map((id) => ({ id, bag: null })), size: ids.length, thresholds: null, notes: [] };
}
