import type { Notice } from '../../messages/notice.js';
import type { AccountId } from '../../model/snapshot.js';

/** A call of the staking pallet that a staker makes for itself, or a pool for its account. Amounts are in planck. */
export type StakerCall =
  | { kind: 'bond'; amount: bigint }
  | { kind: 'bond-extra'; amount: bigint }
  | { kind: 'unbond'; amount: bigint }
  | { kind: 'validate'; commission: number; blocked: boolean }
  | { kind: 'nominate'; targets: readonly AccountId[] }
  | { kind: 'chill' };

export interface Refusal extends Notice {
  /** The chain's own name for it, such as `BadTarget`; `null` where it has no call to refuse. */
  error: string | null;
}
