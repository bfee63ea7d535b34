import { parse, stringify } from 'lossless-json';
import { InputError, messageOf } from '../messages/errors.js';
import { FILE_LIMITS } from './limits.js';

/** A number with a fraction or an exponent, as it was written, so that the reader can refuse a damaged amount. */
export class Decimal {
  constructor(readonly text: string) {}
}

/** Up to this many digits, any integer fits a double. */
const SAFE_DIGITS = 15;
const MAX_DIGITS = 100;

/** Comments and the start of a code fence. */
const PREAMBLE = /\s*(?:\/\*[^]*?\*\/|<!--[^]*?-->|(?:\/\/|```|#|--).*)/y;

function endOfPreamble(text: string): number {
  let end = 0;
  for (PREAMBLE.lastIndex = 0; PREAMBLE.test(text);) end = PREAMBLE.lastIndex;
  return end;
}

/** Even under a comment or a code fence, so that the complaint is about those. `[1] Alder` is a line of text. */
export const looksLikeJson = (text: string): boolean =>
  /^\s*(?:\{|\[\s*(?:[["{\]]|\d+\s*(?:,|\]\s*$)))/.test(text.slice(endOfPreamble(text)));

/**
 * Parses JSON without losing anything: a long integer becomes a bigint, any other inexact number a
 * `Decimal`, and a repeated key is refused. The built-in parser is several times faster and does
 * the job whenever a first look shows that it would lose nothing.
 */
export function parseJson(text: string): unknown {
  const { keys, numbersAreSafe } = survey(text);
  if (numbersAreSafe) {
    try {
      const value: unknown = JSON.parse(text);
      if (countKeys(value) === keys) return value;
    } catch {
      // The other parser says where and why.
    }
  }
  try {
    return parse(text, null, readNumber);
  } catch (error) {
    throw syntaxError(text, messageOf(error));
  }
}

/** Amounts become decimal strings, which every JSON parser keeps exact. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(
    value,
    (_key, item: unknown) => (typeof item === 'bigint' ? `${item}` : item),
    indent,
  );
}

/** Amounts become bare numbers of any length, as Rust tools write them. */
export function toJsonWithBareIntegers(value: object, indent?: number): string {
  return stringify(value, null, indent) ?? '';
}

function readNumber(text: string): number | bigint | Decimal {
  if (!/^-?\d+$/.test(text) || text.length > MAX_DIGITS) return new Decimal(text);
  return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
}

/** One pass over everything outside strings, which also enforces the limits before any parser recurses. */
function survey(text: string): { keys: number; numbersAreSafe: boolean } {
  let keys = 0;
  let numbersAreSafe = true;
  for (let at = 0, depth = 0, values = 0, digits = 0; at < text.length; at++) {
    const character = text[at];
    if (character >= '0' && character <= '9') {
      if (++digits > SAFE_DIGITS) numbersAreSafe = false;
      continue;
    }
    if (digits > 0 && (character === '.' || character === 'e' || character === 'E')) numbersAreSafe = false;
    digits = 0;
    if (character === '"') at = endOfString(text, at);
    else if (character === ':') keys++;
    else if (character === ']' || character === '}') depth--;
    else if (character === ',' || character === '[' || character === '{') {
      if (character !== ',' && ++depth > FILE_LIMITS.nesting) {
        throw new InputError(
          `${placeOf(text, at)}: The JSON is nested deeper than the limit of ${FILE_LIMITS.nesting}.`,
        );
      }
      if (++values > FILE_LIMITS.values) {
        throw new InputError(`The JSON holds more values than the limit of ${FILE_LIMITS.values}.`);
      }
    }
  }
  return { keys, numbersAreSafe };
}

function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let keys = Array.isArray(value) ? 0 : items.length;
  for (let at = 0; at < items.length; at++) if (typeof items[at] === 'object') keys += countKeys(items[at]);
  return keys;
}

function syntaxError(text: string, message: string): InputError {
  const [, cause = message, position] = /^(.*?) at position (\d+)/s.exec(message) ?? [];
  const at = Number(position ?? 0);
  if (at >= text.trimEnd().length) {
    return new InputError(
      `${placeOf(text, at)}: The JSON ends too soon. The file is truncated or lacks a bracket.`,
    );
  }
  const hints: [boolean, string][] = [
    [/[“”']/.test(text[at]), ' JSON needs straight double quotes.'],
    [text[at] === '`', ' Remove the code fence.'],
    [/^(?:[/#]|<!--|-- )/.test(text.slice(at, at + 4)), ' JSON has no comments.'],
    [/[\]}]/.test(text[at]) && text.slice(0, at).trimEnd().endsWith(','), ' Remove the comma before it.'],
  ];
  const hint = hints.find(([applies]) => applies)?.[1] ?? '';
  return new InputError(`${placeOf(text, at)}: Not valid JSON: ${cause.slice(0, 200)}.${hint}`);
}

function placeOf(text: string, position: number): string {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return `line ${line}, column ${position - lineStart + 1}`;
}
