import type { Snapshot } from '../snapshot/types.js';

/** A node's URL, a network's name, a file's path, or a snapshot already in memory. */
export type Source = string | Snapshot;

/** One step of a long job. `total` is absent while it is unknown. */
export interface Progress {
  task: string;
  done: number;
  total?: number;
}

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
