const MEGABYTE = 2 ** 20;

/** Polkadot's whole election is about 17 MB as a plain file, and 6 MB as a snapshot. */
export const FILE_LIMITS = {
  /** Before and after unzipping. */
  bytes: 256 * MEGABYTE,
  /** For scenarios, lists and names. */
  tableBytes: 32 * MEGABYTE,
  nesting: 32,
  /** Values in one JSON file, which bounds the memory that parsing it takes. */
  values: 20_000_000,
  rows: 200_000,
  columns: 1_000,
} as const;

export const inMegabytes = (bytes: number): string => `${bytes / MEGABYTE} MB`;
