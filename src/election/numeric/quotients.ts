import { Amounts } from './amounts.js';

/** Past this a load leaves no bits for a quotient's fraction. Only stakes of a few million planck get there. */
const MAX_LOAD = 2n ** 100n;

const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `product`, the double nearest `a · b`. Exact (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHead = a * SPLITTER - (a * SPLITTER - a);
  const bHead = b * SPLITTER - (b * SPLITTER - b);
  return aHead * bHead - product + aHead * (b - bHead) + (a - aHead) * bHead + (a - aHead) * (b - bHead);
}

/**
 * `⌊load · stake / divisor⌋`, which scores and weights need once for each edge, at about a tenth of
 * BigInt's cost. Each number is carried as a double and the error of that double. The steps that are
 * not exact act on those errors, and lose under 2^-101 of the quotient in all; adding up its fraction
 * loses 2^-53. Twice that from an integer, the floor is certain. Any nearer, the caller uses BigInt.
 */
export class Quotients {
  /** Shifted by one, so that round `NONE` has a load of 0. */
  private readonly loads: Amounts;
  private rounds = 0;
  private loadsFit = true;
  private readonly divisor = new Float64Array(2);

  constructor(
    private readonly stakes: Amounts,
    maxRounds: number,
  ) {
    this.loads = new Amounts(maxRounds + 1);
  }

  appendLoad(load: bigint): void {
    this.loadsFit &&= load < MAX_LOAD;
    if (this.loadsFit) this.loads.set(++this.rounds, load);
  }

  divideBy(amounts: Amounts, at: number): void {
    this.divisor[0] = amounts.estimate(at);
    this.divisor[1] = amounts.high[at] - this.divisor[0] + amounts.low[at];
  }

  divideByLoad(round: number): void {
    this.divideBy(this.loads, round + 1);
  }

  /**
   * Adds the quotient for the voter's stake and the rise in load from round `before` to `round`.
   * Says `false`, having added nothing, if it cannot be sure of it.
   */
  tryAdd(target: Amounts, at: number, voter: number, round: number, before: number): boolean {
    if (!this.loadsFit || !this.stakes.isSmall(voter)) return false;
    const { high, low } = this.loads;
    const stake = this.stakes.low[voter];
    const divisor = this.divisor[0];

    const loadHigh = high[round + 1] - high[before + 1];
    const loadLow = low[round + 1] - low[before + 1];
    const load = loadHigh + loadLow;
    const product = load * stake;
    const productTail = productError(load, stake, product) + (loadHigh - load + loadLow) * stake;
    const quotient = product / divisor;
    const back = quotient * divisor;
    const remainder =
      product - back - productError(quotient, divisor, back) + productTail - quotient * this.divisor[1];

    const whole = Math.floor(quotient);
    const rest = quotient - whole + remainder / divisor;
    const wholeOfRest = Math.floor(rest);
    const doubt = 2 ** -100 * quotient + 2 ** -52;
    if (rest - wholeOfRest <= doubt || wholeOfRest + 1 - rest <= doubt) return false;

    target.addDouble(at, whole);
    target.addSmall(at, wholeOfRest);
    return true;
  }
}
