import { ElectionError } from '../errors.js';
import { checkCount, ELECTION_LIMITS, MAX_STAKE } from '../limits.js';
import type { Election, Voter } from '../types.js';
import { Amounts } from './amounts.js';
import { areSurelyDistinct, IdTable } from './id-table.js';

/** "No voter", "no candidate", "no edge" or "no round", wherever an index is expected. */
export const NONE = -1;

interface Ballots {
  readonly seats: number;
  readonly candidateIds: readonly string[];
  readonly candidateIndex: IdTable;
  /** In the input's order, and then the candidates' `selfStake`. */
  readonly voters: readonly Voter[];
  readonly stakes: Amounts;
  /** Voter `v` has the edges from `firstEdge[v]` up to `firstEdge[v + 1]`. A forgotten voter has none. */
  readonly firstEdge: Int32Array;
  readonly edgeCandidate: Int32Array;
}

/** An election with its ids turned into array indices. Nothing changes it, so it can be run many times. */
export interface IndexedElection extends Ballots {
  /** Those whose stakes are not small, in order. They are served apart, to keep the loops for the rest lean. */
  readonly largeVoters: readonly number[];
  readonly approvals: Amounts;
  /** Candidate `c` has the approvers from `firstApprover[c]` up to `firstApprover[c + 1]`, in voter order. */
  readonly firstApprover: Int32Array;
  readonly approverVoter: Int32Array;
  readonly approverEdge: Int32Array;
}

/** Forgets dead and repeated targets, and the targets of voters with no stake. Dead ones are appended to `dead`. */
export function indexElection(election: Election, dead: string[] = []): IndexedElection {
  checkCount('seats', election.seats, ELECTION_LIMITS.seats);
  checkCount('candidates', election.candidates.length, ELECTION_LIMITS.candidates);
  checkCount('voters', election.voters.length, ELECTION_LIMITS.voters);
  const candidateIds = election.candidates.map((entry) => (typeof entry === 'string' ? entry : entry.id));
  const selfVotes = election.candidates.flatMap((entry) =>
    typeof entry === 'string' || !entry.selfStake
      ? []
      : { id: entry.id, stake: entry.selfStake, targets: [entry.id] },
  );
  const voters = election.voters.concat(selfVotes);
  checkDistinct('candidate', candidateIds);
  checkDistinct(
    'voter',
    voters.map(({ id }) => id),
  );

  const ballots: Ballots = {
    seats: election.seats,
    candidateIds,
    candidateIndex: new IdTable(candidateIds),
    voters,
    stakes: new Amounts(voters.length),
    firstEdge: new Int32Array(voters.length + 1),
    edgeCandidate: new Int32Array(countNominations(voters)),
  };
  readBallots(ballots, 0, dead);
  return withApprovers(ballots);
}

/** The same election with some voters forgotten and others appended, without reading any id again. */
export function amendElection(
  base: IndexedElection,
  forgotten: Iterable<number>,
  added: readonly Voter[],
): IndexedElection {
  const kept = base.voters.length;
  const ballots: Ballots = {
    seats: base.seats,
    candidateIds: base.candidateIds,
    candidateIndex: base.candidateIndex,
    voters: base.voters.concat(added),
    stakes: new Amounts(kept + added.length),
    firstEdge: new Int32Array(kept + added.length + 1),
    edgeCandidate: new Int32Array(base.edgeCandidate.length + countNominations(added)),
  };
  ballots.stakes.copyAll(base.stakes);
  const isForgotten = new Uint8Array(kept);
  for (const voter of forgotten) isForgotten[voter] = 1;
  let edges = 0;
  for (let voter = 0; voter < kept; voter++) {
    const end = isForgotten[voter] ? 0 : base.firstEdge[voter + 1];
    for (let edge = base.firstEdge[voter]; edge < end; edge++) {
      ballots.edgeCandidate[edges++] = base.edgeCandidate[edge];
    }
    ballots.firstEdge[voter + 1] = edges;
  }
  readBallots(ballots, kept, []);
  return withApprovers(ballots);
}

export function approversOf(
  { firstApprover, approverVoter }: IndexedElection,
  candidate: number,
): Int32Array {
  return approverVoter.subarray(firstApprover[candidate], firstApprover[candidate + 1]);
}

export function targetsOf({ firstEdge, edgeCandidate }: IndexedElection, voter: number): Int32Array {
  return edgeCandidate.subarray(firstEdge[voter], firstEdge[voter + 1]);
}

function checkDistinct(role: string, ids: readonly string[]): void {
  if (areSurelyDistinct(ids)) return;
  const seen = new Set<string>();
  for (const id of ids) {
    if (typeof id !== 'string')
      throw new ElectionError(`A ${role}'s id must be a string, not ${String(id)}.`);
    if (seen.has(id)) throw new ElectionError(`The ${role} ${id} is listed twice.`);
    seen.add(id);
  }
}

function countNominations(voters: readonly Voter[]): number {
  let nominations = 0;
  for (const { id, stake, targets } of voters) {
    if (typeof stake !== 'bigint' || stake < 0n || stake > MAX_STAKE) {
      throw new ElectionError(
        `The stake of ${id} must be a bigint from 0 to 2^64 − 1, not the ${typeof stake} ${String(stake)}.`,
      );
    }
    if (!Array.isArray(targets)) throw new ElectionError(`The targets of ${id} must be an array.`);
    if (targets.length > ELECTION_LIMITS.targetsPerVoter) {
      checkCount(`targets of ${id}`, targets.length, ELECTION_LIMITS.targetsPerVoter);
    }
    nominations += targets.length;
  }
  checkCount('nominations', nominations, ELECTION_LIMITS.nominations);
  return nominations;
}

function readBallots(
  { voters, candidateIds, candidateIndex, stakes, firstEdge, edgeCandidate }: Ballots,
  from: number,
  dead: string[],
): void {
  const lastNamedBy = new Int32Array(candidateIds.length).fill(NONE);
  let edges = firstEdge[from];
  for (let voter = from; voter < voters.length; voter++) {
    const { stake, targets } = voters[voter];
    stakes.set(voter, stake);
    const named = stakes.isZero(voter) ? 0 : targets.length;
    for (let place = 0; place < named; place++) {
      const candidate = candidateIndex.get(targets[place]);
      if (candidate === undefined) dead.push(targets[place]);
      if (candidate === undefined || lastNamedBy[candidate] === voter) continue;
      lastNamedBy[candidate] = voter;
      edgeCandidate[edges++] = candidate;
    }
    firstEdge[voter + 1] = edges;
  }
}

function withApprovers(ballots: Ballots): IndexedElection {
  const edges = ballots.firstEdge[ballots.voters.length];
  // Spelt out, since V8 gives each spread copy a new shape and then recompiles every hot loop.
  const election: IndexedElection = {
    seats: ballots.seats,
    candidateIds: ballots.candidateIds,
    candidateIndex: ballots.candidateIndex,
    voters: ballots.voters,
    stakes: ballots.stakes,
    firstEdge: ballots.firstEdge,
    edgeCandidate: ballots.edgeCandidate.subarray(0, edges),
    largeVoters: largeAmong(ballots.stakes),
    approvals: new Amounts(ballots.candidateIds.length),
    firstApprover: new Int32Array(ballots.candidateIds.length + 1),
    approverVoter: new Int32Array(edges),
    approverEdge: new Int32Array(edges),
  };
  const { firstApprover } = election;
  countApprovers(election);
  for (let at = 1; at < firstApprover.length; at++) firstApprover[at] += firstApprover[at - 1];
  listApprovers(election, firstApprover.slice());
  return election;
}

function largeAmong({ high }: Amounts): number[] {
  const large: number[] = [];
  for (let voter = high.findIndex(Boolean); voter >= 0 && voter < high.length; voter++)
    if (high[voter] > 0) large.push(voter);
  return large;
}

function countApprovers({ edgeCandidate, firstApprover }: IndexedElection): void {
  for (let edge = 0; edge < edgeCandidate.length; edge++) firstApprover[edgeCandidate[edge] + 1]++;
}

function listApprovers(election: IndexedElection, nextSlot: Int32Array): void {
  const { stakes, firstEdge, edgeCandidate, approvals, approverVoter, approverEdge } = election;
  for (let voter = 0; voter < firstEdge.length - 1; voter++) {
    for (let edge = firstEdge[voter]; edge < firstEdge[voter + 1]; edge++) {
      const slot = nextSlot[edgeCandidate[edge]]++;
      approverVoter[slot] = voter;
      approverEdge[slot] = edge;
      approvals.add(edgeCandidate[edge], stakes, voter);
    }
  }
}
