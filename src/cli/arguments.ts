// Turns the text of arguments into values. yargs's own number parsing would take `1e3`, `0x10` or `abc`.
import { InputError, quoted } from '../messages/errors.js';

export interface Flag<T> {
  type: 'string';
  requiresArg: true;
  describe: string;
  coerce: (given: unknown) => T;
}

/** A flag that takes one value. */
export function flag<T>(name: string, describe: string, parse: (text: string, name: string) => T): Flag<T> {
  const coerce = (given: unknown): T => {
    if (Array.isArray(given)) throw new InputError(`--${name} was given twice.`);
    if (typeof given !== 'string' || given.trim() === '') throw new InputError(`--${name} needs a value.`);
    return parse(given, name);
  };
  return { type: 'string', requiresArg: true, describe, coerce };
}

/** A flag that may be given any number of times. */
export function repeatable(describe: string): Flag<string[]> {
  return { type: 'string', requiresArg: true, describe, coerce: (given) => [given].flat().map(String) };
}

export const text = (given: string): string => given;

export function whole(given: string, name: string): number {
  if (!/^(?:\d{1,15}|\d{1,3}(?:,\d{3})+)$/.test(given.trim()))
    throw new InputError(`--${name} needs a whole number, not ${quoted(given)}.`);
  return Number(given.replaceAll(',', ''));
}

/** `0.25`, `1e-9` or `1/3`. */
export function decimal(given: string, name: string): number {
  const parts = given.trim().split('/');
  if (parts.length > 2 || !parts.every((part) => /^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(part))) {
    throw new InputError(`--${name} needs a number, 0 or more, not ${quoted(given)}.`);
  }
  return Number(parts[0]) / Number(parts[1] ?? 1);
}

export const percentage = (given: string, name: string): number => decimal(given.replace(/\s*%$/, ''), name);

export function oneOf<T extends string>(choices: readonly T[]): (given: string, name: string) => T {
  return (given, name) => {
    const choice = choices.find((each) => each === given.toLowerCase());
    if (!choice)
      throw new InputError(`--${name} must be one of ${choices.join(', ')}, not ${quoted(given)}.`);
    return choice;
  };
}

/** `7`, `3..7`, or with a step `500..700:50`. */
export function wholeOrRange(
  given: string,
  name: string,
): number | { from: number; to: number; step?: number } {
  if (!given.includes('..')) return whole(given, name);
  const [, from, to, step] = /^(.+?)\.\.([^:]+)(?::(.+))?$/.exec(given) ?? [];
  if (from === undefined)
    throw new InputError(`--${name} needs a number or a range such as 3..7, not ${quoted(given)}.`);
  const range = { from: whole(from, name), to: whole(to, name) };
  if (range.to < range.from)
    throw new InputError(`--${name} ${given} runs backwards. Put the lower number first.`);
  return step === undefined ? range : { ...range, step: whole(step, name) };
}
