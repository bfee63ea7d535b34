// The question of one level: can every seat be filled by a candidate that is given at least that support?
import { targetsOf, type IndexedElection } from '../../election/numeric/indexed.js';
import { shortOfStake } from '../../election/weights/max-min.js';

/** Voters that approve the same open candidates, two or more. */
export interface Ballot {
  /** In levels. */
  budget: number;
  /** Places in `open`. */
  targets: number[];
}

export interface Level {
  /** Candidates that reach the level at no cost to any other. */
  sure: number[];
  /** Those that compete for the other seats. */
  open: number[];
  /** How many of them must be seated. */
  wanted: number;
  /** For each of them, in levels: what it lacks after the stake that approves no other. It may be under 0. */
  needs: number[];
  ballots: Ballot[];
}

/** Who is sure and who is open is decided exactly. Only budgets and needs are rounded, each once. */
export function levelOf(election: IndexedElection, seats: number, level: bigint): Level {
  const eligible = [...election.candidateIds.keys()].filter((each) => election.approvals.get(each) >= level);
  const open = shortOfStake(election, eligible, level).sort((a, b) => a - b);
  const isOpen = new Set(open);
  const sure = eligible.filter((candidate) => !isOpen.has(candidate));
  return { sure, open, wanted: seats - sure.length, ...ballotsAmong(election, open, level) };
}

export function ballotsAmong(
  election: IndexedElection,
  open: readonly number[],
  level: bigint,
): Pick<Level, 'needs' | 'ballots'> {
  const placeOf = new Map(open.map((candidate, place) => [candidate, place]));
  const needs = open.map(() => level);
  const merged = new Map<string, { stake: bigint; targets: number[] }>();
  election.voters.forEach(({ stake }, voter) => {
    const targets = [...targetsOf(election, voter)].flatMap((each) => placeOf.get(each) ?? []);
    if (targets.length === 1) needs[targets[0]] -= stake;
    if (targets.length < 2) return;
    const key = targets.sort((a, b) => a - b).join();
    merged.set(key, { stake: stake + (merged.get(key)?.stake ?? 0n), targets });
  });
  const inLevels = (amount: bigint): number => Number(amount) / Number(level);
  return {
    needs: needs.map(inLevels),
    ballots: Array.from(merged.values(), ({ stake, targets }) => ({ budget: inLevels(stake), targets })),
  };
}
