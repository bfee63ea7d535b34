// Fits a table to a terminal. A number is never cut: addresses are shortened and text is wrapped,
// and where that is not enough, whole columns are left out.
import { isAmount, isNumeric, type Column } from '../report.js';
import { isNumber, phrasesOf, shortened, widest, widthOf, wrapped } from './text-wrap.js';

/** Before each column. */
const GAP = '  ';

/** Six characters from each end. */
export const SHORTEST_ADDRESS = 13;
const NARROWEST_TEXT = 14;

export interface TextColumn {
  column: Column;
  heading: string;
  cells: readonly string[];
  /** A second line for each cell that has one. */
  beneath?: readonly string[];
}

export interface TableLines {
  header: string[];
  body: string[];
  /** Those with no room, but for empty ones, which hide nothing. */
  leftOut: Column[];
}

interface SizedColumn extends TextColumn {
  /** It starts as the least that will do. */
  width: number;
  /** The width at which no cell is shortened or wrapped. */
  wholeCells: number;
}

export function layOutTable(columns: readonly TextColumn[], width: number, unit: string): TableLines {
  const all = columns.map((column) => atNarrowest(column, unit));
  const kept = columnsThatFit(all, width);
  widen(kept, width);

  const lineUp = (cells: string[][]): string[] =>
    Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
      kept
        .map((column, at) => GAP + padded(cells[at][line] ?? '', column))
        .join('')
        .trimEnd(),
    );
  const linesOf = ({ column: [, kind], cells, beneath, width }: SizedColumn, row: number): string[] =>
    kind === 'text'
      ? wrapped(cells[row], width, unit, shortened)
      : [cells[row], ...(beneath?.[row] ? [beneath[row]] : [])].map((line) => shortened(line, width));
  return {
    header: lineUp(kept.map(({ heading, width }) => wrapped(heading, width, unit, shortened))),
    body: kept[0].cells.flatMap((_, row) => lineUp(kept.map((column) => linesOf(column, row)))),
    leftOut: all
      .filter((column) => column.wholeCells > 0 && !kept.includes(column))
      .map(({ column }) => column),
  };
}

function atNarrowest(text: TextColumn, unit: string): SizedColumn {
  const { column, heading, cells } = text;
  const wholeCells = widest(cells);
  const numbersIn = (cell: string): string[] =>
    phrasesOf(cell, unit).filter((phrase) => isNumber(phrase.split(' ')[0]));
  let least = wholeCells;
  if (column[1] === 'account') least = Math.min(wholeCells, SHORTEST_ADDRESS);
  if (column[1] === 'text')
    least = Math.min(wholeCells, Math.max(NARROWEST_TEXT, widest(cells.flatMap(numbersIn))));
  return { ...text, wholeCells, width: Math.max(least, widest(phrasesOf(heading, unit))) };
}

const widthOfRow = (columns: readonly SizedColumn[]): number =>
  columns.reduce((total, { width }) => total + GAP.length + width, 0);

/** At least one. Among columns of the same worth, the rightmost goes first. */
function columnsThatFit(all: readonly SizedColumn[], width: number): SizedColumn[] {
  const subject = all.find(({ column }) => column[1] === 'account') ?? all[0];
  const mainAmount = all.find(({ column: [, kind, minor] }) => isAmount(kind) && !minor);
  const worthOf = (each: SizedColumn): number => {
    if (each.wholeCells === 0 || widthOfRow([each]) > width) return 0;
    if (each.column[2] === 'minor') return 1;
    return each === subject ? 4 : each === mainAmount ? 3 : 2;
  };
  const kept = new Set<SizedColumn>();
  for (const column of all.toSorted((a, b) => worthOf(b) - worthOf(a))) {
    if (kept.size > 0 && widthOfRow([...kept, column]) > width) break;
    kept.add(column);
  }
  return all.filter((column) => kept.has(column));
}

/** Spare room goes to text and names, to addresses if it makes them whole and fit to copy, to headings, and to addresses. */
function widen(columns: readonly SizedColumn[], width: number): void {
  const spare = (): number => width - widthOfRow(columns);
  const grow = (some: readonly SizedColumn[], wanted: (column: SizedColumn) => number): void => {
    const lacking = (): SizedColumn[] => some.filter((column) => column.width < wanted(column));
    while (spare() > 0 && lacking().length > 0)
      lacking().reduce((a, b) => (b.width < a.width ? b : a)).width++;
  };
  const ofKind = (kind: Column[1]): SizedColumn[] => columns.filter(({ column }) => column[1] === kind);

  grow(ofKind('text'), ({ wholeCells }) => wholeCells);
  grow(ofKind('account'), ({ beneath = [] }) => widest(beneath));
  for (const column of ofKind('account'))
    if (column.wholeCells - column.width <= spare()) column.width = Math.max(column.width, column.wholeCells);
  for (const column of columns)
    if (widthOf(column.heading) - column.width <= spare())
      column.width = Math.max(column.width, widthOf(column.heading));
  grow(ofKind('account'), ({ wholeCells }) => wholeCells);
}

function padded(text: string, { column: [, kind], width }: SizedColumn): string {
  const padding = ' '.repeat(Math.max(0, width - widthOf(text)));
  return isNumeric(kind) ? padding + text : text + padding;
}
