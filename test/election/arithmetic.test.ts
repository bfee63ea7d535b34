import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Amounts } from '../../src/election/numeric/amounts.js';
import { NONE } from '../../src/election/numeric/indexed.js';
import { Quotients } from '../../src/election/numeric/quotients.js';
import { normalize, normalizeSmall } from '../../src/election/rounding/normalize.js';
import { smallAmount, smallShare } from '../../src/election/rounding/shares.js';
import { total } from '../support/elections.js';
import { nearest, settled } from './twin.js';

const SEEDED = { seed: 1, numRuns: 3000 };
const upTo = (bits) =>
  fc.integer({ min: 1, max: bits }).chain((size) => fc.bigInt(1n, 2n ** BigInt(size) - 1n));
const accuracy = fc.constantFrom(65_535n, 10n ** 9n);

function amountsOf(...values) {
  const amounts = new Amounts(values.length);
  values.forEach((value, at) => amounts.set(at, value));
  return amounts;
}

test('packed amounts add, subtract and compare exactly', () => {
  fc.assert(
    fc.property(upTo(100), upTo(100), (a, b) => {
      const amounts = amountsOf(a, b);
      expect(amounts.compare(0, 1)).toBe(Number(a - b));
      amounts.add(0, amounts, 1);
      expect(amounts.get(0)).toBe(a + b);
      amounts.subtract(0, amountsOf(a), 0);
      expect(amounts.compare(0, 1)).toBe(0);
    }),
    SEEDED,
  );
});

test('a quotient in doubles is exact or declined, even on and beside integers', () => {
  let answered = 0;
  fc.assert(
    fc.property(
      upTo(104),
      upTo(52),
      upTo(84),
      fc.option(fc.bigInt(-1n, 1n)),
      (drawn, stake, divisor, offset) => {
        const load = offset === null ? drawn : (drawn / divisor + 1n) * divisor + offset;
        fc.pre(stake <= divisor);
        const quotients = new Quotients(amountsOf(stake), 1);
        quotients.appendLoad(load);
        quotients.divideBy(amountsOf(divisor), 0);
        const result = amountsOf(0n);
        const isSure = quotients.tryAdd(result, 0, 0, 0, NONE);
        if (isSure) answered++;
        expect(result.get(0)).toBe(isSure ? (load * stake) / divisor : 0n);
      },
    ),
    SEEDED,
  );
  expect(answered).toBeGreaterThan(SEEDED.numRuns / 4);
});

test('shares and amounts in doubles equal those in BigInt, there and back', () => {
  fc.assert(
    fc.property(upTo(52), upTo(30), accuracy, fc.bigInt(-1n, 1n), (stake, drawn, whole, offset) => {
      const share = drawn % (whole + 1n);
      const amount = nearest(stake * share, whole);
      expect(smallAmount(Number(share), Number(stake), Number(whole)) + 0).toBe(Number(amount));
      const weight = amount + offset;
      fc.pre(weight >= 0n && weight <= stake);
      expect(smallShare(Number(weight), Number(stake), Number(whole))).toBe(Number((weight * whole) / stake));
    }),
    SEEDED,
  );
});

test('both ways of settling a list follow the rule', () => {
  const lists = fc.array(fc.bigInt(0n, 12n), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(
      lists,
      fc.constantFrom(0n, 2n ** 48n, 2n ** 61n),
      fc.bigInt(-30n, 30n),
      (parts, base, distance) => {
        const values = parts.map((part, at) => (at % 3 === 2 ? part : base + part));
        const target = total(values) + distance;
        fc.pre(target >= 0n);
        const expected = settled(values, target);
        expect(total(expected)).toBe(target);
        expect(normalize([...values], target)).toEqual(expected);
        if (base > 2n ** 52n) return;
        const small = Float64Array.from(values, Number);
        normalizeSmall(small, 0, small.length, Number(target));
        expect(Array.from(small, BigInt)).toEqual(expected);
      },
    ),
    SEEDED,
  );
});
