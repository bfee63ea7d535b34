// The election after one voter chills, exactly as `simulate --chill` has it.
import { electWinners } from '../../election/elect.js';
import { Variations } from '../../election/seq-phragmen-variations.js';
import type { Voter } from '../../election/types.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { pageEndsOf, skippedIn, toVoter } from '../../model/voter-limit.js';
import {
  inputOf,
  pagesSolvedOf,
  prepareElection,
  votersOf,
  type PreparedElection,
  type RunOptions,
} from '../run/prepared-election.js';
import { applyChanges } from '../scenario/apply.js';
import { Queue } from '../state/queue.js';

/** Those of the `wanted` candidates that have no seat once the voter has chilled. */
export type ExitRun = (voter: AccountId, wanted: readonly AccountId[]) => AccountId[];

/** For any of the `leavers`. Each frees its place for the next in the queue, and a validator stops standing. */
export function exitRunsOf(
  prepared: PreparedElection,
  options: RunOptions,
  leavers: readonly AccountId[],
): ExitRun {
  const { snapshot, method } = prepared;
  const inFull: ExitRun = (id, wanted) => {
    const { election } = prepareElection(applyChanges(snapshot, [{ kind: 'chill', id }]).snapshot, options);
    const winners = electWinners(election, method.recipe).map((winner) => election.candidateIds[winner]);
    return wanted.filter((each) => !winners.includes(each));
  };
  if (method.recipe.algorithm === 'phragmms') return inFull;

  // A simulation fills the input from the queue again, which need not give what the chain froze.
  const refilled = applyChanges(snapshot, []).snapshot;
  const { election } = hasInput(prepared, refilled, options) ? prepared : prepareElection(refilled, options);
  const { candidateIndex } = election;
  const voterIndex = new Map(election.voters.map(({ id }, voter) => [id, voter]));
  const promotions = promotionsIn(refilled, options, leavers);
  const reserve = new Map<AccountId, Voter>();
  for (const voter of [...promotions.values()].flat())
    if (!voterIndex.has(voter.id)) reserve.set(voter.id, voter);
  const variations = new Variations(election, [...reserve.values()]);
  [...reserve.keys()].forEach((id, at) => voterIndex.set(id, variations.firstInReserve + at));
  const hasMoreValidators = snapshot.validators.some(({ id }) => !candidateIndex.has(id));

  return (id, wanted) => {
    const [promoted, candidate] = [promotions.get(id), candidateIndex.get(id)];
    // A candidate's place could go to a validator beyond the chain's limit on candidates.
    if (!promoted || (candidate !== undefined && hasMoreValidators)) return inFull(id, wanted);
    const stakes = [...promoted, { id, stake: 0n }].flatMap(({ id, stake }) => {
      const voter = voterIndex.get(id);
      return voter === undefined ? [] : [[voter, stake] as const];
    });
    const winners = variations.winners(
      { stakes, withdrawn: candidate === undefined ? [] : [candidate] },
      new Set(wanted.flatMap((each) => candidateIndex.get(each) ?? [])),
    );
    return wanted.filter((each) => !winners.includes(candidateIndex.get(each) ?? NaN));
  };
}

function hasInput({ election }: PreparedElection, snapshot: Snapshot, options: RunOptions): boolean {
  const [voters, { candidates }] = [votersOf(snapshot, options), inputOf(snapshot)];
  const isSame = ({ id, stake, targets }: Voter, other: Voter): boolean =>
    id === other.id && stake === other.stake && isSameList(targets, other.targets);
  return (
    isSameList(candidates, election.candidateIds) &&
    voters.length === election.voters.length &&
    voters.every((voter, at) => isSame(voter, election.voters[at]))
  );
}

const isSameList = (a: readonly string[], b: readonly string[]): boolean =>
  a === b || (a.length === b.length && a.every((item, at) => item === b[at]));

/** Whom each leaver lets in. One is left out if the pages would then end sooner, and lose another voter. */
function promotionsIn(
  snapshot: Snapshot,
  options: RunOptions,
  leavers: readonly AccountId[],
): Map<AccountId, Voter[]> {
  const { staking, limits } = snapshot;
  const queue = staking?.queue ?? new Queue(snapshot).entries;
  const listSize = staking?.listSize ?? queue.length;
  const pages = Math.min(limits.pages, pagesSolvedOf(snapshot, options));
  const cutOf = (isSkipped: Uint8Array, size: number): number =>
    pageEndsOf(isSkipped, size, { ...limits, pages }).at(-1) ?? 0;
  const isSkipped = skippedIn(queue, limits.voteFactor);
  const cut = cutOf(isSkipped, listSize);

  const leaving = new Set(leavers);
  const without = new Uint8Array(Math.max(0, queue.length - 1));
  const promotions = new Map<AccountId, Voter[]>();
  queue.forEach(({ id }, place) => {
    if (!leaving.has(id)) return;
    without.set(isSkipped.subarray(0, place));
    without.set(isSkipped.subarray(place + 1), place);
    const shifted = cutOf(without, Math.max(0, listSize - 1));
    const newCut = shifted >= place ? shifted + 1 : shifted;
    if (newCut < cut) return;
    const promoted = queue.slice(cut, newCut).filter((_, at) => !isSkipped[cut + at] && cut + at !== place);
    promotions.set(
      id,
      promoted.map((staker) => toVoter(staker, limits.voteFactor)),
    );
  });
  return promotions;
}
