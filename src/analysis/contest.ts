import { electIndexed } from '../election/elect.js';
import { indexElection, type IndexedElection } from '../election/indexed.js';
import { resolveMethod, type Method } from '../election/options.js';
import type { ElectionResult, ElectOptions, Voter, Winner } from '../election/types.js';
import { spellerFor, type Speller } from '../snapshot/accounts.js';
import { InputError } from '../snapshot/errors.js';
import type { ElectionInput, Snapshot, Staker } from '../snapshot/types.js';
import { skipReason, toVoter } from '../snapshot/voter-limit.js';
import type { Progress } from './heading.js';

export interface RunOptions extends ElectOptions {
  /** In place of the source's. */
  seats?: number;
  /** Self-stake enters the election even where the chain's voter limit would cut it. */
  allSelfStake?: boolean;
  /** The pages that the collators' own solution covers, which metadata does not publish. */
  unsignedPages?: number;
  onProgress?: (progress: Progress) => void;
}

/** A snapshot's election as the options shape it, ready to run. Its amounts are votes. */
export interface Contest {
  snapshot: Snapshot;
  election: IndexedElection;
  method: Method;
}

export function inputOf({ input, era }: Snapshot): ElectionInput {
  if (input) return input;
  throw new InputError(
    `The input of era ${era} is not to be had, so its election cannot be run. Use an archive node, or a snapshot saved in time.`,
  );
}

export function contestOf(snapshot: Snapshot, options: RunOptions): Contest {
  const method = methodOf(snapshot, options);
  const { candidates, seats: ownSeats } = inputOf(snapshot);
  const seats = options.seats ?? ownSeats;
  if (seats === null) throw new InputError('This source names no number of seats. Give it with --seats.');
  return {
    snapshot,
    method,
    election: indexElection({ seats, candidates, voters: votersOf(snapshot, options) }),
  };
}

function methodOf({ chain }: Snapshot, options: RunOptions): Method {
  const isClassic = chain !== null && chain.staking !== 'async' && options.algorithm !== 'phragmms';
  return resolveMethod({ ...options, miner: options.miner ?? (isClassic ? 'classic' : 'signed') });
}

export function votersOf(snapshot: Snapshot, options: RunOptions): Voter[] {
  const input = inputOf(snapshot);
  const pages = options.miner === 'unsigned' ? unsignedPagesOf(snapshot, options) : Infinity;
  const voters = votersOfLastPages(input, pages);
  if (!options.allSelfStake) return voters;
  const { voteFactor } = snapshot.limits;
  const isIn = new Set(voters.map(({ id }) => id));
  const selfVotes = [
    ...input.voters.filter(isSelfVote),
    ...selfStakeLeftOut(snapshot).map((staker) => toVoter(staker, voteFactor)),
  ];
  return voters.concat(selfVotes.filter(({ id }) => !isIn.has(id)));
}

export const isSelfVote = ({ id, targets }: Pick<Voter, 'id' | 'targets'>): boolean =>
  targets.length === 1 && targets[0] === id;

/** The last pages hold the head of the queue. */
export function votersOfLastPages({ voters, pageSizes }: ElectionInput, pages: number): Voter[] {
  return voters.slice(voters.length - pageSizes.slice(-pages).reduce((a, b) => a + b, 0));
}

/** Candidates with a bond that has no place in the input. */
export function selfStakeLeftOut({ staking, input, limits }: Snapshot): Staker[] {
  if (!staking || !input) return [];
  const running = new Set(input.candidates);
  const out = new Set(staking.leftOut.flatMap(({ id }) => (running.has(id) ? id : [])));
  return [...staking.queue, ...staking.unlisted].filter(
    (staker) => staker.role === 'validator' && out.has(staker.id) && !skipReason(staker, limits.voteFactor),
  );
}

function unsignedPagesOf({ limits }: Snapshot, options: RunOptions): number {
  const pages = options.unsignedPages ?? limits.unsignedPages ?? (limits.pages === 1 ? Infinity : null);
  if (pages === null)
    throw new InputError(
      "The chain does not publish how many pages its collators' solution covers. Give it with --unsigned-pages.",
    );
  return pages;
}

export const run = ({ election, method }: Contest, trace?: boolean): ElectionResult =>
  electIndexed(election, method, trace);

/** From the engine's accounts and votes to the source's spelling and planck. */
export function presentWinners(winners: readonly Winner[], spell: Speller, voteFactor: bigint): Winner[] {
  return winners.map(({ id, total, own, backers }) => ({
    id: spell(id),
    total: total * voteFactor,
    own: own * voteFactor,
    backers: backers.map((backer) => ({ id: spell(backer.id), stake: backer.stake * voteFactor })),
  }));
}

export function presentVoters(voters: readonly Voter[], snapshot: Snapshot): Voter[] {
  const spell = spellerFor(snapshot);
  return voters.map(({ id, stake, targets }) => ({
    id: spell(id),
    stake: stake * snapshot.limits.voteFactor,
    targets: targets.map(spell),
  }));
}

/** The same for all of a result. Scores stay in votes, as the chain compares them. */
export function presentResult(result: ElectionResult, spell: Speller, voteFactor: bigint): ElectionResult {
  const { winners, rounds, certificate } = result;
  const present = <T extends { id: string; support: bigint }>(contender: T): T => ({
    ...contender,
    id: spell(contender.id),
    support: contender.support * voteFactor,
  });
  return {
    ...result,
    winners: presentWinners(winners, spell, voteFactor),
    ...(rounds && {
      rounds: rounds.map(({ round, winner, runnerUp }) => ({
        round,
        winner: present(winner),
        runnerUp: runnerUp && present(runnerUp),
      })),
    }),
    ...(certificate && {
      certificate: { winners: certificate.winners.map(spell), bound: certificate.bound * voteFactor },
    }),
  };
}

/** The ids in `list` that `other` lacks, in order. */
export function missingFrom(other: Iterable<{ id: string }>, list: readonly { id: string }[]): string[] {
  const ids = new Set(Array.from(other, ({ id }) => id));
  return list.flatMap(({ id }) => (ids.has(id) ? [] : id));
}
