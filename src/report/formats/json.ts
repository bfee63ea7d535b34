import { toJson as stringify } from '../../files/json.js';
import { printable } from './cells.js';

/** Deep enough that a piece is at most one winner of one scenario. */
const SPLIT_DEPTH = 3;

/** JSON lets some control characters stand bare in a string, and a terminal would act on them. */
const safe = (json: string): string => json.replace(/[^\n -~]+/g, printable);

export const renderJsonLine = (result: object): string => `${safe(stringify(result))}\n`;

/** A result as `--json` prints it, with amounts as decimal strings. `JSON.stringify` throws on them. */
export const toJson = (result: object): string => [...renderJson(result)].join('');

/** Indented, and in pieces, since a sweep at mainnet size is longer than a string can be. */
export function* renderJson(result: object): Generator<string, void, void> {
  yield* piecesOf(result, 0);
  yield '\n';
}

function* piecesOf(value: unknown, depth: number): Generator<string, void, void> {
  const newLine = `\n${'  '.repeat(depth)}`;
  const isSplit = depth < SPLIT_DEPTH && typeof value === 'object' && value !== null;
  const entries = isSplit ? Object.entries(value).filter(([, item]) => item !== undefined) : [];
  if (entries.length === 0) return yield safe(stringify(value, 2)).replaceAll('\n', newLine);

  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  for (const [at, [key, item]] of entries.entries()) {
    yield `${at === 0 ? open : ','}${newLine}  ${open === '{' ? `${safe(JSON.stringify(key))}: ` : ''}`;
    yield* piecesOf(item, depth + 1);
  }
  yield newLine + close;
}
