import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { LinkError, NO_ANSWER, NOT_JSON_RPC, statusFailure } from './failure.js';
import { Inflow, type Arrival } from './inflow.js';
import { decodeReply, encodeCall, MAX_REPLY_BYTES, replyTooBig, type RpcReply } from './json-rpc.js';
import type { Link } from './link.js';
import { isSecure } from './proxy.js';
import { Route } from './route.js';

const MAX_REDIRECTS = 3;

/** Each call is one POST, on connections that are kept open between calls. */
export class HttpLink implements Link {
  readonly inflow = new Inflow();
  private route: Route | null = null;
  private lastId = 0;

  constructor(private readonly url: URL) {}

  async send(method: string, params: unknown[], signal: AbortSignal): Promise<unknown> {
    const route = (this.route ??= new Route(this.url));
    const id = ++this.lastId;
    const arrival = this.inflow.begin();
    let reply: RpcReply | null;
    try {
      const response = await postFollowing(route, encodeCall(id, method, params), signal);
      reply = decodeReply(await bodyOf(response, arrival));
      // An error about the request as a whole has no id.
      if (!reply || ('result' in reply && reply.id !== id)) throw new LinkError(NOT_JSON_RPC);
    } catch (error) {
      arrival.end(false);
      throw route === this.route ? route.explain(error) : new LinkError(NO_ANSWER);
    }
    arrival.end('result' in reply);
    if ('error' in reply) throw reply.error;
    return reply.result;
  }

  hangUp(): void {
    this.route?.close();
    this.route = null;
  }
}

async function postFollowing(route: Route, body: string, signal: AbortSignal): Promise<IncomingMessage> {
  for (let { url } = route, redirects = 0; ; redirects++) {
    const response = await post(route, url, body, signal);
    const { statusCode = 0, headers } = response;
    if (statusCode < 300) return response;
    response.destroy();
    const next = statusCode < 400 && redirects < MAX_REDIRECTS && onSameHost(url, headers.location);
    if (!next) throw new LinkError(statusFailure(statusCode, headers));
    url = next;
  }
}

/** Where a redirect leads, unless that is another host or port, or out of TLS. */
function onSameHost(from: URL, location: string | undefined): URL | null {
  if (!location || !URL.canParse(location, from.href)) return null;
  const to = new URL(location, from);
  return to.host === from.host && [from.protocol, 'https:'].includes(to.protocol) ? to : null;
}

async function post(route: Route, url: URL, body: string, signal: AbortSignal): Promise<IncomingMessage> {
  const agent = await route.agentFor(url);
  signal.throwIfAborted();
  const headers = {
    ...route.headers,
    Accept: 'application/json',
    'Accept-Encoding': 'gzip',
    'Content-Type': 'application/json',
    'Content-Length': Buffer.byteLength(body),
  };
  return new Promise((resolve, reject) => {
    const request = (isSecure(url) ? httpsRequest : httpRequest)(url, { method: 'POST', agent, headers });
    // The `signal` option would go on to the socket, and end it under a later call.
    const cancel = (): void => void request.destroy();
    signal.addEventListener('abort', cancel);
    request.on('close', () => signal.removeEventListener('abort', cancel));
    request.on('response', resolve).on('error', reject).end(body);
  });
}

async function bodyOf(response: IncomingMessage, arrival: Arrival): Promise<Buffer> {
  const isZipped = response.headers['content-encoding'] === 'gzip';
  // A pipeline's error also reaches whoever reads from its end.
  const stream: Readable = isZipped ? pipeline(response, createGunzip(), () => undefined) : response;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_REPLY_BYTES) throw replyTooBig();
    arrival.add(chunk.length);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}
