// Numbers, switches and words. Each reads a program's value, JSON and a flag's or a query's text alike.
import { Decimal, parseJson } from '../../files/json.js';
import { isRecord } from '../../files/schema.js';
import { quoted } from '../../messages/errors.js';
import { Unfit, type FrontEnd, type Kind } from './option.js';
import { describeDuration, parseDuration } from '../../messages/duration.js';

export const U32_MAX = 2 ** 32 - 1;

/** Text, or a number as it was written. */
export function textIn(given: unknown, expected: string): string {
  if (typeof given === 'string') return given;
  if (given instanceof Decimal) return given.text;
  if (typeof given === 'number' || typeof given === 'bigint') return `${given}`;
  throw new Unfit(
    `needs ${expected}, not ${Array.isArray(given) ? 'a list' : `a value of type ${typeof given}`}`,
  );
}

/** A flag or a query holds an object or a list as the text of its JSON. */
export const unpacked = (given: unknown, from: FrontEnd): unknown =>
  from !== 'library' && typeof given === 'string' && /^\s*[[{]/.test(given) ? parseJson(given) : given;

function inRange(value: number, least: number, most: number): number {
  if (value < least) throw new Unfit(`must be at least ${least}, not ${value}`);
  if (!(value <= most)) throw new Unfit(`is ${value}, where the limit is ${most}`);
  return value;
}

export const text: Kind<string> = { schema: { type: 'string' }, read: (given) => textIn(given, 'text') };

export const toggle: Kind<boolean> = {
  schema: { type: 'boolean' },
  flag: 'switch',
  read(given) {
    if (given === true || given === 'true') return true;
    if (given === false || given === 'false') return false;
    throw new Unfit('must be true or false');
  },
};

/** `1e3` and `0x10` are refused: they are more often a slip than meant. */
export const whole = (least: number, most: number): Kind<number> => ({
  schema: { type: 'integer', minimum: least, maximum: most },
  read(given) {
    const written = textIn(given, 'a whole number').trim();
    const isWhole = /^(?:\d{1,15}|\d{1,3}(?:,\d{3})+)$/.test(written) || /^\d{1,15}\.0$/.test(written);
    if (!isWhole) throw new Unfit(`needs a whole number, not ${quoted(written)}`);
    return inRange(Number(written.replaceAll(',', '')), least, most);
  },
});

/** `0.25`, `1e-9` or `1/3`. */
export const decimal = (least: number, most: number): Kind<number> => ({
  schema: { type: 'number', minimum: least, maximum: most },
  read(given) {
    const written = textIn(given, 'a number');
    const parts = written.trim().split('/');
    if (parts.length > 2 || !parts.every((part) => /^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(part)))
      throw new Unfit(`needs a number, 0 or more, not ${quoted(written)}`);
    return inRange(Number(parts[0]) / Number(parts[1] ?? 1), least, most);
  },
});

export function percentage(most: number): Kind<number> {
  const number = decimal(0, most);
  return {
    ...number,
    read: (given, from) => number.read(textIn(given, 'a number').replace(/\s*%$/, ''), from),
  };
}

/** In seconds. As text it needs its unit, as in `90s` or `10m`, since a bare 10 could be either. */
export const duration = (least: number, most: number): Kind<number, number | string> => ({
  schema: { type: ['string', 'number'] },
  read(given) {
    if (typeof given === 'number') return inRange(given, least, most);
    const written = textIn(given, 'a duration');
    const seconds = written.trim() === '0' ? 0 : parseDuration(written);
    if (seconds === null)
      throw new Unfit(`needs a duration with its unit, such as 90s, 10m or 2h, not ${quoted(written)}`);
    if (seconds < least || seconds > most)
      throw new Unfit(`must be from ${least} seconds to ${describeDuration(most)}`);
    return seconds;
  },
});

export const oneOf = <Choice extends string>(choices: readonly Choice[]): Kind<Choice> => ({
  schema: { type: 'string', enum: choices },
  read(given) {
    const written = textIn(given, `one of ${choices.join(', ')}`);
    const choice = choices.find((each) => each.toLowerCase() === written.toLowerCase());
    if (!choice) throw new Unfit(`must be one of ${choices.join(', ')}, not ${quoted(written)}`);
    return choice;
  },
});

/** Both ends included. */
export interface Range {
  from: number;
  to: number;
  step?: number;
}

/** `{ from, to, step }`, or as text `3..7` and with a step `500..700:50`. */
export function range(most: number): Kind<Range> {
  const end = whole(0, most);
  return {
    schema: {
      type: ['object', 'string'],
      properties: { from: end.schema, to: end.schema, step: end.schema },
      required: ['from', 'to'],
    },
    read(given, from) {
      const parts = isRecord(given)
        ? given
        : /^(?<from>.+?)\.\.(?<to>[^:]+)(?::(?<step>.+))?$/.exec(textIn(given, 'a range'))?.groups;
      const { from: first, to: last, step, ...rest } = parts ?? {};
      if (first === undefined || last === undefined || (from === 'http' && Object.keys(rest).length > 0))
        throw new Unfit('needs a range, such as 3..7 or { from: 3, to: 7 }');
      const ends = { from: end.read(first, from), to: end.read(last, from) };
      if (ends.to < ends.from)
        throw new Unfit(`${ends.from}..${ends.to} runs backwards. Put the lower number first`);
      return step === undefined ? ends : { ...ends, step: whole(1, most).read(step, from) };
    },
  };
}

export function wholeOrRange<Given = number>(most: number): Kind<number | Range, Given> {
  const [one, several] = [whole(0, most), range(most)];
  return {
    schema: { anyOf: [one.schema, several.schema] },
    read: (given, from) =>
      (isRecord(given) || (typeof given === 'string' && given.includes('..')) ? several : one).read(
        given,
        from,
      ),
  };
}

/** A flag or a query's parameter may be given any number of times. */
export const listOf = <Value, Given>(item: Kind<Value, Given>): Kind<Value[], readonly Given[]> => ({
  schema: { type: 'array', items: item.schema },
  flag: 'repeatable',
  file: item.file,
  read: (given, from) => (Array.isArray(given) ? given : [given]).map((each) => item.read(each, from)),
});

/** What only a program can give. */
export const ofType = <Value>(what: string, fits: (given: unknown) => boolean): Kind<Value> => ({
  schema: {},
  read(given) {
    if (!fits(given)) throw new Unfit(`must be ${what}`);
    return given as Value;
  },
});

export const callback = <Argument>(): Kind<(argument: Argument) => void> =>
  ofType('a function', (given) => typeof given === 'function');
