import { greatest } from '../../election/numeric/amounts.js';
import { spellerFor } from '../../model/accounts.js';
import type { LeftOutReason, QueuedStaker, Snapshot } from '../../model/snapshot.js';
import { toVote } from '../../model/voter-limit.js';
import { VoterCut } from '../rerun/voter-cut.js';
import type { Queue } from '../state/queue.js';
import { stakingLimitsOf } from '../state/staking-limits.js';
import type { AccountInEra } from './account-in-era.js';

/** Each way in was tried on the queue as it stands, or stood at the freeze. */
export interface WaysIn {
  /** The least further bond that lifts it into a bag that gets in. */
  moreStake: bigint | null;
  /** Its stake belongs in a higher bag, and moving it there is enough. */
  rebag: boolean;
  /** A lighter voter of the same bag that is in, and that it may step in front of. */
  putInFrontOf: string | null;
}

export interface QueuePosition {
  isInInput: boolean;
  /** The one reason why it is not. `null` too where the source cannot tell. */
  leftOut: LeftOutReason | null;
  /** Places count from 1. `cut` is the place of the last voter who is in. */
  queue: { place: number; cut: number; length: number } | null;
  /** Only for one that is below the cut. */
  waysIn: WaysIn | null;
}

export function queuePositionOf({ snapshot, inInput: isIn, id }: AccountInEra, queue: Queue): QueuePosition {
  const isInInput = isIn.has(id);
  const leftOut = snapshot.staking?.leftOut.find((entry) => entry.id === id)?.reason ?? null;
  if (!snapshot.staking) return { isInInput, leftOut, queue: null, waysIn: null };

  const { entries } = queue;
  const at = entries.findIndex((entry) => entry.id === id);
  const cut = entries.findLastIndex((entry) => isIn.has(entry.id)) + 1;
  return {
    isInInput,
    leftOut,
    queue: at < 0 ? null : { place: at + 1, cut, length: entries.length },
    waysIn:
      leftOut === 'below-cut' && at >= 0
        ? waysIn(
            snapshot,
            queue,
            entries[at],
            entries.slice(0, cut).filter((entry) => isIn.has(entry.id)),
          )
        : null,
  };
}

function waysIn(snapshot: Snapshot, queue: Queue, own: QueuedStaker, taken: readonly QueuedStaker[]): WaysIn {
  const { voteFactor } = snapshot.limits;
  const cut = new VoterCut(snapshot);
  const getsInWith = (stake: bigint): boolean => {
    const bag = queue.bagOf(stake);
    return bag !== own.bag && cut.after([{ ...own, stake, bag }]).isMovedIn[0];
  };
  // Any new bond also moves it to the bag where it belongs. No bag under that of the last voter in can help.
  const lowestUseful = taken.at(-1)?.bag ?? 0n;
  const least = greatest(own.stake + 1n, stakingLimitsOf(snapshot).leastBond.idle);
  const stakes = [
    least,
    ...(snapshot.staking?.bagThresholds ?? []).map((threshold) => (threshold + 1n) * voteFactor),
  ];
  const enough = stakes.find(
    (stake) => stake >= least && (queue.bagOf(stake) ?? 0n) >= lowestUseful && getsInWith(stake),
  );
  const lighter = taken.find(
    ({ bag, stake }) =>
      bag !== null && bag === own.bag && toVote(stake, voteFactor) < toVote(own.stake, voteFactor),
  );
  return {
    moreStake: enough === undefined ? null : enough - own.stake,
    rebag: getsInWith(own.stake),
    putInFrontOf: lighter ? spellerFor(snapshot)(lighter.id) : null,
  };
}
