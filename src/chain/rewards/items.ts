import { z } from 'zod';
import { amount, count, item, LENIENT } from '../staking/items.js';

const eras = z.array(count).optional();

export const RewardItems = {
  claimedPages: item('Staking', 'ClaimedRewards', z.array(count)),
  /** The eras that a ledger holds as claimed. The field was renamed when paging came. */
  claimedEras: item(
    'Staking',
    'Ledger',
    z
      .object({ legacy_claimed_rewards: eras, claimed_rewards: eras })
      .transform((ledger) => ledger.legacy_claimed_rewards ?? ledger.claimed_rewards ?? []),
    LENIENT,
  ),
  payee: item('Staking', 'Payee', z.object({ type: z.string() }), LENIENT),
  firstPotEra: item('Staking', 'DisableMintingGuard', count),
};

export const Incentive = {
  budget: item('Staking', 'ErasValidatorIncentiveBudget', amount),
  weight: item('Staking', 'ErasValidatorIncentiveWeight', amount),
  totalWeight: item('Staking', 'ErasSumValidatorIncentiveWeight', amount),
  totalWeightedPoints: item('Staking', 'ErasSumWeightedPoints', amount),
  firstPointsEra: item('Staking', 'WeightedPointsFormulaStartEra', count),
  optimum: item('Staking', 'OptimumSelfStake', amount),
  cap: item('Staking', 'HardCapSelfStake', amount),
  slope: item('Staking', 'SelfStakeSlopeFactor', count),
};
