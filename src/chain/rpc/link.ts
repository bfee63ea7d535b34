import { HttpProvider, WsProvider } from '@polkadot/api';
import { unescape } from 'node:querystring';
import type { Endpoint } from './provider.js';

/** One attempt at one call, with no retries. */
export interface Link {
  send(method: string, params: unknown[]): Promise<unknown>;
  /** Drops the connection. The next call opens a new one. */
  hangUp(): void;
}

/** The provider forgets a call after this long. The transport gives up on it much sooner. */
const FORGET_AFTER_MS = 600_000;

const NO_CACHE = 0;

export function openLink(url: Endpoint): Link {
  if (!(url instanceof URL))
    return { send: (method, params) => url.send(method, params, false), hangUp: () => undefined };
  return url.protocol.startsWith('ws') ? new SocketLink(url) : httpLink(url);
}

function httpLink(url: URL): Link {
  // `fetch` refuses a URL that holds a password.
  const bare = Object.assign(new URL(url), { username: '', password: '' });
  const credentials = Buffer.from(unescape(`${url.username}:${url.password}`)).toString('base64');
  const headers: Record<string, string> =
    bare.href === url.href ? {} : { Authorization: `Basic ${credentials}` };
  const provider = new HttpProvider(bare.href, headers, NO_CACHE);
  return { send: (method, params) => provider.send<unknown>(method, params), hangUp: () => undefined };
}

/** The provider's own reconnection is off: it would print the whole URL, and try for ever. */
class SocketLink implements Link {
  private current: { provider: WsProvider; opened: Promise<void> } | null = null;

  constructor(private readonly url: URL) {}

  async send(method: string, params: unknown[]): Promise<unknown> {
    const { provider, opened } = (this.current ??= this.connect());
    await opened;
    return provider.send<unknown>(method, params);
  }

  hangUp(): void {
    this.current?.provider.disconnect().catch(() => undefined);
    this.current = null;
  }

  private connect(): { provider: WsProvider; opened: Promise<void> } {
    const provider = new WsProvider(this.url.href, false, {}, FORGET_AFTER_MS, NO_CACHE);
    const opened = new Promise<void>((resolve, reject) => {
      const fail = (event?: { error?: Error }): void => {
        if (this.current?.provider === provider) this.current = null;
        reject(event?.error ?? new Error('The socket closed'));
      };
      provider.on('connected', resolve);
      provider.on('error', fail);
      provider.on('disconnected', fail);
      provider.connect().catch(reject);
    });
    return { provider, opened };
  }
}
