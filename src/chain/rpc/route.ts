import { setMaxListeners } from 'node:events';
import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { unescape } from 'node:querystring';
import { classify, LinkError } from './failure.js';
import { isSecure, proxyFor } from './proxy.js';

/** Node gives each address of a host 250 ms to connect, which is too little for a distant one. */
const CONNECT_ATTEMPT_MS = 1_000;

/** The way to one node, direct or through a proxy. It owns every socket that is opened along it. */
export class Route {
  /** Without its password, which is in `headers`. */
  readonly url: URL;
  readonly headers: Record<string, string> = { 'User-Agent': 'phragmen-companion' };
  private readonly closing = new AbortController();
  private readonly agents = new Map<string, Promise<HttpAgent>>();
  private proxy: URL | null = null;

  constructor(url: URL) {
    this.url = Object.assign(new URL(url), { username: '', password: '' });
    if (url.username || url.password) {
      const credentials = Buffer.from(unescape(`${url.username}:${url.password}`));
      this.headers.Authorization = `Basic ${credentials.toString('base64')}`;
    }
    setMaxListeners(0, this.closing.signal);
  }

  /** `url` is the node's own, or one on its host that it redirects to. */
  async agentFor(url: URL): Promise<HttpAgent> {
    const opening = this.agents.get(url.protocol) ?? this.openAgent(url);
    this.agents.set(url.protocol, opening);
    const agent = await opening;
    this.closing.signal.throwIfAborted();
    return agent;
  }

  /** Ends every socket, even one that still waits for the proxy. */
  close(): void {
    this.closing.abort();
  }

  /** A failure to get through may be the proxy's, so its words name the proxy. */
  explain(error: unknown): LinkError {
    const failure = classify(error);
    const via = this.proxy ? ` (through the proxy at ${this.proxy.host})` : '';
    return new LinkError({ ...failure, cause: failure.cause + via });
  }

  private async openAgent(url: URL): Promise<HttpAgent> {
    const { signal } = this.closing;
    const options = { keepAlive: true, autoSelectFamilyAttemptTimeout: CONNECT_ATTEMPT_MS, signal };
    const proxy = (this.proxy = proxyFor(url));
    if (!proxy) return isSecure(url) ? new HttpsAgent(options) : new HttpAgent(options);
    // Plain HTTP is handed to the proxy. All else goes through a tunnel.
    return url.protocol === 'http:'
      ? new (await import('http-proxy-agent')).HttpProxyAgent(proxy, options)
      : new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, options);
  }
}
