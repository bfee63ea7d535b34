import type { Voter } from '../../src/election/index.js';
import { Random } from '../support/random.js';

export interface GeneratedElection {
  seats: number;
  candidates: string[];
  voters: Voter[];
}

const MAINNET = { voters: 22_528, candidates: 750, seats: 600 };
const MAX_NOMINATIONS = 16;
const PLANCK_PER_TOKEN = 1e10;
const LARGE_HOLDER = BigInt(200_000 * PLANCK_PER_TOKEN);
const SELF_STAKE = BigInt(10_000 * PLANCK_PER_TOKEN);

/** Polkadot's stake curve: the fraction of voters at or below each number of tokens. */
const STAKE_CURVE = [
  [0, 230],
  [0.25, 475],
  [0.5, 1_100],
  [0.75, 3_500],
  [0.9, 13_000],
  [0.97, 85_000],
  [0.99, 490_000],
  [0.999, 8_000_000],
  [1, 14_000_000],
];

function drawStake(random: Random): bigint {
  const quantile = random.fraction();
  const above = STAKE_CURVE.findIndex(([fraction]) => fraction > quantile);
  const [[from, low], [to, high]] = [STAKE_CURVE[above - 1], STAKE_CURVE[above]];
  const tokens = low * (high / low) ** ((quantile - from) / (to - from));
  // People often bond whole tokens, which puts the engine's quotients on or beside integers.
  return BigInt(Math.round((random.fraction() < 0.3 ? Math.round(tokens) : tokens) * PLANCK_PER_TOKEN));
}

/** Up to `count` distinct choices. Popularity falls as rank to the power of −2/3, as it does among validators. */
function drawPopular<T>(random: Random, choices: readonly T[], count: number): T[] {
  const drawn = Array.from(
    { length: count },
    () => choices[Math.floor(choices.length * random.fraction() ** 3)],
  );
  return [...new Set(drawn)];
}

function generate(
  scale: number,
  selfStaking: number,
  ballots: (random: Random, candidates: string[]) => (stake: bigint) => string[],
): GeneratedElection {
  const random = new Random(2026);
  const candidates = Array.from({ length: MAINNET.candidates * scale }, () => random.hex(32));
  const drawBallot = ballots(random, candidates);
  const voters: Voter[] = candidates
    .filter(() => random.fraction() < selfStaking)
    .map((id) => ({ id, stake: SELF_STAKE, targets: [id] }));
  while (voters.length < MAINNET.voters * scale) {
    const stake = drawStake(random);
    voters.push({ id: random.hex(32), stake, targets: drawBallot(stake) });
  }
  // The solver is given the lowest bags first, and the candidates in an order unrelated to their popularity.
  voters.sort((a, b) => Number(a.stake - b.stake));
  return { seats: MAINNET.seats * scale, candidates: candidates.toSorted(), voters };
}

/** Polkadot's size times `scale`. About one nomination in ten is of a validator that has retired. */
export function mainnetSized(scale = 1): GeneratedElection {
  return generate(scale, 0.9, (random, candidates) => {
    const retired = candidates.map(() => random.hex(32));
    return (stake) => {
      // Large holders back validators of their own, not the popular ones.
      if (stake > LARGE_HOLDER) {
        return [
          ...new Set(
            Array.from({ length: random.integer(5, MAX_NOMINATIONS) }, () => random.pick(candidates)),
          ),
        ];
      }
      const habit = random.fraction();
      const length = habit < 0.17 ? 1 : habit < 0.6 ? MAX_NOMINATIONS : random.integer(2, MAX_NOMINATIONS);
      const dead = Array.from({ length }).filter(() => random.fraction() < 0.1).length;
      return [...drawPopular(random, candidates, length - dead), ...drawPopular(random, retired, dead)];
    };
  });
}

/** Operators run 16 validators each, with one self-stake and the same backers, so most rounds are exact ties. */
export function mostlyTies(scale = 1): GeneratedElection {
  return generate(scale, 1, (random, candidates) => {
    const operators = Array.from({ length: Math.ceil(candidates.length / MAX_NOMINATIONS) }, (_, at) =>
      candidates.slice(at * MAX_NOMINATIONS, (at + 1) * MAX_NOMINATIONS),
    );
    return () => drawPopular(random, operators, 1)[0];
  });
}

/** Operators run 4 validators each, and every operator has as many backers with the same stake. So all of them tie, round after round. */
export function allTies(scale = 1): GeneratedElection {
  const random = new Random(2026);
  const candidates = Array.from({ length: MAINNET.candidates * scale }, () => random.hex(32));
  const operators = Math.floor(candidates.length / 4);
  const backersEach = Math.floor((MAINNET.voters * scale) / operators);
  const voters = Array.from({ length: operators * backersEach }, (_, at) => {
    const first = 4 * (at % operators);
    return { id: random.hex(32), stake: SELF_STAKE, targets: candidates.slice(first, first + 4) };
  });
  return { seats: MAINNET.seats * scale, candidates, voters };
}

export const GENERATED: Record<string, (scale: number) => GeneratedElection> = {
  usual: mainnetSized,
  'mostly-ties': mostlyTies,
  'all-ties': allTies,
};

/** A candidate that loses, found by approval alone so that the engine stays cold. */
export function waitingIn({ seats, candidates, voters }: GeneratedElection): string {
  const approvals = new Map<string, number>();
  for (const { stake, targets } of voters)
    for (const id of targets) approvals.set(id, (approvals.get(id) ?? 0) + Number(stake));
  const weakestFirst = candidates.toSorted((a, b) => (approvals.get(a) ?? 0) - (approvals.get(b) ?? 0));
  return weakestFirst[(candidates.length - seats) >> 1];
}
