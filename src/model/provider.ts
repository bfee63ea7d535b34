/** What we use of a provider of @polkadot/api, such as `WsProvider`, `HttpProvider` or `ScProvider`. */
export interface RpcProvider {
  readonly isConnected: boolean;
  send(method: string, params: unknown[], isCacheable?: boolean): Promise<unknown>;
}
