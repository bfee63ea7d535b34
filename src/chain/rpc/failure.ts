import { messageOf } from '../../messages/errors.js';

export interface Failure {
  /**
   * `refused` will not change on another try, and `passing` may.
   * `no-node` is passing only if a node has answered at this URL before.
   */
  kind: 'discarded' | 'unknown-block' | 'too-big' | 'refused' | 'passing' | 'no-node';
  cause: string;
}

/** Runtime calls wrap these under other codes, so the text is what counts. */
const DISCARDED = /state already discarded/i;
const UNKNOWN_BLOCK = /header was not found|unknown ?block|cannot resolve a block range/i;
const TOO_BIG = /too (?:big|large)|count exceeds maximum/i;
const CONNECTION_LOST =
  /disconnected|closed|not connected|hang up|ECONNRESET|EPIPE|terminated|timeout|timed out/i;

/** JSON-RPC's codes for a request that is itself wrong. */
const INVALID_REQUEST = [-32700, -32600, -32601, -32602];

const PLAIN_CAUSES: readonly [RegExp, string][] = [
  [/ECONNREFUSED/, 'nothing listens there'],
  [/ENOTFOUND|EAI_AGAIN/, 'the host name was not found'],
  [/JSON|jsonrpc/, 'its reply is not JSON-RPC'],
];

/** Sorts an error from @polkadot/api's providers by what to do about it. */
export function classify(error: unknown): Failure {
  // `fetch` keeps the reason in `cause`, and the providers append the whole request on a second line.
  const root: unknown = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const code = root instanceof Error && 'code' in root ? root.code : undefined;
  const cause = (messageOf(root) || String(code)).split('\n')[0];

  if (typeof code === 'number') {
    if (DISCARDED.test(cause)) return { kind: 'discarded', cause };
    if (UNKNOWN_BLOCK.test(cause)) return { kind: 'unknown-block', cause };
    if (TOO_BIG.test(cause)) return { kind: 'too-big', cause };
    return { kind: INVALID_REQUEST.includes(code) ? 'refused' : 'passing', cause };
  }
  const status = Number(/^(?:\[|Unexpected server response: )(\d{3})/.exec(cause)?.[1]);
  if (status === 413 || /: 1009::/.test(cause)) return { kind: 'too-big', cause: 'the message is too large' };
  if (status) {
    const isPassing = status === 408 || status === 429 || status >= 500;
    return { kind: isPassing ? 'passing' : 'no-node', cause: `it answers with HTTP status ${status}` };
  }
  const plain = PLAIN_CAUSES.find(([pattern]) => pattern.test(cause))?.[1];
  if (!plain && CONNECTION_LOST.test(cause)) return { kind: 'passing', cause: 'the connection was lost' };
  return { kind: 'no-node', cause: plain ?? cause };
}
