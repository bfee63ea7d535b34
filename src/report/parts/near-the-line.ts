import type { CandidateOdds } from '../../analysis/odds/odds.js';
import type { Race } from '../../analysis/seats/last-seats.js';

export const isInDoubt = ({ outlook }: CandidateOdds): boolean => outlook !== 'safe' && outlook !== 'out';

/** The least sure winners and the most hopeful others, each the best first. The rounds settle equal odds. */
export function nearTheLine(
  { lastSeats, waiting }: Race,
  odds: readonly CandidateOdds[],
  eachSide: number,
): { inside: CandidateOdds[]; outside: CandidateOdds[] } {
  const placeOf = new Map([...lastSeats, ...waiting].map(({ id }, place) => [id, place]));
  const waits = new Set(waiting.map(({ id }) => id));
  const band = ({ outlook }: CandidateOdds): number => Number(outlook === 'out') - Number(outlook === 'safe');
  const ranked = odds.toSorted(
    (a, b) => band(a) - band(b) || b.share - a.share || (placeOf.get(a.id) ?? -1) - (placeOf.get(b.id) ?? -1),
  );
  return {
    inside: ranked.filter(({ id }) => !waits.has(id)).slice(-eachSide),
    outside: ranked.filter(({ id }) => waits.has(id)).slice(0, eachSide),
  };
}
