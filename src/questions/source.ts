import type { RpcProvider } from '../model/provider.js';
import type { Snapshot } from '../model/snapshot.js';

/** An `ApiPromise` of @polkadot/api, of any version. */
interface ConnectedApi {
  readonly isConnected: boolean;
  readonly rpc: object;
}

/**
 * A network's name, a node's URL or several with commas between, a file's path, a snapshot already in
 * memory, or a program's own `ApiPromise` or provider, which is left open.
 */
export type Source = string | Snapshot | RpcProvider | ConnectedApi;
