import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../scripts/support/random.js';
import { elect } from '../../src/election/index.js';
import { areSurelyDistinct } from '../../src/election/numeric/id-table.js';

test('ids with a repeat are never taken for distinct', () => {
  const ids = fc.array(fc.string({ unit: fc.constantFrom('a', 'b'), maxLength: 7 }), { maxLength: 12 });
  fc.assert(
    fc.property(ids, (list) => new Set(list).size === list.length || !areSurelyDistinct(list)),
    { seed: 1, numRuns: 2_000 },
  );
});

test('accounts pass the quick check, and ids that end alike are still told apart', () => {
  const random = new Random(1);
  expect(areSurelyDistinct(Array.from({ length: 30_000 }, () => random.hex(32)))).toBe(true);
  const voters = Array.from({ length: 500 }, (_, at) => ({ id: `${at} alike`, stake: 1n, targets: ['A'] }));
  expect(elect({ seats: 1, candidates: ['A'], voters }).winners[0].total).toBe(500n);
  expect(() => elect({ seats: 1, candidates: ['A'], voters: [...voters, voters[7]] })).toThrow(
    /7 alike is listed twice/,
  );
});
