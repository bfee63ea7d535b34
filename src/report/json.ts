import { toJson } from '../files/json.js';
import { printable } from './cells.js';
import type { Labels } from './labels.js';

/** Deep enough that a piece is at most one winner of one scenario. */
const SPLIT_DEPTH = 3;

const named = (result: object, labels: Labels): object =>
  labels.isEmpty ? result : { ...result, names: labels.foundIn(result) };

/** JSON lets some control characters stand bare in a string, and a terminal would act on them. */
const safe = (json: string): string => json.replace(/[^\n -~]+/g, printable);

export const renderJsonLine = (result: object, labels: Labels): string =>
  `${safe(toJson(named(result, labels)))}\n`;

/**
 * Indented, and in pieces, since a sweep at mainnet size is longer than a string can be. Amounts become
 * decimal strings. With names, each result gains `names`, from account to name.
 */
export function* renderJson(result: object, labels: Labels): Generator<string, void, void> {
  yield* piecesOf(
    Array.isArray(result) ? result.map((each: object) => named(each, labels)) : named(result, labels),
    0,
  );
  yield '\n';
}

function* piecesOf(value: unknown, depth: number): Generator<string, void, void> {
  const newLine = `\n${'  '.repeat(depth)}`;
  const isSplit = depth < SPLIT_DEPTH && typeof value === 'object' && value !== null;
  const entries = isSplit ? Object.entries(value).filter(([, item]) => item !== undefined) : [];
  if (entries.length === 0) return yield safe(toJson(value, 2)).replaceAll('\n', newLine);

  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  for (const [at, [key, item]] of entries.entries()) {
    yield `${at === 0 ? open : ','}${newLine}  ${open === '{' ? `${safe(JSON.stringify(key))}: ` : ''}`;
    yield* piecesOf(item, depth + 1);
  }
  yield newLine + close;
}
