import { chillsOnFullUnbondIn } from '../../model/runtimes.js';
import type { StakingRules } from '../../model/snapshot.js';
import { amount, count, item, Staking } from './items.js';
import type { Position } from './kind.js';

const SETTINGS = {
  minNominatorBond: Staking.minNominatorBond,
  minValidatorBond: Staking.minValidatorBond,
  maxNominators: item('Staking', 'MaxNominatorsCount', count),
  maxValidators: item('Staking', 'MaxValidatorsCount', count),
  nominatorCount: Staking.nominatorsCounter,
  validatorCount: Staking.validatorsCounter,
  minCommission: item('Staking', 'MinCommission', count),
  maxCommission: item('Staking', 'MaxCommission', count),
  wantedSeats: Staking.validatorCount,
};

export async function readRules(position: Position): Promise<StakingRules> {
  const { runtime } = position.state;
  const settings = await position.state.several(SETTINGS);
  return {
    ...settings,
    existentialDeposit: runtime.constant('Balances', 'ExistentialDeposit', amount) ?? 0n,
    minNominatorBond: settings.minNominatorBond ?? 0n,
    minValidatorBond: settings.minValidatorBond ?? 0n,
    chillsOnFullUnbond: chillsOnFullUnbond(position),
    nominatorCount: settings.nominatorCount ?? 0,
    validatorCount: settings.validatorCount ?? 0,
    minCommission: settings.minCommission ?? 0,
    wantedSeats: settings.wantedSeats ?? 0,
    maxSeats:
      runtime.constant('Staking', 'MaxValidatorSet', count) ??
      runtime.constant('ElectionProviderMultiPhase', 'MaxWinners', count),
  };
}

/**
 * Classic staking says so in the call's docs. Async staking does not, but gained the rule in the
 * release that brought `AreNominatorsSlashable`.
 */
function chillsOnFullUnbond({ state: { runtime, context }, election }: Position): boolean | null {
  if (election.kind !== 'async') return runtime.callDocs('Staking', 'unbond').includes('may be chilled');
  return runtime.has('Staking', 'AreNominatorsSlashable') || chillsOnFullUnbondIn(context);
}
