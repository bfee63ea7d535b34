import { accountOf, spellerFor } from '../../model/accounts.js';
import { markedName, UNVERIFIED, VERIFIED } from '../../model/identities.js';
import type { Names } from '../../model/names.js';
import type { Identity, Snapshot } from '../../model/snapshot.js';

export const ADDRESS = /\b(?:0x[0-9a-fA-F]{64}|[1-9A-HJ-NP-Za-km-z]{35,51})\b/g;

const MARKED = new RegExp(`(?:^|[ (>])[${VERIFIED}${UNVERIFIED}] `, 'm');
export const NAMES_KEY = `${VERIFIED} verified name, ${UNVERIFIED} unverified.`;

/** As much of a snapshot as gives the chain's names. */
export type Named = Pick<Snapshot, 'identities' | 'spellings' | 'ss58Prefix'>;

/** An identity as a result has it, with the parent in the source's spelling. */
export type IdentityInResult = Omit<Identity, 'id'>;

/** What to call accounts: the user's own names, found by any spelling, and else the chain's. */
export class Labels {
  private index: Map<string, IdentityInResult> | undefined;

  constructor(
    private readonly names: Names = new Map(),
    private readonly chain: Named = { spellings: {}, ss58Prefix: null },
  ) {}

  get hasOwnNames(): boolean {
    return this.names.size > 0;
  }

  get hasIdentities(): boolean {
    return Boolean(this.chain.identities?.length);
  }

  get isEmpty(): boolean {
    return !this.hasOwnNames && !this.hasIdentities;
  }

  /** A name from the chain comes with its mark. Show it only beside the address. */
  of(id: string): string | undefined {
    const identity = this.identityOf(id);
    return this.ownName(id) ?? (identity && markedName(identity));
  }

  ownName(id: string): string | undefined {
    return this.hasOwnNames ? this.names.get(accountOf(id) ?? id) : undefined;
  }

  /** By hex or the source's spelling, since decoding every address of a large result would take long. */
  identityOf(id: string): IdentityInResult | undefined {
    return (this.index ??= indexOf(this.chain)).get(id);
  }

  /** Puts its name before each address in a sentence. `write` may shorten the address. */
  within(sentence: string, write = (address: string): string => address): string {
    return sentence.replace(ADDRESS, (address) => {
      const name = this.isEmpty ? undefined : this.of(accountOf(address) ?? address);
      return name ? `${name} (${write(address)})` : write(address);
    });
  }

  /** What the marks mean, if this text shows any. */
  keyTo(text: string): string[] {
    return this.hasIdentities && MARKED.test(text) ? [NAMES_KEY] : [];
  }

  /** With `names` and `identities`, for every account that the result mentions, by its spelling there. */
  addedTo<Result extends object>(result: Result): Result {
    return {
      ...result,
      ...(this.hasOwnNames && { names: foundIn(result, (id) => this.ownName(id)) }),
      ...(this.chain.identities && { identities: foundIn(result, (id) => this.identityOf(id)) }),
    };
  }
}

function indexOf(chain: Named): Map<string, IdentityInResult> {
  const spell = spellerFor(chain);
  const index = new Map<string, IdentityInResult>();
  for (const { id, name, parent, verified } of chain.identities ?? []) {
    const identity = { name, parent: parent && spell(parent), verified };
    index.set(id, identity).set(spell(id), identity);
  }
  return index;
}

function foundIn<Label>(result: object, labelOf: (id: string) => Label | undefined): Record<string, Label> {
  const found = new Map<string, Label | undefined>();
  const visit = (value: unknown): void => {
    if (typeof value === 'string' && !found.has(value)) found.set(value, labelOf(value));
    else if (typeof value === 'object' && value !== null) Object.values(value).forEach(visit);
  };
  visit(result);
  return Object.fromEntries([...found].filter((entry): entry is [string, Label] => entry[1] !== undefined));
}
