// What passes between the thread that listens and the thread that computes.
import type { Source } from '../operations/options.js';

export interface WorkerSetup {
  source: Source | undefined;
  nodeOptions: { timeout?: number; maxVoters?: number; unsignedPages?: number };
}

export interface Job {
  /** `null` only checks that the source can be read. */
  path: string | null;
  query: Record<string, string>;
  body: string;
}

export type Status = 200 | 400 | 500 | 502 | 503 | 504;

/** With any status but 200, `text` is the error's message. */
export interface Answer {
  status: Status;
  text: string;
}
