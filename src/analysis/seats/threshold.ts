import { greatest } from '../../election/numeric/amounts.js';

/** About as many tests as `findThreshold` takes with no good hint. */
export const RUNS_FOR_A_THRESHOLD = 14;

/** Half of the 0.1% that is promised, so that it holds however a caller rounds. */
const gapAllowedAt = (amount: bigint): bigint => greatest(1n, amount / 2000n);

/** So that a plan's amounts are easy to read and type. Five significant digits are within 0.01%. */
export function toRoundFigure(amount: bigint, direction: 'up' | 'down', digits = 5): bigint {
  const unit = 10n ** BigInt(Math.max(0, `${amount}`.length - digits));
  return ((direction === 'up' ? amount + unit - 1n : amount) / unit) * unit;
}

export interface Threshold {
  /** The greatest amount seen to fail, or one under the range. */
  fails: bigint;
  passes: bigint;
}

/**
 * Brackets the least amount in a range that passes a test which, once passed, more also passes.
 * A good `hint` takes two tests. Gives `null` if nothing in the range passes.
 */
export function findThreshold(
  test: (amount: bigint) => boolean,
  least: bigint,
  most: bigint,
  hint?: bigint,
): Threshold | null {
  let fails = least - 1n;
  let passes = most + 1n;
  const probe = (amount: bigint): void => {
    if (amount <= fails || amount >= passes) return;
    if (test(amount)) passes = amount;
    else fails = amount;
  };
  if (hint !== undefined) {
    probe(hint);
    probe(passes === hint ? hint - gapAllowedAt(hint) : toRoundFigure(hint + gapAllowedAt(hint), 'down'));
  }
  if (passes > most) probe(most);
  if (passes > most) return null;

  while (passes - fails > gapAllowedAt(passes)) {
    // While the ends are far apart, halve the number of digits between them.
    const spread = BigInt(passes.toString(2).length - fails.toString(2).length);
    probe(toRoundFigure(spread > 2n ? passes >> (spread / 2n) : (fails + passes) / 2n, 'up'));
  }
  return { fails, passes };
}

/**
 * For a test too costly for `findThreshold`, which `most` is taken to pass. Three tests find the greatest of its
 * half, its quarter and so on to a 128th that fails, or else 0. Any more tests each halve the gap that is left.
 */
export function greatestSeenToFail(test: (amount: bigint) => boolean, most: bigint, tests: number): bigint {
  let [fails, passes] = [0n, most];
  const probe = (amount: bigint): void => {
    if (amount <= fails || amount >= passes) return;
    if (test(amount)) passes = amount;
    else fails = amount;
  };
  for (const halvings of [4n, 2n, 1n]) probe(passes >> halvings);
  for (let done = 3; done < tests; done++) probe((fails + passes) / 2n);
  return fails;
}
