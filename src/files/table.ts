import { parse } from 'csv-parse/sync';
import { InputError, messageOf, quoted, within } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { accountOf, looksLikeAddress, tidy } from '../model/accounts.js';
import { FILE_LIMITS } from './limits.js';

export type Delimiter = ',' | ';' | '\t';

export interface Row {
  line: number;
  /** Tidied, and without empty ones at the end. */
  cells: string[];
}

export interface Table {
  delimiter: Delimiter;
  /** `null` if no row names the columns. */
  header: Row | null;
  rows: Row[];
  /** What was skipped. */
  title: Row[];
  comments: Row[];
}

/** How many of a row's cells are names of columns that the caller knows; 0 if the row is no header. */
export type HeaderFit = (names: string[]) => number;

const DELIMITERS: readonly Delimiter[] = ['\t', ';', ','];

/** A header must come this soon. */
const PREAMBLE_ROWS = 100;

export const ACCOUNT_COLUMN =
  /^(?:(?:account|address|stash|validator|nominator|voter|candidate|who|id)s? ?)+$/;

export const holdsAddress = (cell: string): boolean => looksLikeAddress(cell) || accountOf(cell) !== null;

/** Also what may be the start of an address, which must not pass for a title or a remark. */
export const mayHoldAddress = (cell: string): boolean =>
  holdsAddress(cell) ||
  /^(?:0x[0-9a-f]{8,}|(?=.*\d)(?=.*[a-z])(?=.*[A-Z])[1-9A-HJ-NP-Za-km-z]{16,})(?:…|\.\.\.)?$/.test(cell);

/** A heading in lower case, with spaces for its punctuation: `Stake_(DOT)` is `stake dot`. */
export const columnName = (cell: string): string =>
  cell
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

/**
 * Reads delimited text as spreadsheets save it. The delimiter is the one that gives the best header,
 * or else the one that splits the last of the first rows. Blank rows and `#` comments are skipped,
 * and so is a title above the header, unless it holds an address.
 */
export function parseTable(whole: string, fit: HeaderFit): Table {
  // Excel's own way to name the delimiter.
  const declared = DELIMITERS.find((delimiter) => whole.toLowerCase().startsWith(`sep=${delimiter}\n`));
  const text = declared ? whole.slice(5) : whole;
  const readings = (declared ? [declared] : DELIMITERS).map((delimiter) => {
    const rows = firstRows(text, delimiter).filter((row) => !isComment(row));
    const fits = rows.map(({ cells }) => (cells.some(holdsAddress) ? 0 : fit(cells.map(columnName))));
    const best = Math.max(0, ...fits);
    const addresses = rows.flatMap(({ cells }) => cells).filter((cell) => accountOf(cell)).length;
    const splits = Number((rows.at(-1)?.cells.length ?? 0) > 1);
    return {
      delimiter,
      best,
      evidence: Math.min(addresses, rows.length) + splits,
      headerAt: best > 0 ? fits.indexOf(best) : -1,
    };
  });
  const { delimiter, headerAt } = readings.reduce((a, b) =>
    (b.best - a.best || b.evidence - a.evidence) > 0 ? b : a,
  );

  const all = splitRows(text, delimiter, FILE_LIMITS.rows + 1);
  if (all.length > FILE_LIMITS.rows)
    throw new InputError(`The file has more rows than the limit of ${FILE_LIMITS.rows}.`);
  const rows = all.filter((row) => !isComment(row));
  const title = rows.slice(0, Math.max(0, headerAt));
  const stray = title.find(({ cells }) => cells.some(mayHoldAddress));
  if (stray) throw new InputError(`line ${stray.line}: An account stands above the header. Move it below.`);
  return {
    delimiter,
    header: rows[headerAt] ?? null,
    rows: rows.slice(headerAt + 1),
    title,
    comments: all.filter(isComment),
  };
}

/** With no header to go by, rows before the first that `isData` accepts are taken for a title. */
export function withoutTitle(rows: Row[], isData: (row: Row) => boolean, warn: Warn): Row[] {
  const start = Math.max(0, rows.findIndex(isData));
  for (const { line, cells } of rows.slice(0, start))
    warn(`line ${line}: ${quoted(cells.join(' '))} was taken for a title.`);
  return rows.slice(start);
}

export function mapRows<T>(rows: readonly Row[], read: (cells: string[], line: number) => T): T[] {
  return rows.map(({ cells, line }) => within(`line ${line}`, () => read(cells, line)));
}

/** As many as can be read: under the wrong delimiter quotes may not pair up, and a fault is reported later. */
function firstRows(text: string, delimiter: Delimiter): Row[] {
  const rows: Row[] = [];
  try {
    return splitRows(text, delimiter, PREAMBLE_ROWS, rows);
  } catch {
    return rows;
  }
}

function splitRows(text: string, delimiter: Delimiter, most: number, rows: Row[] = []): Row[] {
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      // A tab is white space too, so trimming would swallow an empty cell.
      trim: delimiter !== '\t',
      max_record_size: 2 ** 20,
      to: most,
      on_record: (record, { lines }) => {
        const cells = record.map(tidyCell);
        cells.length = cells.findLastIndex((cell) => cell !== '') + 1;
        if (cells.length > FILE_LIMITS.columns) {
          throw new InputError(
            `line ${lines}: The row has more cells than the limit of ${FILE_LIMITS.columns}.`,
          );
        }
        if (cells.length === 0) return null;
        rows.push({ line: lines, cells });
        return record;
      },
    });
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`Not valid CSV, and perhaps truncated: ${messageOf(error)}.`);
  }
  return rows;
}

/** A lone `#` heads a column of row numbers, and `#N/A` is a cell that a formula broke. */
const isComment = ({ cells: [first, ...others] }: Row): boolean =>
  first.startsWith('#') && !/^#(?:N\/A|[A-Z/0]+[!?])$/.test(first) && !(first === '#' && others.length > 0);

/** `="123"` and `'123` are how people stop a spreadsheet from rounding a long number. */
const tidyCell = (cell: string): string =>
  tidy(cell)
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=\d)/, '');
