import { ascending } from '../../election/numeric/amounts.js';
import { seqPhragmen } from '../../election/seq-phragmen.js';
import { shortfalls, surplus } from '../../election/shortfall.js';
import type { Winner } from '../../election/types.js';
import { spellerFor } from '../../model/accounts.js';
import type { PreparedElection } from '../run/prepared-election.js';
import { tiesOf } from './ties.js';

const LAST_SEATS = 10;

/** Who came closest, on either side of the last seat. Approval is all the stake that names a candidate. */
export interface Race {
  /**
   * The last ten winners, in order of election. With `margins` asked for, `spare` mirrors a `shortfall`: the
   * backing, from voters who name it alone, that it could do without if nothing else moved.
   */
  lastSeats: { id: string; round: number; approval: bigint; total: bigint; spare?: bigint | null }[];
  /**
   * Every candidate without a seat, the nearest first. `shortfall` is the backing that it lacked, where the
   * rounds tell. `tiesWith` is a winner that had the very same score, and won by coming earlier in the list.
   */
  waiting: { id: string; approval: bigint; shortfall: bigint | null; tiesWith: string | null }[];
}

export function raceOf(prepared: PreparedElection, winners: readonly Winner[], withMargins = false): Race {
  const { snapshot, election, method } = prepared;
  const { voteFactor } = snapshot.limits;
  const spell = spellerFor(snapshot);
  const lacking =
    method.recipe.algorithm === 'seq-phragmen' ? shortfalls(election, seqPhragmen(election)) : null;
  const ties = lacking && tiesOf(prepared, winners, lacking);
  const roundOf = new Map(winners.map(({ id }, round) => [id, round]));

  const race: Race = { lastSeats: [], waiting: [] };
  election.candidateIds.forEach((id, candidate) => {
    const round = roundOf.get(id);
    const approval = election.approvals.get(candidate) * voteFactor;
    const shortfall = lacking?.get(candidate);
    if (round === undefined) {
      const rival = ties?.get(candidate);
      race.waiting.push({
        id: spell(id),
        approval,
        shortfall: shortfall ? shortfall * voteFactor : null,
        tiesWith: rival === undefined ? null : spell(election.candidateIds[rival]),
      });
    } else if (round >= winners.length - LAST_SEATS) {
      race.lastSeats.push({
        id: spell(id),
        round: round + 1,
        approval,
        total: winners[round].total * voteFactor,
        ...(withMargins && { spare: lacking && !shortfall ? spareOf(prepared, candidate) : null }),
      });
    }
  });
  race.lastSeats.sort((a, b) => a.round - b.round);
  race.waiting.sort(
    (a, b) => ascending(a.shortfall ?? 0n, b.shortfall ?? 0n) || ascending(b.approval, a.approval),
  );
  return race;
}

/** In planck, for a winner of sequential Phragmén. It takes a run of the election. */
function spareOf({ election, snapshot }: PreparedElection, winner: number): bigint | null {
  const votes = surplus(election, winner);
  return votes === null ? null : votes * snapshot.limits.voteFactor;
}
