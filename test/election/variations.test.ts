import { expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { indexElection } from '../../src/election/numeric/indexed.js';
import { seqPhragmen } from '../../src/election/seq-phragmen.js';
import { Variations } from '../../src/election/seq-phragmen-variations.js';

test('each variation has the winners of the election built afresh, ties and huge stakes included', () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const candidates = Array.from({ length: random.integer(1, 9) }, (_, at) => `c${at}`);
    const bits = random.pick([1, 3, 40, 63]);
    const stake = () => 1n + random.bits(bits);
    const voters = Array.from({ length: random.integer(1, 14) }, (_, at) => ({
      id: `v${at}`,
      stake: stake(),
      targets: Array.from({ length: random.integer(1, 4) }, () => random.pick(candidates)),
    }));
    const seats = random.integer(1, candidates.length);
    const kept = random.integer(0, voters.length);
    const base = indexElection({ seats, candidates, voters: voters.slice(0, kept) });
    const variations = new Variations(base);

    for (let run = 0; run < 5; run++) {
      const some = (list) => [...list.keys()].filter(() => random.fraction() < 0.25);
      const stakes = new Map(some(base.voters).map((voter) => [voter, random.pick([0n, stake()])]));
      const added = voters.slice(kept).filter(() => random.fraction() < 0.5);
      const withdrawn = some(candidates);
      const afresh = indexElection({
        seats,
        candidates: candidates.filter((_, at) => !withdrawn.includes(at)),
        voters: [
          ...base.voters.map((voter, at) => ({ ...voter, stake: stakes.get(at) ?? voter.stake })),
          ...added,
        ],
      });
      const winners = variations.winners({ stakes, added, withdrawn });
      expect(winners.map((at) => candidates[at])).toEqual(
        seqPhragmen(afresh).winners.map((at) => afresh.candidateIds[at]),
      );
      const wanted = new Set(winners.slice(1, 2));
      expect(variations.winners({ stakes, added, withdrawn }, wanted)).toEqual(
        winners.slice(0, 2 * wanted.size),
      );
    }
  }
});
