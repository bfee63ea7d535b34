import { z } from 'zod';
import { ELECTION_LIMITS } from '../election/limits.js';
import { InputError } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { doubtAboutUnit, parseAmount, type AmountStyle } from '../model/amount.js';
import type { AccountId } from '../model/snapshot.js';
import { Decimal } from './json.js';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Decimal);

/** Gives the validated value, or refuses the first fault with its place, such as `voters[3].stake`. */
export function validate<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, {
    error: (issue) => (issue.input === undefined ? 'This is missing' : undefined),
  });
  if (result.success) return result.data;
  // A misspelt key shows up as a missing one too, and says more.
  const { issues } = result.error;
  const { path, message } = issues.slice(0, 10).find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const place = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`)).join('');
  throw new InputError(
    `${place && `${place.replace(/^\./, '')}: `}${message.slice(0, 400).replace(/\.?$/, '.')}`,
  );
}

/** A value that one of our own parsers reads, with its complaint turned into an issue at that place. */
export function parsedBy<T>(parse: (value: unknown) => T): z.ZodType<T> {
  return z.transform((value, context) => {
    try {
      if (value === undefined) throw new InputError('This is missing.');
      return parse(value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.issues.push({ code: 'custom', message: error.message, input: value });
      return z.NEVER;
    }
  });
}

/** Text, or a number as it was written. */
export function textOf(value: unknown, expected: string): string {
  if (typeof value === 'string') return value;
  if (value instanceof Decimal) return value.text;
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value);
  throw new InputError(`Expected ${expected}.`);
}

export function amountSchema(style: AmountStyle, warn?: Warn): z.ZodType<bigint> {
  return parsedBy((value) => {
    const text = textOf(value, 'an amount');
    if (value instanceof Decimal && /^\d{16,}\./.test(text)) {
      throw new InputError(`The amount ${text} has been through a float, so digits may have been lost.`);
    }
    const planck =
      /^\d{1,19}$/.test(text) && style.bare === 'planck' ? BigInt(text) : parseAmount(text, style);
    // A bigint comes from a program, which knows that amounts are planck.
    const doubt = warn && typeof value !== 'bigint' && doubtAboutUnit(text, planck, style);
    if (doubt) warn(doubt);
    return planck;
  });
}

export function idSchema(read: (written: string) => AccountId): z.ZodType<AccountId> {
  return parsedBy((value) => read(textOf(value, 'an account or a name')));
}

/** A whole number, bare or in quotes. */
export function countSchema(most: number): z.ZodType<number> {
  return parsedBy((value) => {
    const text = textOf(value, 'a whole number').trim();
    if (!/^\d+(?:\.0+)?$/.test(text))
      throw new InputError(`Expected a whole number, not ${text.slice(0, 40)}.`);
    if (Number(text) > most) throw new InputError(`${text.slice(0, 40)} is past the limit of ${most}.`);
    return Number(text);
  });
}

/** Checks the length first, so that a list past the limit is refused without reading it. */
export function listOf<T>(item: z.ZodType<T>, most: number): z.ZodType<T[]> {
  const isShortEnough = (value: unknown): boolean => !Array.isArray(value) || value.length <= most;
  return z.custom(isShortEnough, `The list is longer than the limit of ${most}.`).pipe(z.array(item));
}

/** A voter's targets, read in one step, since a large election has hundreds of thousands. */
export function targetsSchema(read: (written: string) => AccountId): z.ZodType<AccountId[]> {
  const most = ELECTION_LIMITS.targetsPerVoter;
  return parsedBy((value) => {
    if (!Array.isArray(value)) throw new InputError('Expected a list.');
    if (value.length > most) throw new InputError(`The list is longer than the limit of ${most}.`);
    return value.map((target) => read(textOf(target, 'an account or a name')));
  });
}

export function checkVersion(version: unknown, newest: number, what: string): void {
  if (typeof version === 'number' && version > newest) {
    throw new InputError(
      `This ${what} has format version ${version}, newer than the ${newest} that this release reads. Upgrade phragmen-companion.`,
    );
  }
}
