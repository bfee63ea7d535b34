import type { RpcProvider } from '../../model/provider.js';
import { HttpLink } from './http-link.js';
import type { Inflow } from './inflow.js';
import type { Endpoint } from './provider.js';
import { SocketLink } from './socket-link.js';

/** One attempt at one call, with no retries. */
export interface Link {
  /** The signal says that the reply is no longer wanted. */
  send(method: string, params: unknown[], signal: AbortSignal): Promise<unknown>;
  /** Drops the connection, if it is ours. The next call opens a new one. */
  hangUp(): void;
  /** Absent if the link sees only whole replies. */
  readonly inflow?: Inflow;
}

export function openLink(endpoint: Endpoint): Link {
  if (!(endpoint instanceof URL)) return borrow(endpoint);
  return endpoint.protocol.startsWith('ws') ? new SocketLink(endpoint) : new HttpLink(endpoint);
}

/** The caller's connection stays open, and our replies stay out of its cache. */
function borrow(provider: RpcProvider): Link {
  const isCacheable = false;
  return {
    send: async (method, params) => provider.send(method, params, isCacheable),
    hangUp: () => undefined,
  };
}
