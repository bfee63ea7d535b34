// What passes between the thread that listens and the thread that computes.
import type { Names } from '../model/names.js';
import type { AccountId } from '../model/snapshot.js';
import type { Values } from '../questions/options/option.js';
import type { NODE_OPTIONS } from '../questions/options/source.js';
import type { Source } from '../questions/source.js';

export interface WorkerSetup {
  source: Source | undefined;
  exactMiner: boolean;
  nodeOptions: Values<typeof NODE_OPTIONS>;
  /** The accounts that the metrics are about. */
  monitored?: { ids: AccountId[]; names: Names | undefined };
}

/** In place of a route's path, it asks for a `Reading` as JSON. */
export const METRICS_JOB = 'reading';

export interface MetricsSample {
  /** The hash of the block that it is of. */
  block: string | null;
  /** In Prometheus's format. */
  text: string;
}

export interface Job {
  /** `null` only checks that the source can be read. */
  path: string | null;
  query: Record<string, string[]>;
  body: string;
}

type Status = 200 | 400 | 500 | 502 | 503 | 504;

/** With any status but 200, `text` is the error's message. */
export interface Answer {
  status: Status;
  text: string;
}
