// A report is data. Text, CSV and HTML are all drawn from it, and none of them edits its sentences.
import type { Notice } from '../messages/notice.js';
import type { Token } from '../model/snapshot.js';

/** Its parts are in the order in which they are shown. */
export interface Report {
  title: string;
  /** One sentence: the answer, or the worst news. */
  headline: string;
  tone: Tone;
  /** The answer, where worse news took the headline. */
  subhead?: string;
  /** About this account or run, the worst first. */
  warnings: Warning[];
  /** A validator's seat, era by era. */
  eras: Fact[];
  facts: Fact[];
  /** A page shows it in place of the table `changes`. */
  movement?: { entered: string[]; left: string[] };
  /** Built on demand, since only a page has them. */
  charts?: () => Chart[];
  tables: Table[];
  /** The table that `--csv` writes unless told another. */
  mainTable: string;
  toSign: CallToSign[];
  nextSteps: NextStep[];
  source: SourceLine;
  /** What holds for every answer of the kind: method, assumptions, how far a search went. */
  details: Warning[];
  /** All of the result's, wherever they are shown above. */
  caveats: Notice[];
  token: Token | null;
}

/** `bad` and `doubt` are for danger to a seat or a stake, and nothing less. */
export type Tone = 'good' | 'bad' | 'doubt' | 'plain';

export interface Warning {
  text: string;
  /** Names a flag, so only the command line shows it. */
  hint?: string;
}

/** A scenario can earn a warning for each of thousands of rows, which would bury the answer. */
export const WARNINGS_AT_A_GLANCE = 8;

export interface Fact {
  label: string;
  value: string;
  note?: string;
  tone?: Tone;
}

export interface CallToSign {
  /** Who signs, and what for. */
  caption: string;
  link: string;
  hex: string;
  targets: string[];
}

export interface NextStep {
  text: string;
  command?: Command;
}

/** The command line adds the source, and those of the user's flags that shaped the election. */
export interface Command {
  name: string;
  /** The account that comes before the source. */
  subject?: string;
  flags?: Record<string, string>;
}

export interface SourceLine {
  chain: string | null;
  /** The era and the block. */
  position: string;
  /** The block's, in ISO 8601. */
  time: string | null;
  /** From that time. */
  secondsToFreeze: number | null;
  synthetic: boolean;
}

/** `change` is an amount that shows its sign, `exact` one that is never shortened, and `percent` a fraction. */
export type ColumnKind = 'account' | 'amount' | 'change' | 'exact' | 'count' | 'percent' | 'text';

/** A narrow terminal leaves out the `minor` columns first, and then others from the right. */
export type Column = readonly [heading: string, kind: ColumnKind, worth?: 'minor'];

/** Amounts are planck, and `null` is an empty cell. */
export type Cell = string | number | bigint | null;

export interface Grid {
  columns: readonly Column[];
  /** Built on demand, since some are long and seldom wanted. */
  rows: () => Cell[][];
}

export interface Table extends Grid {
  /** What `--table` calls it. */
  name: string;
  title: string;
  /** How many rows text shows. `all`: only with `--all` or in HTML. `named`: only with `--table`. */
  shown: number | 'all' | 'named';
  /** Programs rely on CSV's headings, so plainer ones for people go here. */
  labels?: Record<string, string>;
  /** Marks the cells that tell of a danger, by row and heading. */
  toneAt?: (row: number, heading: string) => Tone | undefined;
  /** For CSV, where its columns are not those that people see. */
  csv?: Grid;
  /** More columns for CSV. They come after all that were released, so that none of those moves. */
  csvExtra?: Grid;
}

/** A colour's name in the style sheet. */
export type Role = 'main' | 'accent' | 'muted';

interface ChartFrame {
  title: string;
  caption: string;
  legend: { label: string; role: Role }[];
}

export interface BarChart extends ChartFrame {
  kind: 'bars';
  /** The labels are accounts. */
  isOfAccounts?: boolean;
  /** A negative size goes to the left of the line. */
  rows: { label: string; bars: { size: number; text: string; role: Role }[] }[];
}

export interface LineChart extends ChartFrame {
  kind: 'lines';
  labels: string[];
  /** One for each entry of the legend. */
  series: (number | null)[][];
}

export type Chart = BarChart | LineChart;

export const isAmount = (kind: ColumnKind): boolean =>
  kind === 'amount' || kind === 'change' || kind === 'exact';

export const isNumeric = (kind: ColumnKind): boolean => kind !== 'account' && kind !== 'text';
