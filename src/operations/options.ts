import { InputError } from '../messages/errors.js';
import type { Progress } from '../messages/progress.js';
import type { Snapshot } from '../model/snapshot.js';

/** A node's URL, a network's name, a file's path, or a snapshot already in memory. */
export type Source = string | Snapshot;

export interface NodeOptions {
  /** Give up on a node that has made no progress for this many seconds. */
  timeout?: number;
  /** A classic chain's voter limit, which its metadata does not publish. */
  maxVoters?: number;
  /** The pages that the collators' own solution covers, which metadata does not publish. */
  unsignedPages?: number;
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

export interface SourceOptions extends NodeOptions {
  /** A block's number or hash. Default: the finalized head. */
  at?: number | string;
  /** Default: the earliest era whose exposures are not complete. */
  era?: number;
}

export interface LikeLastEraOptions {
  /** Use the recipe that reproduces the era before. */
  likeLastEra?: boolean;
  /** Where that era is, if the source is a file: a snapshot holds only one. */
  lastEra?: Source;
}

/** Planck, or text as on the command line: `1500`, `1.5M`, `1,500 DOT`, `250 planck`. */
export type Amount = bigint | string;

/** The longest that a timer can wait. */
const MAX_SECONDS = 2_000_000;

const U32_MAX = 2 ** 32 - 1;

export function checkRange(
  what: string,
  value: number | undefined,
  least: number,
  most: number,
  isWhole = true,
): void {
  if (value === undefined || (value >= least && value <= most && (!isWhole || Number.isInteger(value))))
    return;
  throw new InputError(
    `${what} must be a ${isWhole ? 'whole ' : ''}number from ${least} to ${most}, not ${String(value)}.`,
  );
}

export function checkSourceOptions({ timeout, maxVoters, unsignedPages, era }: SourceOptions): void {
  checkRange('The timeout in seconds', timeout, 0.1, MAX_SECONDS, false);
  checkRange('The voter limit', maxVoters, 1, U32_MAX);
  checkRange('The number of unsigned pages', unsignedPages, 1, 10_000);
  checkRange('The era', era, 0, U32_MAX);
}

/** A block's number, or its hash in lower case. */
export function parseBlock(at: number | string | undefined): number | string | undefined {
  if (at === undefined) return undefined;
  const text = String(at).trim();
  if (/^0x[0-9a-f]{64}$/i.test(text)) return text.toLowerCase();
  const number = /^#?(?:\d+|\d{1,3}(?:[,_]\d{3})+)$/.test(text) ? Number(text.replace(/\D/g, '')) : NaN;
  if (number <= U32_MAX) return number;
  throw new InputError(
    `A block is a number or a hash of 64 hex digits, not ${JSON.stringify(text.slice(0, 80))}.`,
  );
}
