import stringWidth from 'string-width';
import { counted, grouped } from '../messages/words.js';
import type { Token } from '../model/snapshot.js';
import { cellText, headingText, printable, tableNamed, withNames } from './cells.js';
import type { Labels } from './labels.js';
import { NOTES_AT_A_GLANCE, notesOf } from './notes.js';
import { isNumeric, type Report, type Table, type Tone } from './report.js';

export interface TextOptions {
  labels: Labels;
  /** Every row of every table, or of just the one named. */
  all?: boolean;
  table?: string;
  colour?: boolean;
  /** Wrap sentences to this many columns. */
  width?: number;
}

const BOLD = '1';
const DIM = '2';
const TONES: Record<Tone, string> = { good: '1;32', bad: '1;31', doubt: '1;33', plain: BOLD };

/** The general measure takes a while to start, and nearly every cell is ASCII. */
const widthOf = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : stringWidth(text));

type Paint = (style: string, text: string) => string;

export function renderText(report: Report, options: TextOptions): string {
  const { labels, colour, width = Infinity } = options;
  const paint: Paint = (style, text) => (colour ? `\x1b[${style}m${text}\x1b[0m` : text);
  const sentence = (text: string): string => wrap(printable(labels.within(text)), width);
  const tables = options.table === undefined ? report.tables : [tableNamed(report, options.table)];

  const lines = [...shownNotes(report, options.all), ...report.lines];
  const blocks = [[paint(TONES[report.tone], sentence(report.lead)), ...lines.map(sentence)]];
  for (const table of tables) {
    const isWhole = options.table !== undefined || (options.all && table.shown !== 'named');
    const limit = isWhole ? Infinity : typeof table.shown === 'number' ? table.shown : 0;
    if (limit > 0) blocks.push(renderTable(table, limit, report.provenance.token, labels, paint));
  }
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`;
}

function shownNotes(report: Report, all = false): string[] {
  const notes = notesOf(report);
  if (all || notes.length <= NOTES_AT_A_GLANCE) return notes;
  const rest = counted(notes.length - NOTES_AT_A_GLANCE, 'more note');
  return [...notes.slice(0, NOTES_AT_A_GLANCE), `And ${rest}; --all lists every one.`];
}

function renderTable(
  table: Table,
  limit: number,
  token: Token | null,
  labels: Labels,
  paint: Paint,
): string[] {
  const allRows = table.rows();
  if (allRows.length === 0) return [];
  const { columns, rows } = withNames(table.columns, allRows.slice(0, limit), labels);
  const grid = [
    columns.map((column) => printable(headingText(column, token))),
    ...rows.map((row) => row.map((cell, at) => printable(cellText(cell, columns[at][1], token)))),
  ];
  const widths = columns.map((_, at) => grid.reduce((widest, row) => Math.max(widest, widthOf(row[at])), 0));
  const [header, ...body] = grid.map((row) => {
    const cells = row.map((text, at) => {
      const padding = ' '.repeat(widths[at] - widthOf(text));
      return isNumeric(columns[at][1]) ? padding + text : text + padding;
    });
    return `  ${cells.join('  ')}`.trimEnd();
  });
  const rest =
    allRows.length > limit
      ? paint(DIM, ` (${limit} of ${grouped(allRows.length)}; --all lists every one)`)
      : '';
  return [paint(BOLD, printable(table.title)) + rest, paint(DIM, header), ...body];
}

function wrap(text: string, width: number): string {
  const lines = [''];
  for (const word of width === Infinity ? [text] : text.split(' ')) {
    const line = lines[lines.length - 1];
    if (line !== '' && widthOf(`${line} ${word}`) > width) lines.push(word);
    else lines[lines.length - 1] = line === '' ? word : `${line} ${word}`;
  }
  return lines.join('\n');
}
