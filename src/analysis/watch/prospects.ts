// What the coming election holds for some accounts, in the few facts whose changes are worth an alert.
import type { Winner } from '../../election/types.js';
import type { AccountId, LeftOutReason, Snapshot } from '../../model/snapshot.js';
import { activeStakesOf } from '../backing/active-stakes.js';
import { inputOf, isSelfVote } from '../run/prepared-election.js';

export const VOTES = ['counts', 'left-out', 'idle'] as const;

export interface Prospect {
  /** In the latest era that is decided. `null` where the chain has no such set. */
  hasSeat: boolean | null;
  wins: boolean;
  /** What becomes of its own stake. That of a waiting validator counts. `null` where the source cannot tell. */
  vote: (typeof VOTES)[number] | null;
}

export interface Prospects {
  era: number;
  isRejected: boolean;
  accounts: Record<AccountId, Prospect>;
}

/** `targets-lose` names a candidate, and `targets-gone` not even that. */
export type VoteReason = LeftOutReason | 'targets-lose' | 'targets-gone' | 'rounded-away';

export function prospectsOf(
  snapshot: Snapshot,
  winners: readonly Winner[],
  ids: readonly AccountId[],
): Map<AccountId, Prospect & { reason: VoteReason | null }> {
  const { previous, staking } = snapshot;
  const input = inputOf(snapshot);
  const seated = previous?.winners.length ? new Set(previous.winners.map(({ id }) => id)) : null;
  const elected = new Set(winners.map(({ id }) => id));
  const candidates = new Set(input.candidates);
  const voters = new Map(input.voters.map((voter) => [voter.id, voter]));
  const leftOut = new Map(staking?.leftOut.map(({ id, reason }) => [id, reason]));
  const active = activeStakesOf(winners);

  const voteOf = (id: AccountId): [Prospect['vote'], VoteReason | null] => {
    const voter = voters.get(id);
    if (!voter) {
      if (!staking) return [null, null];
      const reason = leftOut.get(id) ?? 'no-role';
      return [reason === 'no-role' || reason === 'no-targets' ? 'idle' : 'left-out', reason];
    }
    if (active.has(id) || (isSelfVote(voter) && candidates.has(id))) return ['counts', null];
    if (voter.targets.some((target) => elected.has(target))) return ['idle', 'rounded-away'];
    return ['idle', voter.targets.some((target) => candidates.has(target)) ? 'targets-lose' : 'targets-gone'];
  };
  return new Map(
    ids.map((id) => {
      const [vote, reason] = voteOf(id);
      return [id, { hasSeat: seated && seated.has(id), wins: elected.has(id), vote, reason }];
    }),
  );
}
