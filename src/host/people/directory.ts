import { nodesOf, peopleNodesOf, type NodeList } from '../../chain/endpoint.js';
import type { PeopleReader } from '../../chain/people/reader.js';
import { InputError, NodeError, within } from '../../messages/errors.js';
import { networkNamed, NETWORKS } from '../../model/networks.js';
import type { AccountId, Identity } from '../../model/snapshot.js';
import type { People, PeopleOptions } from '../../questions/host.js';
import type { Source } from '../../questions/source.js';
import type { IdentityEntries } from './identity-cache.js';

/** In seconds: how long a server or a watch goes by a name that it has read, and leaves a failed chain alone. */
const FRESH = 600;
const REST = 60;

/** It bounds the memory that a server's requests can take. */
const MAX_ENTRIES = 50_000;

/** Only a network's name brings its People chain along. A source given as a URL leads to no other host. */
export function peopleFor(source: Source | undefined, options: PeopleOptions): People | null {
  const nodes = peopleNodesFor(source, options.people);
  return nodes && new Directory(nodes, options);
}

export function peopleNodesFor(source: Source | undefined, people: string | undefined): NodeList | null {
  if (people === 'none') return null;
  const network = networkNamed(people ?? (typeof source === 'string' ? source : ''));
  if (network) return peopleNodesOf(network);
  if (people === undefined) return null;
  const nodes = within('--people', () => nodesOf(people));
  if (nodes) return nodes;
  throw new InputError("--people takes the URL of a People chain's node, a network's name, or none.");
}

/** Asks the People chain about each account once, and remembers those that have no identity too. */
class Directory implements People {
  private readonly entries: IdentityEntries = new Map();
  private reader: PeopleReader | undefined;
  private failure: { cause: string; at: number } | null = null;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly nodes: NodeList,
    private readonly options: PeopleOptions,
  ) {}

  /** One at a time, so that eras read together share one look-up. */
  lookUp(accounts: readonly AccountId[], genesisHash?: string): ReturnType<People['lookUp']> {
    const lookUp = (): ReturnType<People['lookUp']> => this.lookUpNow(accounts, genesisHash);
    const turn = this.latest.then(lookUp, lookUp);
    this.latest = turn;
    return turn;
  }

  private async lookUpNow(
    accounts: readonly AccountId[],
    genesisHash?: string,
  ): ReturnType<People['lookUp']> {
    const network = NETWORKS.find(
      ({ genesis }) => genesis.hub === genesisHash || genesis.relay === genesisHash,
    );
    const nodes = { ...this.nodes, genesisHash: this.nodes.genesisHash ?? network?.genesis.people ?? null };
    if (network && nodes.genesisHash !== network.genesis.people)
      return { cause: `It is not the one that belongs with ${network.name}.` };

    const { entries, options } = this;
    if (entries.size > MAX_ENTRIES) entries.clear();
    const saved = options.maxAge ? await import('./identity-cache.js') : null;
    if (entries.size === 0) await saved?.loadCachedIdentities(nodes, options.maxAge ?? 0, entries);
    const oldest = Date.now() - 1000 * (options.maxAge || FRESH);
    const unread = accounts.filter((id) => (entries.get(id)?.readAt ?? -Infinity) < oldest);
    if (unread.length > 0) {
      const cause = await this.read(nodes, unread);
      if (cause !== null) return { cause };
      await saved?.cacheIdentities(nodes, entries);
    }
    const identityOf = (id: AccountId | null): Identity | [] => entries.get(id ?? '')?.identity ?? [];
    const found = accounts.flatMap(identityOf);
    return { identities: [...new Set([...found, ...found.flatMap(({ parent }) => identityOf(parent))])] };
  }

  /** Gives the cause, if it fails. */
  private async read(nodes: NodeList, accounts: readonly AccountId[]): Promise<string | null> {
    const readAt = Date.now();
    if (this.failure && readAt - this.failure.at < 1000 * REST) return this.failure.cause;
    this.reader ??= new (await import('../../chain/people/reader.js')).PeopleReader(this.options);
    try {
      const identities = await this.reader.read(nodes, accounts);
      for (const id of accounts) this.entries.set(id, { identity: null, readAt });
      for (const identity of identities) this.entries.set(identity.id, { identity, readAt });
      return null;
    } catch (error) {
      if (!(error instanceof NodeError || error instanceof InputError)) throw error;
      this.failure = { cause: error.message, at: Date.now() };
      return error.message;
    }
  }
}
