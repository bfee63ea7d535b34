import type { RpcProvider } from '../../model/provider.js';

/** One node: an address that we connect to, or a connection that the caller owns. */
export type Endpoint = URL | RpcProvider;

const fieldOf = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;

const isProvider = (value: unknown): value is RpcProvider =>
  typeof fieldOf(value, 'send') === 'function' && typeof fieldOf(value, 'isConnected') === 'boolean';

/**
 * The provider that a source is, or that an `ApiPromise` holds. Both are known by their shape,
 * so that the caller's copy of @polkadot/api may be of any version, and ours is never loaded.
 */
export function providerOf(source: unknown): RpcProvider | null {
  // An `ApiPromise` has no public way to its provider, and `api.rpc` decodes and caches every reply.
  return [source, fieldOf(fieldOf(source, '_rpcCore'), 'provider')].find(isProvider) ?? null;
}

/** Of @polkadot/api's providers, only `WsProvider` tells its address. */
export function urlOf(endpoint: Endpoint): URL | null {
  if (endpoint instanceof URL) return endpoint;
  const address = fieldOf(endpoint, 'endpoint');
  return typeof address === 'string' && URL.canParse(address) ? new URL(address) : null;
}
