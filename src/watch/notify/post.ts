import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { withoutKeysOf } from '../../chain/endpoint.js';
import { LinkError, NO_ANSWER, statusFailure } from '../../chain/rpc/failure.js';
import { isSecure } from '../../chain/rpc/proxy.js';
import { Route } from '../../chain/rpc/route.js';

const TIMEOUT_MS = 30_000;

const DISCORD = /(?:^|\.)discord(?:app)?\.com$/;

export interface PostFailure {
  /** It holds no part of the URL but its host. */
  cause: string;
  /** The server answered, and would answer the same again. */
  isRefusal: boolean;
  retryAfterMs?: number;
}

/** One attempt, which gives `null` if the body was taken. A redirect could lead the secret elsewhere, so it is a refusal. */
export async function post(url: URL, body: string, signal: AbortSignal): Promise<PostFailure | null> {
  const route = new Route(url);
  // Otherwise Discord reports success even for a message that it has not saved.
  if (DISCORD.test(url.hostname)) route.url.searchParams.set('wait', 'true');
  let giveUp = (): void => undefined;
  const givenUp = new Promise<never>((_, reject) => (giveUp = () => reject(new LinkError(NO_ANSWER))));
  const deadline = setTimeout(giveUp, TIMEOUT_MS);
  signal.addEventListener('abort', giveUp);
  try {
    const { statusCode = 0, headers } = await Promise.race([send(route, body), givenUp]);
    if (statusCode >= 200 && statusCode < 300) return null;
    const { kind, cause, retryAfterMs } = statusFailure(statusCode, headers);
    return { cause: withoutKeysOf(url, cause), isRefusal: kind !== 'passing', retryAfterMs };
  } catch (error) {
    return { cause: withoutKeysOf(url, route.explain(error).failure.cause), isRefusal: false };
  } finally {
    clearTimeout(deadline);
    signal.removeEventListener('abort', giveUp);
    route.close();
  }
}

async function send(route: Route, body: string): Promise<IncomingMessage> {
  const { url } = route;
  const agent = await route.agentFor(url);
  const headers = {
    ...route.headers,
    'Content-Type': 'application/json',
    'Content-Length': Buffer.byteLength(body),
  };
  return new Promise((resolve, reject) => {
    (isSecure(url) ? httpsRequest : httpRequest)(url, { method: 'POST', agent, headers })
      // The reply's body may repeat the URL, and is never read.
      .on('response', (response) => resolve(response.on('error', reject).resume()))
      .on('error', reject)
      .end(body);
  });
}
