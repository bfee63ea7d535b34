let remainder: i64 = 0;

/**
 * One step of long division in base 2^32: `⌊(carry · 2^32 + part · digit) / whole⌋`, where `carry` and
 * `part` are at most `whole`. The quotient is under 2^33, so doubles find it to within 1. The remainder
 * of that guess is then under twice `whole`, and its low 64 bits say all.
 */
function divideStep(carry: i64, part: i64, digit: i64, whole: i64): i64 {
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
  return (upperQuotient << 32) + divideStep(remainder, part, amount & 0xffffffff, whole);
}
