// The one shape that every result takes before it becomes text, CSV or HTML.
import type { Provenance } from '../analysis/run/provenance.js';
import { distinct } from '../messages/notice.js';

/** `change` is an amount that shows its sign, `exact` one that is never shortened, and `percent` a fraction. */
export type ColumnKind = 'account' | 'amount' | 'change' | 'exact' | 'count' | 'percent' | 'text';

/** A narrow terminal leaves out the `minor` columns first, and then others from the right. */
export type Column = readonly [heading: string, kind: ColumnKind, worth?: 'minor'];

/** Amounts are planck, and `null` is an empty cell. */
export type Cell = string | number | bigint | null;

export interface Table {
  /** What `--table` calls it. */
  name: string;
  title: string;
  columns: readonly Column[];
  /** Built on demand, since some are long and seldom wanted. */
  rows: () => Cell[][];
  /** How many rows the one-screen text shows. `all`: only with `--all` or in HTML. `named`: only with `--table`. */
  shown: number | 'all' | 'named';
}

export type Tone = 'good' | 'bad' | 'doubt' | 'plain';

/** Text to copy. It is never wrapped, shortened or labelled. */
export interface Excerpt {
  caption: string;
  lines: string[];
}

export interface Report {
  title: string;
  provenance: Pick<Provenance, 'token' | 'voteFactor' | 'warnings' | 'synthetic'>;
  /** The answer, in a sentence. */
  lead: string;
  tone: Tone;
  lines: string[];
  tables: Table[];
  /** The table that `--csv` writes unless told another. */
  mainTable: string;
  /** After the tables, a group for each signer. */
  toCopy?: Excerpt[][];
}

export const isAmount = (kind: ColumnKind): boolean =>
  kind === 'amount' || kind === 'change' || kind === 'exact';

export const isNumeric = (kind: ColumnKind): boolean => kind !== 'account' && kind !== 'text';

/** The warnings of several results, each once. */
export function mergedProvenance(results: readonly Provenance[]): Report['provenance'] {
  return {
    token: results[0]?.token ?? null,
    voteFactor: results[0]?.voteFactor ?? 1n,
    synthetic: results[0]?.synthetic ?? false,
    warnings: distinct(results.flatMap(({ warnings }) => warnings)),
  };
}
