import type { IncomingHttpHeaders } from 'node:http';
import { messageOf } from '../../messages/errors.js';

export interface Failure {
  /**
   * `refused` will not change on another try, and `passing` may.
   * `no-node` is passing only if a node has answered at this URL before.
   */
  kind: 'discarded' | 'unknown-block' | 'too-big' | 'refused' | 'passing' | 'no-node';
  cause: string;
  /** How long the node asks to be left alone. */
  retryAfterMs?: number;
}

/** A failure that a link has already sorted. */
export class LinkError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.cause);
  }
}

export const NO_ANSWER: Failure = { kind: 'passing', cause: 'it does not answer' };
export const CONNECTION_LOST: Failure = { kind: 'passing', cause: 'the connection was lost' };
export const NOT_JSON_RPC: Failure = { kind: 'no-node', cause: 'its reply is not JSON-RPC' };
export const MESSAGE_TOO_BIG: Failure = { kind: 'too-big', cause: 'the message is too large' };

/** Runtime calls wrap these under other codes, so the text is what counts. The first that fits decides. */
const RPC_TEXTS: readonly [RegExp, Failure['kind']][] = [
  [/state already discarded/i, 'discarded'],
  [/header was not found|unknown ?block|cannot resolve a block range/i, 'unknown-block'],
  [/too (?:big|large)|count exceeds maximum/i, 'too-big'],
];

/** JSON-RPC's codes for a request that is itself wrong. */
const INVALID_REQUEST = [-32700, -32600, -32601, -32602];

/** In the words of Node, `ws` and @polkadot/api's providers. */
const LINE_TEXTS: readonly [RegExp, Failure][] = [
  [/ECONNREFUSED/, { kind: 'no-node', cause: 'nothing listens there' }],
  [/ENOTFOUND|EAI_AGAIN/, { kind: 'no-node', cause: 'the host name was not found' }],
  [/ETIMEDOUT/, { kind: 'no-node', cause: 'the connection timed out' }],
  [/wrong version number|packet length too long/, { kind: 'no-node', cause: 'it does not speak TLS' }],
  [/: 1009::/, MESSAGE_TOO_BIG],
  [/JSON|jsonrpc/, NOT_JSON_RPC],
  [/not connected/i, { kind: 'passing', cause: 'it is not connected' }],
  [/No response received/, NO_ANSWER],
  [/disconnected|closed|hang up|ECONNRESET|EPIPE|terminated|timeout|timed out/i, CONNECTION_LOST],
];

const firstLine = (text: string): string => text.split('\n', 1)[0];

export function rpcFailure(code: number | undefined, text: string): Failure {
  const otherwise = code !== undefined && INVALID_REQUEST.includes(code) ? 'refused' : 'passing';
  const cause = firstLine(text);
  return { kind: RPC_TEXTS.find(([pattern]) => pattern.test(cause))?.[1] ?? otherwise, cause };
}

/** For an HTTP status that is no success, to a call or to a WebSocket's handshake. */
export function statusFailure(status: number, headers: IncomingHttpHeaders = {}): Failure {
  if (status === 413) return MESSAGE_TOO_BIG;
  const cause = `it answers with HTTP status ${status}`;
  if (status === 429 || status === 503)
    return { kind: 'passing', cause, retryAfterMs: retryAfterOf(headers) };
  if (status === 408 || status >= 500) return { kind: 'passing', cause };
  if (status === 407) return { kind: 'no-node', cause: 'the proxy wants a name and password that it knows' };
  const { location } = headers;
  if (status >= 400 || !location) return { kind: 'no-node', cause };
  const target = URL.canParse(location) ? ` to ${new URL(location).host}` : '';
  return { kind: 'no-node', cause: `it redirects${target}, which is not followed` };
}

/** `Retry-After` is seconds or a date. A date is by the node's clock, which may not agree with ours. */
function retryAfterOf({ 'retry-after': after = '', date = '' }: IncomingHttpHeaders): number | undefined {
  const ms = /^[\d.]+$/.test(after)
    ? Number(after) * 1000
    : Date.parse(after) - (Date.parse(date) || Date.now());
  return ms > 0 ? ms : undefined;
}

/** Sorts whatever a link throws by what to do about it. */
export function classify(error: unknown): Failure {
  if (error instanceof LinkError) return error.failure;
  // A provider's `fetch` keeps the reason in `cause`, and providers append the request on a second line.
  const root: unknown = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const code = root instanceof Error && 'code' in root ? root.code : undefined;
  const cause = firstLine(messageOf(root) || String(code));
  if (typeof code === 'number') return rpcFailure(code, cause);

  const status = /^\[(\d{3})\]/.exec(cause)?.[1];
  if (status) return statusFailure(Number(status));
  const text = `${String(code)} ${cause}`;
  return LINE_TEXTS.find(([pattern]) => pattern.test(text))?.[1] ?? { kind: 'no-node', cause };
}
