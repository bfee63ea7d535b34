import type { RpcProvider } from '../../model/provider.js';
import { HttpLink } from './http-link.js';
import type { Link } from './link.js';
import type { Endpoint } from './provider.js';
import { SocketLink } from './socket-link.js';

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
