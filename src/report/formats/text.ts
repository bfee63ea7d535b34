import { counted, grouped } from '../../messages/words.js';
import { unitOf } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';
import type { Report, Table, Tone } from '../report.js';
import { cellText, headingText, printable, tableNamed, withNames, type Grid } from './cells.js';
import type { Labels } from './labels.js';
import { NOTES_AT_A_GLANCE, notesOf } from './notes.js';
import { layOutTable, type TableLines, type TextColumn } from './text-table.js';
import { widthOf, wrappedSentence } from './text-wrap.js';

export interface TextOptions {
  labels: Labels;
  /** Every row of every table, or of just the one named. */
  all?: boolean;
  table?: string;
  colour?: boolean;
  /** The terminal's. Without it nothing is wrapped, shortened or left out. */
  width?: number;
}

const GROUPS_TO_COPY = 4;

const BOLD = '1';
const DIM = '2';
const TONES: Record<Tone, string> = { good: '1;32', bad: '1;31', doubt: '1;33', plain: BOLD };

interface Screen {
  token: Token | null;
  labels: Labels;
  width: number;
  paint: (style: string, text: string) => string;
}

export function renderText(report: Report, options: TextOptions): string {
  const { labels, colour, width = Infinity } = options;
  const { token } = report.provenance;
  const paint: Screen['paint'] = (style, text) => (colour ? `\x1b[${style}m${text}\x1b[0m` : text);
  const sentence = (text: string): string =>
    wrappedSentence(printable(labels.within(text)), width, unitOf(token));
  const tables = options.table === undefined ? report.tables : [tableNamed(report, options.table)];

  const lines = [...shownNotes(report, options.all), ...report.lines];
  const blocks = [[paint(TONES[report.tone], sentence(report.lead)), ...lines.map(sentence)]];
  for (const table of tables) {
    const isWhole = options.table !== undefined || (options.all && table.shown !== 'named');
    const limit = isWhole ? Infinity : typeof table.shown === 'number' ? table.shown : 0;
    if (limit > 0) blocks.push(renderTable(table, limit, { token, labels, width, paint }));
  }
  const toCopy = options.table === undefined ? (report.toCopy ?? []) : [];
  const shown = options.all ? toCopy : toCopy.slice(0, GROUPS_TO_COPY);
  for (const group of shown)
    blocks.push(
      group.flatMap(({ caption, lines }) => [paint(BOLD, sentence(caption)), ...lines.map(printable)]),
    );
  if (shown.length < toCopy.length)
    blocks.push([
      sentence(
        `The plan needs ${counted(toCopy.length - shown.length, 'more call')}; --all or --csv --table calls gives every one.`,
      ),
    ]);
  blocks.push(labels.keyTo(blocks.flat().join('\n')).map((key) => paint(DIM, sentence(key))));
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`;
}

function shownNotes(report: Report, all = false): string[] {
  const notes = notesOf(report);
  if (all || notes.length <= NOTES_AT_A_GLANCE) return notes;
  const rest = counted(notes.length - NOTES_AT_A_GLANCE, 'more note');
  return [...notes.slice(0, NOTES_AT_A_GLANCE), `And ${rest}; --all lists every one.`];
}

function renderTable(table: Table, limit: number, screen: Screen): string[] {
  const { token, width, paint } = screen;
  const allRows = table.rows();
  if (allRows.length === 0) return [];
  const unit = unitOf(token);
  const { header, body, leftOut } = layOutWithNames(
    { columns: table.columns, rows: allRows.slice(0, limit) },
    screen,
  );
  const styled = (style: string, text: string): string =>
    paint(style, wrappedSentence(printable(text), width, unit));

  let title = styled(BOLD, table.title);
  if (allRows.length > limit) {
    const count = `(${limit} of ${grouped(allRows.length)}; --all lists every one)`;
    title += (widthOf(`${printable(table.title)} ${count}`) <= width ? ' ' : '\n') + styled(DIM, count);
  }
  const missing = leftOut.map(([heading]) => heading).join(', ');
  const footer = missing ? [styled(DIM, `  No room for: ${missing}. See --csv --table ${table.name}.`)] : [];
  return [title, ...header.map((line) => paint(DIM, line)), ...body, ...footer];
}

/** Names stand beside their addresses or, where that would cost a column, beneath them. */
function layOutWithNames(grid: Grid, { token, labels, width }: Screen): TableLines {
  const columnsOf = ({ columns, rows }: Grid): TextColumn[] =>
    columns.map((column, at) => ({
      column,
      heading: printable(headingText(column, token)),
      cells: rows.map((row) => printable(cellText(row[at], column[1], token))),
    }));
  const beside = layOutTable(columnsOf(withNames(grid.columns, grid.rows, labels)), width, unitOf(token));
  if (beside.leftOut.length === 0 || labels.isEmpty) return beside;
  const stacked = columnsOf(grid).map((each) =>
    each.column[1] === 'account'
      ? { ...each, beneath: each.cells.map((id) => printable(labels.of(id) ?? '')) }
      : each,
  );
  return layOutTable(stacked, width, unitOf(token));
}
