import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeAmount, exactAmount, parseAmount, roundedAmount } from '../../src/model/amount.js';

const DOT = { symbol: 'DOT', decimals: 10 };
const TYPED = { token: DOT, bare: 'tokens', decimalMark: '.', most: 2n ** 64n - 1n };
const UNSURE = { ...TYPED, decimalMark: null };
const PLANCK_ONLY = { ...TYPED, token: null };

test.for([
  '1500000',
  '1,500,000 DOT',
  '1.5M',
  '1.5 m dot',
  '1500k',
  '1.5 million DOT',
  '1.5000 MDOT',
  '1,500 kDOT',
  '1_500_000',
  '1\u202f500\u202f000',
  "1'500'000",
  ' +1500000.00 ',
  '15000000000000000 planck',
])('%j is one and a half million', (text) => {
  expect(parseAmount(text, TYPED)).toBe(15n * 10n ** 15n);
});

test.for([
  ['1.500.000,5', 15_000_005n],
  ['1,500,000.5', 15_000_005n],
  ['1 500,5', 15_005n],
  ['0,500', 5n],
  ['1500,500', 15_005n],
])('where the decimal mark is unknown, %s proves its own', ([text, tenths]) => {
  expect(parseAmount(text, UNSURE)).toBe(tenths * 10n ** 9n);
});

test.for([
  ['1,500', UNSURE, /ambiguous/],
  ['1.500', UNSURE, /ambiguous/],
  ['1,5', TYPED, /misplaced separator/],
  ['1,50,000', TYPED, /misplaced separator/],
  ['15 00', TYPED, /misplaced separator/],
  ['1.23457E+15', TYPED, /scientific notation/],
  ['-5', TYPED, /negative/],
  ['', TYPED, /not a number/],
  ['.', TYPED, /not a number/],
  ['5 KSM', TYPED, /unknown unit.*DOT/],
  ['5 mDOT', TYPED, /ambiguous.*thousandth.*million/],
  ['1.5mdot', TYPED, /ambiguous/],
  ['5 MKSM', TYPED, /unknown unit/],
  ['5 vDOT', TYPED, /unknown unit/],
  ['1.0000 pDOT', TYPED, /whole number of planck/],
  ['0x10', TYPED, /unknown unit/],
  ['0.00000000001', TYPED, /whole number of planck/],
  ['15000000000000000', TYPED, /larger than any stake.*read in DOT.*planck/],
  ['1.5', PLANCK_ONLY, /only unit/],
  ['5 DOT', PLANCK_ONLY, /only planck/],
])('%j is refused', ([text, style, cause]) => {
  expect(() => parseAmount(text, style)).toThrow(cause);
});

test('what is written in full reads back the same', () => {
  fc.assert(
    fc.property(fc.bigInt(0n, TYPED.most), fc.constantFrom(TYPED, PLANCK_ONLY), (planck, style) => {
      expect(parseAmount(describeAmount(planck, style.token), style)).toBe(planck);
      expect(parseAmount(exactAmount(planck, style.token), style)).toBe(planck);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.for([...['n', 'µ', 'm', '', 'k', 'M'].entries()])(
  'polkadot.js prints step %i with the prefix %j',
  ([step, prefix]) => {
    expect(parseAmount(`123.0000 ${prefix}DOT`, TYPED)).toBe(1230n * 1000n ** BigInt(step));
  },
);

test('a rounded amount never shows something as nothing', () => {
  const shown = [0n, 1n, 123_456_789n, -15n * 10n ** 15n - 1n].map((planck) => roundedAmount(planck, DOT));
  expect(shown).toEqual(['0.00', '0.0000000001', '0.01234', '-1,500,000.00']);
});
