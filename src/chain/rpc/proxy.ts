import { BlockList, isIP } from 'node:net';
import { LinkError } from './failure.js';

/** In `NO_PROXY`, this sends loopback through the proxy too. It is Chromium's word for that. */
const PROXY_LOOPBACK = '<-loopback>';

const LOOPBACK = ['localhost', '127.0.0.0/8', '::1', '0.0.0.0'];

export const isSecure = ({ protocol }: URL): boolean => protocol === 'https:' || protocol === 'wss:';

/** The proxy that the environment names for a URL, by curl's rules. `null` is a direct connection. */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv = process.env): URL | null {
  const read = (name: string): string => [env[name.toLowerCase()], env[name]].find(Boolean)?.trim() ?? '';
  const variable = isSecure(url) ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const value = read(variable);
  if (!value) return null;

  const listed = read('NO_PROXY')
    .toLowerCase()
    .split(/[\s,]+/);
  const exempt = listed.includes(PROXY_LOOPBACK) ? listed : [...listed, ...LOOPBACK];
  if (exempt.some((entry) => covers(entry, url))) return null;

  const text = value.includes('://') ? value : `http://${value}`;
  if (/^https?:/i.test(text) && URL.canParse(text)) return new URL(text);
  // The value may hold a password, so it is not repeated.
  throw new LinkError({ kind: 'no-node', cause: `${variable} is not the URL of an HTTP or HTTPS proxy` });
}

const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1');

/** An entry is `*`, a domain with all under it, an address or a range of them, and may name a port. */
function covers(entry: string, url: URL): boolean {
  if (entry === '*') return true;
  const [, name = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? ([] as (string | undefined)[]);
  if (port && port !== (url.port || (isSecure(url) ? '443' : '80'))) return false;
  const host = withoutBrackets(url.hostname).replace(/\.$/, '');
  if (isIP(host)) return isInRange(host, withoutBrackets(name));
  const domain = name.replace(/^\*?\.|\.$/g, '');
  return domain !== '' && `.${host}`.endsWith(`.${domain}`);
}

function isInRange(address: string, range: string): boolean {
  const [family, width] = isIP(address) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const [base, bits = `${width}`] = range.split('/');
  if (isIP(base) !== isIP(address) || !/^\d+$/.test(bits) || Number(bits) > width) return false;
  const list = new BlockList();
  list.addSubnet(base, Number(bits), family);
  return list.check(address, family);
}
