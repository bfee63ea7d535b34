import { Random } from '../../scripts/support/random.js';
import { smallElection } from '../../scripts/support/small-elections.js';

/** Calls `check` on the same random elections each run, and names the seed of one that fails. */
export function forElections(count, options, check) {
  for (let seed = 1; seed <= count; seed++) {
    const random = new Random(seed);
    try {
      check(smallElection(random, options), random);
    } catch (error) {
      error.message = `Seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

/** `voters` maps an id to its stake and targets. */
export function electionOf(seats, candidates, voters) {
  return {
    seats,
    candidates,
    voters: Object.entries(voters).map(([id, [stake, ...targets]]) => ({
      id,
      stake: BigInt(stake),
      targets,
    })),
  };
}

export const withBigStakes = (election) => ({
  ...election,
  voters: election.voters.map((voter) => ({ ...voter, stake: BigInt(voter.stake) })),
});

export const idsOf = (list) => list.map(({ id }) => id);

export const total = (amounts) => amounts.reduce((a, b) => a + b, 0n);

/** Every edge of a result, self-stake included. */
export const edgesOf = (winners) =>
  winners.flatMap(({ id, own, backers }) =>
    [...(own > 0n ? [{ id, stake: own }] : []), ...backers].map((backer) => ({
      voter: backer.id,
      winner: id,
      weight: backer.stake,
    })),
  );

export const spentBy = (winners, id) =>
  total(edgesOf(winners).flatMap(({ voter, weight }) => (voter === id ? weight : [])));

export const subsetsOf = (items) =>
  items.reduce((subsets, item) => subsets.flatMap((subset) => [subset, [...subset, item]]), [[]]);
