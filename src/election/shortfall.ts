import { ascending, greatest, least } from './amounts.js';
import { approversOf, NONE, targetsOf, type IndexedElection } from './indexed.js';
import { MAX_SCORE } from './limits.js';
import { edgeLoad, roundOfEach, type PhragmenRounds } from './seq-phragmen.js';

/**
 * For each loser of sequential Phragmén, the stake with which one more voter, naming it alone, would
 * seat it. That voter carries no load, so it changes no round until its candidate wins one, and the
 * answer can be read off the rounds: the least approval that beats the winning score in any of them.
 * The least comes first. It always suffices. The chain's floors and ties can let a planck or so less do too.
 */
export function shortfalls(
  election: IndexedElection,
  rounds: PhragmenRounds,
  among: Iterable<number> = election.candidateIds.keys(),
): Map<number, bigint> {
  const result = new Map<number, bigint>();
  const scores = rounds.scores();
  if (scores.length === 0) return result;
  const roundOf = roundOfEach(election, rounds.winners);

  for (const candidate of among) {
    if (roundOf[candidate] !== NONE) continue;
    const loadAdded = new Map([[scores.length - 1, 0n]]);
    for (const voter of approversOf(election, candidate)) {
      let before = NONE;
      for (const round of targetsOf(election, voter)
        .map((target) => roundOf[target])
        .sort()) {
        if (round === NONE) continue;
        const added = election.voters[voter].stake * edgeLoad(scores, round, before);
        loadAdded.set(round, (loadAdded.get(round) ?? 0n) + added);
        before = round;
      }
    }

    // Winning scores only rise, so the best chances come just before the candidate's own score does.
    let carried = MAX_SCORE;
    let needed = MAX_SCORE;
    for (const [round, added] of [...loadAdded].sort(([a], [b]) => a - b)) {
      needed = least(needed, carried / scores[round] + 1n);
      carried += added;
    }
    result.set(candidate, greatest(1n, needed - election.approvals.get(candidate)));
  }
  return new Map([...result].sort(([, a], [, b]) => ascending(a, b)));
}
