import { LinkError, rpcFailure } from './failure.js';

/** Four times what a node sends by default. A call whose reply is longer is split. */
export const MAX_REPLY_BYTES = 64 * 2 ** 20;

export const replyTooBig = (): LinkError =>
  new LinkError({ kind: 'too-big', cause: `it is over ${MAX_REPLY_BYTES / 2 ** 20} MiB` });

export type RpcReply = { id: unknown; result: unknown } | { id: unknown; error: LinkError };

export const encodeCall = (id: number, method: string, params: unknown[]): string =>
  JSON.stringify({ id, jsonrpc: '2.0', method, params });

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** Gives `null` for anything that is not a JSON-RPC reply. */
export function decodeReply(bytes: Buffer): RpcReply | null {
  let message: unknown;
  try {
    message = JSON.parse(bytes.toString());
  } catch {
    return null;
  }
  if (!isObject(message)) return null;
  const { id, result, error } = message;
  if (!isObject(error)) return result === undefined ? null : { id, result };
  const code = typeof error.code === 'number' ? error.code : undefined;
  const words = [code, error.message, error.data].filter((part) => part !== undefined && part !== null);
  const text = words.map((part) => (typeof part === 'string' ? part : JSON.stringify(part))).join(': ');
  return { id, error: new LinkError(rpcFailure(code, text)) };
}
