export const DIGIT: i64 = 0xffffffff;

/** What the last `divideStep` or `fractionOf` left over. */
export let remainder: i64 = 0;

/**
 * One step of long division in base 2^32: `⌊(carry · 2^32 + part · digit) / whole⌋`, where `carry` and
 * `part` are at most `whole`. The quotient is under 2^33, so doubles find it to within 1. The remainder
 * of that guess is then under twice `whole`, and its low 64 bits say all.
 */
export function divideStep(carry: i64, part: i64, digit: i64, whole: i64): i64 {
  const guess = i64((f64(carry) * 4294967296.0 + f64(part) * f64(digit)) / f64(whole));
  const rest = (carry << 32) + part * digit - guess * whole;
  const correction = i64(rest >= whole) - i64(rest < 0);
  remainder = rest - correction * whole;
  return guess + correction;
}

/** `⌊amount · part / whole⌋`, where `part` is at most `whole`. */
export function fractionOf(amount: i64, part: i64, whole: i64): i64 {
  const upper = amount >> 32;
  if (upper == 0) return divideStep(0, part, amount, whole);
  const upperQuotient = divideStep(0, part, upper, whole);
  return (upperQuotient << 32) + divideStep(remainder, part, amount & DIGIT, whole);
}

/**
 * The same for a part and a whole that are each `upper · 2^32 + lower`, the whole from 2^62 to under 2^94.
 * Both are cut to the whole's first 62 bits, so that `amount · part − quotient · whole`, in units of the
 * last bit kept, is the short division's remainder plus what the tails add, which is less than `amount`.
 */
export function wideFractionOf(
  amount: i64,
  partUpper: i64,
  partLower: i64,
  wholeUpper: i64,
  wholeLower: i64,
): i64 {
  const cut = 34 - clz(wholeUpper);
  const whole = (wholeUpper << (32 - cut)) + (wholeLower >> cut);
  let quotient = fractionOf(amount, (partUpper << (32 - cut)) + (partLower >> cut), whole);
  if (remainder >= amount && remainder + amount < whole) return quotient;

  // The tails can move the quotient by 2 at most. Come down from above until the difference is not negative.
  const tail: i64 = (1 << cut) - 1;
  let rest = remainder - 2 * whole + shiftedProduct(amount, partLower & tail, cut);
  quotient += 2;
  while (true) {
    const borrow = i64(((amount * partLower) & tail) < ((quotient * wholeLower) & tail));
    if (rest >= shiftedProduct(quotient, wholeLower & tail, cut) + borrow) return quotient;
    quotient--;
    rest += whole;
  }
}

/** `⌊amount · tail / 2^bits⌋`, where `tail` is under `2^bits` and `bits` is at most 32. */
function shiftedProduct(amount: i64, tail: i64, bits: i64): i64 {
  return (amount >> bits) * tail + (((amount & ((i64(1) << bits) - 1)) * tail) >>> bits);
}
