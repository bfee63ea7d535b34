// The library's main build needs Node's Buffer.
import { parse } from 'csv-parse/sync';
import { InputError, messageOf, quoted, within } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { accountOf, tidy } from '../model/accounts.js';
import { addressesIn, mentionsAddress } from './account-words.js';
import { columnName } from './columns.js';
import { isCodeFence, startsWithMark, withoutBlockComments } from './comments.js';
import { FILE_LIMITS } from './limits.js';

/** A bar is Markdown's. */
type Delimiter = ',' | ';' | '\t' | '|';

export interface Row {
  line: number;
  /** Tidied, and without empty ones at the end. */
  cells: string[];
  /** As it was written. */
  raw: string;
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

/** What the caller knows of the table that it expects. */
export interface TableKind {
  /** How well a row's cells name the columns; 0 if the row is no header. */
  fit: (names: string[]) => number;
  /** Such a row must not pass for a title, even if it holds no address. */
  isData: (row: Row) => boolean;
  /** For a row that starts as a comment does. */
  isDataDespiteMark: (row: Row) => boolean;
}

const DELIMITERS: readonly Delimiter[] = ['\t', ';', ',', '|'];

/** A header must come this soon. */
const PREAMBLE_ROWS = 100;

/** Stands for Markdown's `\|` while the row is split. No text file holds it. */
const ESCAPED_BAR = '\0';

/**
 * Reads delimited text as spreadsheets save it, or a Markdown table. Blank rows, comments and repeats of
 * the header are skipped, and so is a title above the header, unless it holds an account.
 */
export function parseTable(whole: string, kind: TableKind): Table {
  const { text, delimiter, header } = layoutOf(whole, kind);
  const all = splitRows(text, delimiter, FILE_LIMITS.rows + 1);
  checkRowCount(all.length);
  const comments = all.filter((row) => isComment(row, kind));
  const runOn = comments.find(({ raw }) => raw.includes('\n'));
  if (runOn)
    throw new InputError(`line ${runOn.line}: A quote that opens in a comment runs on to here. Remove it.`);

  const rows = all.filter((row) => !isComment(row, kind));
  const headerLine = header?.line ?? 0;
  const title = rows.filter(({ line }) => line < headerLine);
  const stray = title.find((row) => kind.isData(row) || addressesIn(row.raw).length > 0);
  if (stray) throw new InputError(`line ${stray.line}: An account stands above the header. Move it below.`);
  const headings = header?.cells.join();
  return {
    delimiter,
    header,
    rows: rows.filter(({ line, cells }) => line > headerLine && cells.join() !== headings),
    title,
    comments,
  };
}

/** Looks at the first rows only, and takes text that is no table at all. */
export const findHeader = (text: string, kind: TableKind): Row | null => layoutOf(text, kind).header;

/** The delimiter is the one that gives the best header, or else the one that splits the first rows best. */
function layoutOf(
  whole: string,
  kind: TableKind,
): { text: string; delimiter: Delimiter; header: Row | null } {
  // Excel's own way to name the delimiter.
  const declared = DELIMITERS.find((delimiter) => whole.slice(0, 6).toLowerCase() === `sep=${delimiter}\n`);
  const text = withoutBlockComments(declared ? whole.slice(5) : whole);
  const readings = (declared ? [declared] : DELIMITERS).map((delimiter) => {
    const rows = firstRows(text, delimiter).filter((row) => !isComment(row, kind));
    const fits = rows.map(({ cells }) => (cells.some(mentionsAddress) ? 0 : kind.fit(cells.map(columnName))));
    const best = Math.max(0, ...fits);
    const addresses = rows.flatMap(({ cells }) => cells).filter((cell) => accountOf(cell)).length;
    const splits = Number((rows.at(-1)?.cells.length ?? 0) > 1);
    // Bars also part targets and adorn names.
    const isPlausible = delimiter !== '|' || rows.at(-1)?.raw.startsWith('|');
    return {
      delimiter,
      best,
      evidence: isPlausible ? Math.min(addresses, rows.length) + splits : -1,
      header: best > 0 ? rows[fits.indexOf(best)] : null,
    };
  });
  const { delimiter, header } = readings.reduce((a, b) =>
    (b.best - a.best || b.evidence - a.evidence) > 0 ? b : a,
  );
  return { text, delimiter, header };
}

export function checkRowCount(rows: number): void {
  if (rows > FILE_LIMITS.rows)
    throw new InputError(`The file has more rows than the limit of ${FILE_LIMITS.rows}.`);
}

export const isQuoted = (cell: string, { raw }: Row): boolean =>
  raw.includes(`"${cell.replaceAll('"', '""')}"`);

/** A row such as `#1 Staking,ADDRESS` can be meant either way, so whichever way it was taken is said. */
export function reportMarkedRows(
  { rows, comments }: Table,
  couldBeData: (row: Row) => boolean,
  warn: Warn,
): void {
  for (const { line, cells } of comments.filter(couldBeData))
    warn(
      `line ${line}: The row starts with ${quoted(cells[0])}, so it was taken for a comment. If it is none, put quotes round that cell.`,
    );
  for (const { line, cells } of rows.filter((row) => isMarked(row) && couldBeData(row)))
    warn(
      `line ${line}: ${quoted(cells[0])} was taken for a name or a rank, not a comment. For a comment, put a space after the #.`,
    );
}

/** With no header to go by, rows before the first that `isData` accepts are taken for a title. */
export function withoutTitle(rows: Row[], isData: (row: Row) => boolean, warn: Warn): Row[] {
  const start = Math.max(0, rows.findIndex(isData));
  for (const { line, cells } of rows.slice(0, start))
    warn(`line ${line}: ${quoted(cells.join(' '))} was taken for a title.`);
  return rows.slice(start);
}

export function mapRows<T>(rows: readonly Row[], read: (row: Row) => T): T[] {
  return rows.map((row) => within(`line ${row.line}`, () => read(row)));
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
  const isMarkdown = delimiter === '|';
  try {
    parse(isMarkdown ? text.replaceAll('\\|', ESCAPED_BAR) : text, {
      delimiter,
      raw: true,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      // A tab is white space too, so trimming would swallow an empty cell.
      trim: delimiter !== '\t',
      max_record_size: 2 ** 20,
      to: most,
      on_record: (parsed, { lines }) => {
        // With `raw`, a record comes wrapped, which the library's types do not say.
        const { record, raw } = parsed as unknown as { record: string[]; raw: string };
        const cells = isMarkdown ? markdownCells(record, raw) : record.map(tidyCell);
        cells.length = cells.findLastIndex((cell) => cell !== '') + 1;
        if (cells.length > FILE_LIMITS.columns) {
          throw new InputError(
            `line ${lines}: The row has more cells than the limit of ${FILE_LIMITS.columns}.`,
          );
        }
        if (cells.length === 0 || isCodeFence(raw.trim())) return null;
        rows.push({ line: lines, cells, raw: raw.trim() });
        return parsed;
      },
    });
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`Not valid CSV, and perhaps truncated: ${messageOf(error)}.`);
  }
  return rows;
}

/** A lone mark heads a column of row numbers, or stands for no value. A cell in quotes or between bars is text. */
function isMarked({ cells: [first, ...others], raw }: Row): boolean {
  if (!startsWithMark(first) || raw.startsWith('|')) return false;
  return others.length === 0 || !(/^(?:#|-+)$/.test(first) || raw.startsWith('"'));
}

const isComment = (row: Row, kind: TableKind): boolean => isMarked(row) && !kind.isDataDespiteMark(row);

/** Without the outer bars and the marks of code and bold. The rule under the header has no cells. */
function markdownCells(record: string[], raw: string): string[] {
  if (record.every((cell) => /^[:\s-]*$/.test(cell))) return [];
  return record
    .slice(raw.trimStart().startsWith('|') ? 1 : 0)
    .map((cell) => tidyCell(cell.replaceAll(ESCAPED_BAR, '|')).replace(/^(`|\*\*)([^`*]*)\1$/, '$2'));
}

/** `="123"` and `'123` are how people stop a spreadsheet from rounding a long number. */
const tidyCell = (cell: string): string =>
  tidy(cell)
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=\d)/, '');
