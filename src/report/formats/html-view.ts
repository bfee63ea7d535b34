// A report as a page shows it: plain data, which can be put in the page or sent from a worker.
import type { Token } from '../../model/snapshot.js';
import type { Chart } from '../html/charts.js';
import { withoutFlags } from '../html/without-flags.js';
import type { Cell, ColumnKind, Excerpt, Report, Table, Tone } from '../report.js';
import { cellText, headingText, printable } from './cells.js';
import { ADDRESS, NAMES_KEY, type Labels } from './labels.js';
import { notesOf } from './notes.js';

/** More than any chain has candidates. It keeps the page small when a table has a row for each nominator. */
const MAX_ROWS = 2_500;
const MAX_CELLS = 20_000;

/** In characters, with an address as it is shown. */
const HEADLINE_LENGTH = 130;

export interface Figure {
  label: string;
  value: string;
  unit?: string;
  note?: string;
}

/** What a page leads with, where that is not what the text does. */
export interface Highlights {
  /** Which era and block it is about. */
  context?: string;
  headline?: string;
  /** The report's lines that stay under the headline. The rest go to the end. Default: all. */
  summary?: string[];
  /** In place of `summary`: parts of the lines that go to the end. */
  minor?: string[];
  figures?: Figure[];
  movement?: { entered: string[]; left: string[] };
  charts?: Chart[];
  /** Chooses among the report's tables, or adds to them. */
  tables?: (tables: Table[]) => Table[];
}

/** `planck` or `value` is what it is sorted by. */
export type ViewCell = { text: string; planck?: string; value?: number } | null;

export interface TableView {
  name: string;
  title: string;
  caption?: string;
  columns: { heading: string; kind: ColumnKind }[];
  rows: ViewCell[][];
  /** More than `rows` holds, if that was cut. */
  total: number;
}

export interface ReportView extends Required<Omit<Highlights, 'movement' | 'tables' | 'minor'>> {
  title: string;
  tone: Tone;
  token: Token | null;
  /** The caveats. */
  notes: string[];
  details: string[];
  movement: Highlights['movement'] | null;
  tables: TableView[];
  toCopy: Excerpt[][];
  /** Of each account that it mentions and that has one. */
  names: [id: string, name: string][];
  footnotes: string[];
}

export function viewOf(report: Report, labels: Labels, highlights: Highlights = {}): ReportView {
  const { provenance, lines, mainTable } = report;
  const { headline: lead = report.lead, minor = [], movement = null, charts = [] } = highlights;
  const summary = highlights.summary ?? lines.filter((line) => !minor.some((part) => line.includes(part)));
  const [headline, ...rest] = cutToHeadline(lead);
  const main = report.tables.filter(({ name }) => name === mainTable);
  const usual = [
    ...main,
    ...report.tables.filter((table) => table.shown !== 'named' && !main.includes(table)),
  ];
  const tables = (highlights.tables?.(usual) ?? usual)
    .map((table) => tableViewOf(table, provenance.token))
    .filter(({ total }) => total > 0);
  const isSaid = (line: string): boolean => summary.includes(line) || line === `${highlights.context}.`;
  const remarks = provenance.warnings.filter(({ level }) => level === 'remark').map(({ message }) => message);

  const view = {
    title: report.title,
    tone: report.tone,
    token: provenance.token,
    context: printable(highlights.context ?? report.title),
    headline: inPlainWords(headline),
    notes: notesOf({ ...report, lead, lines: summary }).map(inPlainWords),
    summary: asParagraphs([...rest, ...summary.filter((line) => line !== `${highlights.context}.`)]),
    details: asParagraphs([...lines.filter((line) => !isSaid(line)), ...remarks]),
    figures: highlights.figures ?? [],
    movement,
    charts,
    tables,
    toCopy: report.toCopy ?? [],
  };
  const ids = new Set([
    ...(JSON.stringify({ ...view, tables: [] }).match(ADDRESS) ?? []),
    ...tables.flatMap(accountsIn),
    ...(movement ? [...movement.entered, ...movement.left] : []),
    ...charts.flatMap((chart) => (chart.kind === 'bars' ? chart.rows.map(({ label }) => label) : [])),
  ]);
  return {
    ...view,
    names: namesOf(ids, labels),
    footnotes: [
      ...(provenance.synthetic ? ['The stakers are synthetic: this is a sample, not a real network.'] : []),
      ...(labels.hasIdentities ? [NAMES_KEY] : []),
    ],
  };
}

export const namesOf = (ids: Iterable<string>, labels: Labels): ReportView['names'] =>
  [...ids].flatMap((id): ReportView['names'] => {
    const name = labels.of(id);
    return name ? [[id, printable(name)]] : [];
  });

export function tableViewOf({ name, title, columns, rows: allRows }: Table, token: Token | null): TableView {
  const rows = allRows();
  return {
    name,
    title,
    columns: columns.map((column) => ({ heading: printable(headingText(column, token)), kind: column[1] })),
    rows: rows
      .slice(0, Math.min(MAX_ROWS, MAX_CELLS / columns.length))
      .map((row) => row.map((cell, at) => cellViewOf(cell, columns[at][1], token))),
    total: rows.length,
  };
}

export function cellViewOf(cell: Cell, kind: ColumnKind, token: Token | null): ViewCell {
  if (cell === null) return null;
  const text = printable(cellText(cell, kind, token));
  if (typeof cell === 'string') return { text };
  return typeof cell === 'bigint' ? { text, planck: `${cell}` } : { text, value: cell };
}

const accountsIn = ({ columns, rows }: TableView): string[] =>
  rows.flatMap((row) => row.flatMap((cell, at) => (cell && columns[at].kind === 'account' ? cell.text : [])));

/** As many sentences as make a headline, and then the rest, if there is any. */
function cutToHeadline(lead: string): string[] {
  const [first, ...others] = lead.split(/(?<=\.) (?=[A-Z\d])/);
  const fits = (text: string): boolean => text.replace(ADDRESS, '12345…12345').length <= HEADLINE_LENGTH;
  let headline = first;
  while (others.length > 0 && fits(`${headline} ${others[0]}`)) headline += ` ${others.shift()}`;
  return others.length > 0 ? [headline, others.join(' ')] : [headline];
}

/** A caveat that is all about a flag is kept as it is. */
const inPlainWords = (text: string): string => printable(withoutFlags(text.replace(/^Note: /, '')) || text);

const asParagraphs = (lines: readonly string[]): string[] =>
  lines.map((line) => printable(withoutFlags(line.replace(/^- /, '')))).filter((line) => line !== '');
