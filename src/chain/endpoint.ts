import { InputError } from '../messages/errors.js';
import { networkNamed, type Network } from '../model/networks.js';
import { providerOf, type Endpoint } from './rpc/provider.js';

const PROTOCOLS = ['ws:', 'wss:', 'http:', 'https:'];

/** Shorter parts of a URL, such as `ws` or `v2`, are no secret, and turn up in ordinary words. */
const SHORTEST_KEY = 6;

const SCHEME = /^[a-z][a-z0-9+.-]+:\/\//i;

/** A comma parts two URLs only where a scheme follows it, so one inside a query is left alone. */
const BETWEEN_URLS = /,\s*(?=[a-z][a-z0-9+.-]+:\/\/)/i;

/** Nodes of one chain, in the order in which they are tried. */
export interface NodeList {
  endpoints: readonly Endpoint[];
  /** If `null`, the first node to answer says which chain is meant. */
  genesisHash: string | null;
}

/** The nodes that a source stands for, or `null` if it is a file or a snapshot. */
export function nodesOf(source: unknown): NodeList | null {
  if (typeof source !== 'string') {
    const provider = providerOf(source);
    return provider && { endpoints: [provider], genesisHash: null };
  }
  const text = source.trim();
  const network = networkNamed(text);
  if (network) return { endpoints: network.urls.map(parseUrl), genesisHash: network.genesis.hub };
  const parts = text.split(BETWEEN_URLS).map((part) => part.trim());
  if (!parts.some((part) => SCHEME.test(part))) return null;
  const urls = new Map(parts.map(parseUrl).map((url) => [url.href, url]));
  return { endpoints: [...urls.values()], genesisHash: null };
}

export const peopleNodesOf = ({ peopleUrls, genesis }: Network): NodeList => ({
  endpoints: peopleUrls.map(parseUrl),
  genesisHash: genesis.people,
});

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : null;
  // The parser takes `a.example,b.example` for one host.
  if (!url || !PROTOCOLS.includes(url.protocol) || url.host.includes(',')) {
    const ofList = text.includes(',') || !SCHEME.test(text) ? ' So does each one in a list.' : '';
    throw new InputError(
      `A node's URL starts with ws://, wss://, http:// or https://, followed by a host and perhaps a port.${ofList}`,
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
