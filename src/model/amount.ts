import { MAX_STAKE } from '../election/limits.js';
import { InputError, quoted } from '../messages/errors.js';
import { grouped } from '../messages/words.js';
import { tidy } from './accounts.js';
import type { Snapshot, Token } from './snapshot.js';

export type DecimalMark = '.' | ',';

export interface AmountStyle {
  token: Token | null;
  /** The unit of a number that names none. */
  bare: 'tokens' | 'planck';
  /** `null` where `1,500` or `1.500` could be read either way. */
  decimalMark: DecimalMark | null;
  /** The most that any stake can be, in planck. */
  most: bigint;
}

const AMOUNT = /^\+?([\d.,][\d.,'’_\s]*?)\s*(\p{L}.*)?$/u;
const MULTIPLIERS = new Map(Object.entries({ k: 3, thousand: 3, m: 6, million: 6, b: 9, billion: 9 }));

/** As polkadot.js joins them to a symbol, where letter case matters. Micro has two code points. */
const PREFIXES = new Map(
  Object.entries({ p: -12, n: -9, '\u00b5': -6, '\u03bc': -6, m: -3, k: 3, K: 3, M: 6, B: 9, T: 12 }),
);

const MAX_LENGTH = 100;

/** How amounts are written for this source. One that names no token has only planck. */
export function amountStyle(
  source: Pick<Snapshot, 'token' | 'limits'> | null,
  bare: AmountStyle['bare'],
): AmountStyle {
  const most = MAX_STAKE * (source?.limits.voteFactor ?? 1n);
  return { token: source?.token ?? null, bare, decimalMark: '.', most };
}

/** Reads `1500000`, `1,500,000 DOT`, `1.5M`, `1.5000 MDOT` or `250 planck` into planck, exactly. */
export function parseAmount(written: string, style: AmountStyle): bigint {
  const text = tidy(written);
  const refuse = (cause: string): InputError => new InputError(`The amount ${quoted(text)} ${cause}`);
  if (text.length > MAX_LENGTH) throw refuse('is far too long.');
  if (/\de[+-]?\d/i.test(text)) {
    throw refuse('is in scientific notation, so digits may have been lost. Write it out in full.');
  }
  if (/^[-−(]/.test(text)) throw refuse('is negative.');
  const [, number, words = ''] = AMOUNT.exec(text) ?? [];
  if (number === undefined || !/\d/.test(number)) throw refuse('is not a number.');

  const { whole, fraction } = splitNumber(number, style.decimalMark, refuse);
  const { power, inTokens } = readUnit(words, style, refuse);
  // People write "1.5mDOT" for millions too, so it is a thousandth only in the very form that polkadot.js prints.
  if (power === PREFIXES.get('m') && !/[.,]\d{4}\s/.test(text)) {
    throw refuse(
      `is ambiguous: "m" joined to a symbol means a thousandth, but is often typed for a million. Write it out in ${style.token?.symbol}.`,
    );
  }
  const shift = power + (inTokens && style.token ? style.token.decimals : 0) - fraction.length;
  const [digits, scale] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(shift))];
  if (shift < 0 && digits % scale !== 0n) {
    throw refuse(
      `is not a whole number of planck${style.token ? '' : ', the only unit that this source has'}.`,
    );
  }
  const planck = shift < 0 ? digits / scale : digits * scale;
  if (planck > style.most) {
    const hint = inTokens
      ? `It was read in ${style.token?.symbol}: add "planck" if it is in planck.`
      : 'It was read in planck.';
    throw refuse(`is larger than any stake can be. ${hint}`);
  }
  return planck;
}

/** A warning for an amount with no unit that was read in planck, if it is under one token or is written like `1.5M`. */
export function doubtAboutUnit(written: string, planck: bigint, { token, bare }: AmountStyle): string | null {
  if (!token || bare !== 'planck' || planck === 0n) return null;
  const text = tidy(written);
  const words = AMOUNT.exec(text)?.[2]?.toLowerCase();
  if (words === undefined ? planck >= 10n ** BigInt(token.decimals) : !MULTIPLIERS.has(words)) return null;
  return `The amount ${quoted(text)} has no unit, so it was read as ${describeAmount(planck, null)}, which is ${describeAmount(planck, token)}. Tokens were probably meant: write "${text} ${token.symbol}", or "${text} planck" if not.`;
}

/** The decimal mark that a number's own form proves, if it does. */
export function evidentDecimalMark(text: string): DecimalMark | null {
  const number = AMOUNT.exec(tidy(text).slice(0, MAX_LENGTH))?.[1] ?? '';
  const marks = number.match(/[.,]/g) as DecimalMark[] | null;
  if (!marks) return null;
  const last = marks[marks.length - 1];
  if (marks.length > 1 && marks[0] === last) return last === '.' ? ',' : '.';
  return /^[1-9]\d{0,2}[.,]\d{3}$/.test(number) ? null : last;
}

function splitNumber(
  number: string,
  expected: DecimalMark | null,
  refuse: (cause: string) => InputError,
): { whole: string; fraction: string } {
  const evident = evidentDecimalMark(number);
  const mark = evident ?? expected;
  if (!mark && /[.,]/.test(number)) {
    const [before, after] = number.split(/[.,]/);
    throw refuse(
      `is ambiguous: it could have a decimal mark or a thousands separator. Write ${before}${after} or ${number}0.`,
    );
  }
  const [grouped, fraction = '', ...extra] = number.split(mark ?? '.');
  const isWellFormed = /^(?:\d*|\d{1,3}([^\d])\d{3}(?:\1\d{3})*)$/u.test(grouped) && /^\d*$/.test(fraction);
  if (!isWellFormed || extra.length > 0 || (expected && mark !== expected)) {
    throw refuse('has a misplaced separator. Write it like 1500000.5 or 1,500,000.5.');
  }
  return { whole: grouped.replace(/\D/g, '') || '0', fraction };
}

function readUnit(
  words: string,
  { token, bare }: AmountStyle,
  refuse: (cause: string) => InputError,
): { power: number; inTokens: boolean } {
  const unitIn = (word: string): 'tokens' | 'planck' | null => {
    if (word === '') return token ? bare : 'planck';
    if (/^plancks?$/.test(word)) return 'planck';
    return word === token?.symbol.toLowerCase() ? 'tokens' : null;
  };
  const lower = words.toLowerCase();
  const plain = unitIn(lower);
  if (plain) return { power: 0, inTokens: plain === 'tokens' };
  const prefix = PREFIXES.get(words[0]);
  if (prefix && lower.slice(1) === token?.symbol.toLowerCase()) return { power: prefix, inTokens: true };
  const [multiplier, ...rest] = lower.split(/\s+/);
  const power = MULTIPLIERS.get(multiplier);
  const multiplied = unitIn(rest.join(' '));
  if (power && multiplied) return { power, inTokens: multiplied === 'tokens' };
  throw refuse(
    `has an unknown unit. This source has ${token ? `${token.symbol} and planck` : 'only planck'}.`,
  );
}

/** Every digit, with a point and no grouping: `1500000.25`. */
export function exactAmount(planck: bigint, token: Token | null): string {
  const decimals = token?.decimals ?? 0;
  const digits = `${planck < 0n ? -planck : planck}`.padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${planck < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && '.'}${fraction}`;
}

/** Cut to the digits that a reader can use: two decimals, or four significant ones under 100. */
export function roundedAmount(planck: bigint, token: Token | null): string {
  const size = planck < 0n ? -planck : planck;
  const cut = Math.max(0, Math.min((token?.decimals ?? 0) - 2, `${size}`.length - 4));
  const [whole, fraction = ''] = exactAmount(planck - (planck % 10n ** BigInt(cut)), token).split('.');
  return (
    grouped(whole) +
    (token && token.decimals >= 2 ? `.${fraction.padEnd(2, '0')}` : fraction && `.${fraction}`)
  );
}

export const unitOf = (token: Token | null): string => token?.symbol ?? 'planck';

export function describeRoughly(planck: bigint, token: Token | null): string {
  return `${roundedAmount(planck, token)} ${unitOf(token)}`;
}

/** Every digit, for people: `1,500,000.25 DOT`. */
export function describeAmount(planck: bigint, token: Token | null): string {
  return `${grouped(exactAmount(planck, token))} ${unitOf(token)}`;
}
