import type { Inflow } from './inflow.js';

/** One attempt at one call, with no retries. */
export interface Link {
  /** The signal says that the reply is no longer wanted. */
  send(method: string, params: unknown[], signal: AbortSignal): Promise<unknown>;
  /** Drops the connection, if it is ours. The next call opens a new one. */
  hangUp(): void;
  /** Absent if the link sees only whole replies. */
  readonly inflow?: Inflow;
}
