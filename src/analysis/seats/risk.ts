// What could cost a winner its seat. A run of the election confirms every move named here.
import { ascending } from '../../election/numeric/amounts.js';
import { approversOf } from '../../election/numeric/indexed.js';
import type { Backer, Voter } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import type { Planner } from '../plans/planner.js';
import type { PreparedElection } from '../run/prepared-election.js';
import { exitsAmong } from './exits.js';
import { possibleRivals, rivalsByPlans, rivalsByRounds, type Rival } from './rivals.js';
import { smallestMoveAmong, type SmallestMove } from './smallest-move.js';
import { RUNS_FOR_A_THRESHOLD } from './threshold.js';
import { unbondingSearch } from './unbonding.js';

export const USUAL_EXITS = 200;
const OWN_BACKERS = 20;

/** Seats × edges × passes, for the exits, and a quarter as much each for rivals and unbonding: 4 runs at Polkadot's size with 2 iterations. */
const PHRAGMMS_WORK = 2_000_000_000;

export interface Risk {
  /** Each voter tried whose chilling alone costs the seat, the smallest first. The validator itself is not one. */
  exits: Backer[];
  /** The cheapest found: with `amount` from one new nominator naming only `id`, that one wins and this one does not. */
  rival: Rival | null;
  /** The least of those, and of what a few of its backers could unbond. */
  smallestMove: SmallestMove | null;
  /** The stake of the last of the largest voters. Every voter with more was tried. */
  triedDownTo: bigint;
  /** How many of the largest voters, of its own largest backers and of the waiting candidates were tried. */
  tried: Record<'voters' | 'backers' | 'rivals', { count: number; of: number }>;
}

/** How many runs a search may take. Those of sequential Phragmén take milliseconds, and are not counted. */
export function runsAffordable({ election, method: { recipe } }: PreparedElection): number {
  if (recipe.algorithm !== 'phragmms') return Infinity;
  const work = election.seats * election.edgeCandidate.length * (1 + recipe.iterations);
  return Math.max(2, Math.floor(PHRAGMMS_WORK / (1 + work)));
}

/** By candidate's index. One sweep serves them all. `exits` is how many of the largest voters to try. */
export function risksOf(planner: Planner, winners: readonly number[], exits?: number): Map<number, Risk> {
  if (winners.length === 0) return new Map();
  const { snapshot, prepared, era } = planner;
  const { election } = prepared;
  const { voteFactor } = snapshot.limits;
  const runs = runsAffordable(prepared);
  const largestOf = (voters: readonly number[]): Voter[] =>
    voters.toSorted((a, b) => election.stakes.compare(b, a)).map((voter) => election.voters[voter]);

  const largest = largestOf([...election.voters.keys()]).slice(
    0,
    exits ?? Math.min(USUAL_EXITS, Math.ceil(runs / 2)),
  );
  const backersEach = Math.min(OWN_BACKERS, Math.floor(runs / 2 / winners.length));
  const asked = winners.map((winner) => {
    const id = election.candidateIds[winner];
    const backers = largestOf([...approversOf(election, winner)]).filter((voter) => voter.id !== id);
    return { winner, id, backers, toTry: new Set([...largest, ...backers.slice(0, backersEach)]) };
  });
  const exitsOf = exitsAmong(planner, asked);

  const waiting = possibleRivals(planner);
  const rivalOf =
    runs === Infinity ? rivalsByRounds(planner, waiting) : rivalsByPlans(planner, waiting, runs / 4);
  const runsEach = runs / 4 / winners.length;
  const unbondingOf = runsEach < RUNS_FOR_A_THRESHOLD ? null : unbondingSearch(planner, runsEach);
  const spell = spellerFor(snapshot);
  return new Map(
    asked.map(({ winner, id, backers, toTry }, done) => {
      era.options.onProgress?.({ task: 'Trying rivals', done, total: asked.length });
      const { rival, tried } = rivalOf(winner);
      const smallestFirst = (exitsOf.get(id) ?? [])
        .map((voter) => ({ id: spell(voter.id), stake: voter.stake * voteFactor }))
        .sort((a, b) => ascending(a.stake, b.stake) || (a.id < b.id ? -1 : 1));
      const risk: Risk = {
        exits: smallestFirst,
        rival,
        smallestMove: smallestMoveAmong(
          planner,
          smallestFirst.at(0),
          rival,
          (ceiling) => unbondingOf?.(winner, ceiling) ?? null,
        ),
        triedDownTo: (largest.at(-1)?.stake ?? 0n) * voteFactor,
        tried: {
          voters: { count: largest.length, of: election.voters.length },
          backers: { count: backers.filter((voter) => toTry.has(voter)).length, of: backers.length },
          rivals: { count: tried, of: election.candidateIds.length - planner.seated.size },
        },
      };
      return [winner, risk];
    }),
  );
}
