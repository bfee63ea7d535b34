import type { Voter } from '../../src/election/index.js';
import type { Random } from './random.js';

export interface SmallElection {
  seats: number;
  candidates: string[];
  voters: Voter[];
}

export type StakeDraw = (random: Random) => bigint;

/** Stakes whose scores stay clear of the cap, so that the method's guarantees hold. */
export const REAL_STAKES: readonly StakeDraw[] = [
  () => 10n ** 12n,
  (random) => BigInt(random.integer(1, 4)) * 10n ** 10n,
  (random) => 1000n + random.bits(random.integer(10, 63)),
  (random) => 2n ** 52n - 4n + random.bits(3),
  (random) => 2n ** 52n - 1n - random.bits(50),
  (random) => 2n ** 53n - 4n + random.bits(3),
  (random) => 2n ** 64n - 1n - random.bits(3),
];

const TINY_STAKES: readonly StakeDraw[] = [(random) => 1n + random.bits(2), (random) => 1n + random.bits(8)];

/**
 * An election full of hard cases: exact ties, repeated and dead targets, self-stake, and candidates
 * that nobody names. No voter lacks stake and no candidate nominates others, as on a chain.
 */
export function smallElection(
  random: Random,
  { draws = [...REAL_STAKES, ...TINY_STAKES], maxCandidates = 12, maxVoters = 30 } = {},
): SmallElection {
  const mix = Array.from({ length: random.pick([1, 1, 2, 4]) }, () => random.pick(draws));
  const stake = (): bigint => random.pick(mix)(random);
  const candidates = Array.from({ length: random.integer(1, maxCandidates) }, (_, at) =>
    random.fraction() < 0.5 ? random.hex(32) : `c${at}`,
  );
  const voters: Voter[] = [];
  const longestBallot = random.pick([2, 4, 16]);
  for (let count = random.integer(1, maxVoters); count > 0; count--) {
    const ballot = Array.from({ length: random.integer(1, longestBallot) }, () =>
      random.pick([...candidates, 'gone']),
    );
    const copiesAnother = voters.length > 0 && random.fraction() < 0.25;
    voters.push({
      id: `n${count}`,
      stake: stake(),
      targets: copiesAnother ? random.pick(voters).targets : ballot,
    });
  }
  const selfStaking = random.pick([0, 0.5, 1]);
  for (const id of candidates.filter(() => random.fraction() < selfStaking)) {
    voters.splice(random.integer(0, voters.length), 0, { id, stake: stake(), targets: [id] });
  }
  return { seats: random.integer(1, candidates.length), candidates, voters };
}
