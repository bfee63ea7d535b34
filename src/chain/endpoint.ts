import { InputError } from '../messages/errors.js';
import { NETWORKS } from './networks.js';

const PROTOCOLS = ['ws:', 'wss:', 'http:', 'https:'];

/** Shorter parts of a URL, such as `ws` or `v2`, are no secret, and turn up in ordinary words. */
const SHORTEST_KEY = 6;

/** The node that a source names, or `null` if it names a file. */
export function nodeUrlOf(source: string): URL | null {
  const text = source.trim();
  const network = NETWORKS.find(({ name }) => name === text.toLowerCase());
  if (network) return new URL(network.url);
  if (!/^[a-z][a-z0-9+.-]+:\/\//i.test(text)) return null;
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !PROTOCOLS.includes(url.protocol)) {
    throw new InputError(
      "A node's URL starts with ws://, wss://, http:// or https://, followed by a host and perhaps a port.",
    );
  }
  url.hash = '';
  return url;
}

/** All that a message may say of a URL. Providers put keys in the path, the query or the password. */
export const publicName = (url: URL): string => `${url.protocol}//${url.host}`;

/** Cuts every URL in the text down to its host. */
export function withoutUrlKeys(text: string): string {
  return text.replace(/\b((?:wss?|https?):\/\/)(?:[^\s/]*@)?([^\s/?#"']*)[^\s"']*/gi, '$1$2');
}

/** For text from the node or a library, which may repeat any part of the URL. */
export function withoutKeysOf(url: URL, text: string): string {
  const parts = [
    url.username,
    url.password,
    ...url.pathname.split('/'),
    ...url.search.split(/[?&=]/),
    ...url.searchParams.values(),
  ];
  return parts
    .filter((part) => part.length >= SHORTEST_KEY)
    .reduce((clean, part) => clean.replaceAll(part, '…'), withoutUrlKeys(text));
}
