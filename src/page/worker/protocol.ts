// What passes between the page and its worker. One request is out at a time.
import type { Explorer } from './explorer.js';

export type Method = 'directory' | 'outcome' | 'terms' | 'lists' | 'candidates' | 'account' | 'plan';

export type Arguments<Name extends Method> = Parameters<Explorer[Name]>;
export type Result<Name extends Method> = Awaited<ReturnType<Explorer[Name]>>;

/** The first message. The snapshot is packed, as the page holds it. */
export interface Opening {
  snapshot: string;
  names: [string, string][];
  /** Whether this worker's answers have the odds, and so take longer. */
  runsTrials: boolean;
}

export interface Request {
  method: Method;
  args: unknown[];
}

export type Reply = { result: unknown } | { error: string };
