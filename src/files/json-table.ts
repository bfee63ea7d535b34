// Lists of accounts as programs write them in JSON, laid out as a table.
import { InputError, quoted } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { firstFew } from '../messages/words.js';
import { tidy } from '../model/accounts.js';
import { holdsAddress, mentionsAddress } from './account-words.js';
import { ACCOUNT_COLUMN, columnName } from './columns.js';
import { Decimal } from './json.js';
import { FILE_LIMITS } from './limits.js';
import { isRecord, textOf } from './schema.js';

interface JsonRow {
  /** Such as `validators[3]`. */
  place: string;
  cells: string[];
  /** The entry itself, if it is a single value and so has no cells. */
  bare?: unknown;
}

interface JsonTable {
  headings: string[];
  rows: JsonRow[];
}

const SHAPES = 'Expected a list such as ["ADDRESS"] or [{"address": "ADDRESS", "name": "Alder"}].';

/** Each field of the entries is a column, nested ones too. The list may be wrapped in objects. */
export function jsonTable(json: unknown, warn: Warn): JsonTable {
  const entries = entriesOf(json, warn);
  if (entries.length > FILE_LIMITS.rows)
    throw new InputError(`The list is longer than the limit of ${FILE_LIMITS.rows}.`);
  const columns = new Map<string, number>();
  const rows = entries.map(([place, entry]): JsonRow => {
    const cells: string[] = [];
    if (!isRecord(entry) && !Array.isArray(entry)) return { place, cells, bare: entry ?? null };
    const fields = Object.entries(entry).map(([key, value]): [string, unknown] => [
      Array.isArray(entry) ? `[${key}]` : key,
      value,
    ]);
    for (const [heading, text] of fields.flatMap(([key, value]) => leavesOf(value, key))) {
      const at = columns.get(heading) ?? columns.size;
      if (at >= FILE_LIMITS.columns)
        throw new InputError(`The entries have more fields than the limit of ${FILE_LIMITS.columns}.`);
      columns.set(heading, at);
      cells[at] = cells[at] ? `${cells[at]}, ${text}` : text;
    }
    return { place, cells };
  });
  return { headings: [...columns.keys()], rows };
}

function entriesOf(json: unknown, warn: Warn, path = '', depth = 0): [string, unknown][] {
  if (Array.isArray(json)) return json.map((entry, at) => [`${path}[${at}]`, entry]);
  if (!isRecord(json) || depth > FILE_LIMITS.nesting) throw new InputError(SHAPES);
  const fields = Object.entries(json);
  if (fields.some(([key]) => holdsAddress(tidy(key)))) {
    return fields.map(([address, name]) => [
      quoted(address),
      isRecord(name) ? { ...name, address } : { address, name },
    ]);
  }
  if (isOneEntry(json)) return [[path || 'the entry', json]];

  const holdsAddresses = ([key, value]: [string, unknown]): boolean =>
    (isRecord(value) && Object.keys(value).some(holdsAddress)) ||
    leavesOf(value, key).some(([heading, text]) => !/hash$/i.test(heading) && mentionsAddress(text));
  const pathsOf = (some: [string, unknown][]): string => firstFew(some.map(([key]) => quoted(key)));
  const nested = fields.filter(([, value]) => isRecord(value) || Array.isArray(value));
  const [chosen, ...rivals] =
    [
      nested.filter(([key]) => /^(?:validators|candidates|targets)$/i.test(key)),
      nested.filter(holdsAddresses),
      nested,
    ].find((fitting) => fitting.length > 0) ?? [];
  if (!chosen) throw new InputError(`The file holds no list. ${SHAPES}`);
  if (rivals.length > 0)
    throw new InputError(
      `More than one field could be the list: ${pathsOf([chosen, ...rivals])}. Keep only one.`,
    );
  const others = fields.filter((field) => field !== chosen && holdsAddresses(field));
  if (others.length > 0)
    warn(
      `The accounts were read from ${pathsOf([chosen])}. The addresses in ${pathsOf(others)} were not used.`,
    );
  return entriesOf(chosen[1], warn, `${path && `${path}.`}${chosen[0].slice(0, 40)}`, depth + 1);
}

/** An account with its details, as opposed to an object that wraps a list or maps ids to names. */
export const isOneEntry = (json: Record<string, unknown>): boolean =>
  Object.entries(json).some(
    ([key, value]) =>
      ACCOUNT_COLUMN.test(columnName(key)) && typeof value === 'string' && holdsAddress(tidy(value)),
  );

/** Every text and number, under its path. The items of a list share one path. */
function leavesOf(value: unknown, path: string, depth = 0): [string, string][] {
  if (depth > FILE_LIMITS.nesting)
    throw new InputError(`The JSON is nested deeper than the limit of ${FILE_LIMITS.nesting}.`);
  if (Array.isArray(value)) return value.flatMap((item) => leavesOf(item, path, depth + 1));
  if (isRecord(value))
    return Object.entries(value).flatMap(([key, item]) => leavesOf(item, `${path}.${key}`, depth + 1));
  if (typeof value === 'number') return [[path, `${value}`]];
  const isText = typeof value === 'string' || typeof value === 'bigint' || value instanceof Decimal;
  return isText ? [[path, tidy(textOf(value, 'text'))]] : [];
}
