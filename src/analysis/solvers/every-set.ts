// A small election needs no solver: every set of winners is tried, and the bound is exact.
import type { IndexedElection } from '../../election/numeric/indexed.js';

/** Sets times the work on each, in edges: a second or two. */
const MOST_WORK = 2_000_000;

const WORK_ON_ANY_SET = 100;

export function canTryEverySet(election: IndexedElection, candidates: number, seats: number): boolean {
  let sets = 1;
  for (let taken = 0; taken < Math.min(seats, candidates - seats); taken++)
    sets *= (candidates - taken) / (taken + 1);
  return sets === 1 || sets * (election.edgeCandidate.length + WORK_ON_ANY_SET) <= MOST_WORK;
}

/** In dictionary order. */
export function* everySet(candidates: readonly number[], size: number): Generator<number[]> {
  const places = Array.from({ length: size }, (_, at) => at);
  for (;;) {
    yield places.map((place) => candidates[place]);
    const moved = places.findLastIndex((place, at) => place < candidates.length - size + at);
    if (moved < 0) return;
    places[moved]++;
    for (let at = moved + 1; at < size; at++) places[at] = places[at - 1] + 1;
  }
}
