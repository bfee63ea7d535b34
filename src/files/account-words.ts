// Which words of a text stand for accounts.
import { accountOf, looksLikeAddress, type AccountScope } from '../model/accounts.js';
import { accountsNamed } from '../model/names.js';

export const holdsAddress = (cell: string): boolean => looksLikeAddress(cell) || accountOf(cell) !== null;

/** Also an address cut short or run into another word, which must not pass for a title or a remark. */
const mayHoldAddress = (cell: string): boolean =>
  holdsAddress(cell) ||
  /^(?:0x[0-9a-fA-F]{8,}|(?=.*\d)(?=.*[a-z])(?=.*[A-Z])(?:[1-9A-HJ-NP-Za-km-z]{16,}|\w{40,}))(?:…|\.\.\.)?$/.test(
    cell,
  );

/** An address as explorers shorten it: `CdnAHZ…xnKq`. */
export const SHORTENED_ADDRESS = /(?<![0-9A-Za-z])([0-9A-Za-z]{4,24})(?:…|\.{3,4})([0-9A-Za-z]{4,24})/;

export interface Word {
  text: string;
  start: number;
  end: number;
}

/** Every address and `pool:ID`, whatever surrounds it. Damaged ones are included, so that they can be refused. */
export function addressesIn(text: string): Word[] {
  return [...text.matchAll(/\bpool:\d+\b|[0-9a-z]{10,}/gi)]
    .filter(([word]) => word.includes(':') || mayHoldAddress(word))
    .map(({ 0: word, index }) => ({ text: word, start: index, end: index + word.length }));
}

/** Whole addresses only, since a long name can resemble the start of one. */
export const mentionsAddress = (text: string): boolean =>
  addressesIn(text).some((word) => holdsAddress(word.text));

const candidateSets = new WeakMap<object, Set<string>>();

export function isCandidate(id: string, { input }: AccountScope): boolean {
  if (!input) return false;
  let candidates = candidateSets.get(input.candidates);
  if (!candidates) candidateSets.set(input.candidates, (candidates = new Set(input.candidates)));
  return candidates.has(id.normalize('NFC'));
}

/** What a file lists, which says how its column of accounts is headed. */
export type Listing = 'validator' | 'nominator' | 'account';

/** By default a list is of validators. */
export type ListScope = AccountScope & { listing?: Listing };

const voterSets = new WeakMap<object, Set<string>>();

/** A candidate's id or, in a list that is not only of validators, a voter's. */
export function isListable(id: string, scope: ListScope): boolean {
  const { input, chain, listing = 'validator' } = scope;
  if (isCandidate(id, scope)) return true;
  if (!input || chain || listing === 'validator') return false;
  let voters = voterSets.get(input.voters);
  if (!voters) voterSets.set(input.voters, (voters = new Set(input.voters.map((voter) => voter.id))));
  return voters.has(id.normalize('NFC'));
}

/** Whether the text, as a whole, is a candidate's id, a pool or one of the user's own names. */
export const isKnownName = (text: string, scope: ListScope): boolean =>
  isListable(text, scope) ||
  /^pool:\s*\d+$/i.test(text) ||
  (scope.names !== undefined && accountsNamed(text, scope.names).length > 0);
