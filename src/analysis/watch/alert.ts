import type { Notice } from '../../messages/notice.js';
import type { BlockRef, Identity, Token } from '../../model/snapshot.js';
import type { VoteReason } from './prospects.js';

export type AlertKind = 'seat-lost' | 'seat-gained' | 'left-out' | 'idle' | 'rejected';

/** A change in what the coming election holds for one account or, if it is `rejected`, for the chain. */
export interface Alert {
  event: 'alert';
  era: number;
  kind: AlertKind;
  /** It takes back an earlier alert of this kind. */
  hasPassed: boolean;
  id: string | null;
  /** Of the input. `decided` is the chain's own result, where that is not what was last projected. */
  status: 'projected' | 'frozen' | 'decided';
  block: BlockRef | null;
  /** An estimate from the chain's schedule. `null` where there is none, and after the freeze. */
  secondsToFreeze: number | null;
  /** Why its stake does not count, or that it has stopped standing. */
  reason: VoteReason | 'no-candidate' | null;
  /** For a seat, the changes that moved it, in words. */
  cause: string | null;
  /** The accounts that made those changes, the most telling first. */
  causedBy: string[];
  /** For a lost seat, the backing that it lacks, as `predict` gives it. */
  shortfall: bigint | null;
  token: Token | null;
  warnings: Notice[];
  names?: Record<string, string>;
  identities?: Record<string, Omit<Identity, 'id'>>;
}
