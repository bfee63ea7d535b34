import { InputError, quoted } from '../messages/errors.js';
import { counted } from '../messages/words.js';
import { identitiesNamed, markedName } from './identities.js';
import { accountsNamed, ambiguousName, type Names } from './names.js';
import { poolAccount } from './pool-accounts.js';
import type { AccountId, Snapshot } from './snapshot.js';
import { decodeSs58, encodeSs58 } from './ss58.js';

const HEX_ACCOUNT = /^(?:0x)?([0-9a-f]{64})$/i;

/** Long enough, and mixed enough, that nobody meant it as a name. */
const ADDRESS_LIKE = /^(?:0x[0-9a-z]{48,80}|(?!0x)(?=.*\d)[0-9a-z]{40,70})$/i;

/** What may stand for a made-up account on a real chain, where a longer word is a damaged address. */
const SHORT_NAME = /^\p{L}[\p{L}\p{N}_ -]{0,23}$/u;

const MAX_NAME_LENGTH = 200;
const MAX_LISTED = 30;

/** Drops the spaces and the invisible marks that come along with copied text. */
export function tidy(text: string): string {
  return text.replace(/[\u200b\u200e\u200f\u2060\ufeff\u202a-\u202e]/g, '').trim();
}

export const isAccount = (id: string): boolean => id.length === 66 && HEX_ACCOUNT.test(id);

export const looksLikeAddress = (text: string): boolean => ADDRESS_LIKE.test(text);

/** The account that an address in any spelling stands for, or `null`. */
export function accountOf(text: string): AccountId | null {
  const digits = HEX_ACCOUNT.exec(text)?.[1];
  return digits ? `0x${digits.toLowerCase()}` : (decodeSs58(text)?.account ?? null);
}

/** An address becomes its account and a name stays as it is. A damaged address is refused. */
export function parseId(written: string): AccountId {
  const text = tidy(written);
  const account = accountOf(text);
  if (account) return account;
  if (text === '') throw new InputError('An account is missing.');
  if (text.length > MAX_NAME_LENGTH)
    throw new InputError(`${quoted(text)} is too long to be an account or a name.`);
  if (looksLikeAddress(text)) {
    const cause = /^0x/i.test(text) ? 'it needs exactly 64 hex digits' : 'its checksum is wrong';
    throw new InputError(
      `${quoted(text)} is not a valid address: ${cause}. Look for a mistyped or missing character.`,
    );
  }
  return text.normalize('NFC');
}

/** What a typed account is read against: a source, and the user's own names if there are any. */
export type AccountScope = Snapshot & { names?: Names };

/** As much of that as reading one account takes. */
type Naming = Pick<AccountScope, 'chain' | 'poolsPalletId' | 'names' | 'input' | keyof ChainNames>;
type ChainNames = Pick<Snapshot, 'identities' | 'spellings' | 'ss58Prefix'>;

/** The same, as the source allows it: with `pool:ID` and the user's names, and on a chain with short names only. */
export function parseAccount(written: string, scope: Naming): AccountId {
  const { chain, poolsPalletId } = scope;
  const id = parseId(written);
  if (isAccount(id)) return id;
  const pool = /^pool:\s*(\d{1,9})$/i.exec(id)?.[1];
  if (pool && poolsPalletId) return poolAccount(poolsPalletId, Number(pool));
  if (pool && chain) throw new InputError('This chain has no nomination pools.');
  const named = accountNamed(id, scope);
  if (named !== undefined) return named;
  // Taken for a made-up account, a validator's name would give a sound answer to another question.
  const isOnChain = identitiesNamed(id, scope.identities ?? [], 'whole').length > 0;
  if (chain && (isOnChain || !SHORT_NAME.test(id))) throw notAnAddress(id, scope);
  return id;
}

function accountNamed(name: string, scope: Naming): AccountId | undefined {
  const { names, chain, input } = scope;
  const named = names ? accountsNamed(name, names) : [];
  if (named.length === 0) return undefined;
  // In a plain election, the word may be someone's id as well as another's name.
  const isAnId = !chain && (input?.candidates.includes(name) || input?.voters.some(({ id }) => id === name));
  const fits = [...new Set(isAnId ? [name, ...named] : named)];
  if (fits.length > 1) throw ambiguousName(name, fits.map(spellerFor(scope)));
  return fits[0];
}

export class NotAnAddress extends InputError {
  constructor(
    readonly typed: string,
    message: string,
  ) {
    super(message);
  }
}

/** It lists the accounts whose names on chain fit the text. */
export function notAnAddress(text: string, scope?: ChainNames): InputError {
  const fits = identitiesNamed(text, scope?.identities ?? [], 'part');
  if (!scope || fits.length === 0)
    return new NotAnAddress(
      text,
      `${quoted(text)} is not a valid address. Give an account in SS58 or hex, or pool:ID.`,
    );
  const spell = spellerFor(scope);
  const listed = fits.slice(0, MAX_LISTED).map((each) => `${spell(each.id)} (${markedName(each) ?? ''})`);
  const rest = fits.length > MAX_LISTED ? ` and ${fits.length - MAX_LISTED} more` : '';
  return new NotAnAddress(
    text,
    `Anyone can take a name on chain, so give the address. ${quoted(text)} fits ${counted(fits.length, 'account')}: ${listed.join(', ')}${rest}.`,
  );
}

export type Speller = (id: AccountId) => string;

/** By a part that a snapshot shares with those derived from it, so that they share the work too. */
const spellers = new WeakMap<Snapshot['spellings'], { ss58Prefix: number | null; spell: Speller }>();

/** Writes accounts as the source does: as they were written, or else in the chain's SS58. */
export function spellerFor({ spellings, ss58Prefix }: Pick<Snapshot, 'spellings' | 'ss58Prefix'>): Speller {
  const cached = spellers.get(spellings);
  if (cached?.ss58Prefix === ss58Prefix) return cached.spell;
  const known = new Map(Object.entries(spellings));
  const spell: Speller = (id) => {
    let spelling = known.get(id);
    if (spelling === undefined) {
      spelling = ss58Prefix !== null && isAccount(id) ? encodeSs58(id, ss58Prefix) : id;
      known.set(id, spelling);
    }
    return spelling;
  };
  spellers.set(spellings, { ss58Prefix, spell });
  return spell;
}

/** Reads each distinct spelling once, since an election repeats its candidates' many times. */
export class IdReader {
  /** The first way in which each account was written, where that is not its id. */
  readonly spellings: Record<AccountId, string> = {};
  private readonly ids = new Map<string, AccountId>();
  private readonly seen = new Set<AccountId>();

  constructor(private readonly parse: (written: string) => AccountId = parseId) {}

  readonly read = (written: string): AccountId => {
    let id = this.ids.get(written);
    if (id === undefined) {
      id = this.parse(written);
      if (id !== written && isAccount(id) && !this.seen.has(id)) this.spellings[id] = tidy(written);
      this.seen.add(id);
      this.ids.set(written, id);
    }
    return id;
  };
}
