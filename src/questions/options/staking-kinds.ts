// Accounts, amounts and documents. Most can be read in full only once the source is known.
import { ELECTION_LIMITS } from '../../election/limits.js';
import { isRecord } from '../../files/schema.js';
import { InputError, quoted, within } from '../../messages/errors.js';
import { parseId } from '../../model/accounts.js';
import { amountStyle, parseAmount } from '../../model/amount.js';
import type { Snapshot } from '../../model/snapshot.js';
import type { Source } from '../source.js';
import { Unfit, type Kind } from './option.js';
import { text, textIn, U32_MAX, unpacked } from './plain-kinds.js';

/** Planck, or text as on the command line: `1500`, `1.5M`, `1,500 DOT`, `250 planck`. */
export type Amount = bigint | string;

/** Accounts, or the path of a file that lists them. */
export type AccountList = readonly string[] | string;

const NO_PATHS = 'needs the value itself. This server opens no path or URL that a request names';

/** A mistyped address is refused here, so that it does not wait for a long read. */
export const account: Kind<string> = {
  schema: { type: 'string' },
  read(given) {
    const written = textIn(given, 'an address');
    parseId(written);
    return written;
  },
};

/** More than 0. With no unit it is tokens as text, and planck as a bigint or anywhere in a request. */
export const amount: Kind<(source: Snapshot, what: string) => bigint, Amount> = {
  schema: { type: ['string', 'integer'], examples: ['2400 DOT', '24000000000000'] },
  read(given, from) {
    if (from === 'library' && typeof given === 'number')
      throw new Unfit('needs planck as a bigint, or text such as "1.5M"');
    const written = textIn(given, 'an amount');
    const bare = from === 'http' || typeof given === 'bigint' ? 'planck' : 'tokens';
    return (source, what) =>
      within(what, () => {
        const planck = parseAmount(written, amountStyle(source, bare));
        if (planck === 0n) throw new InputError('It must be more than 0.');
        return planck;
      });
  },
};

/** A block's number, or its hash in lower case. */
export const block: Kind<number | string> = {
  schema: { type: ['string', 'integer'] },
  read(given) {
    const written = textIn(given, "a block's number or hash").trim();
    if (/^0x[0-9a-f]{64}$/i.test(written)) return written.toLowerCase();
    const isNumber = /^#?(?:\d+|\d{1,3}(?:[,_]\d{3})+)$/.test(written);
    const number = isNumber ? Number(written.replace(/\D/g, '')) : NaN;
    if (number <= U32_MAX) return number;
    throw new Unfit(`needs a block's number or a hash of 64 hex digits, not ${quoted(written)}`);
  },
};

export const pathToWrite: Kind<string> = { ...text, file: 'written' };

export const source: Kind<Source> = {
  schema: {},
  file: 'read',
  read: (given) => (isRecord(given) ? (given as unknown as Snapshot) : textIn(given, 'a path or a snapshot')),
};

export const accountList: Kind<AccountList> = {
  schema: { type: 'array', items: account.schema, maxItems: ELECTION_LIMITS.candidates },
  file: 'read',
  read(given, from) {
    if (typeof given === 'string' && from !== 'http') return given;
    const list = unpacked(given, from);
    if (!Array.isArray(list))
      throw new Unfit(from === 'http' ? NO_PATHS : 'needs a list of accounts, or a path');
    if (list.length > ELECTION_LIMITS.candidates)
      throw new Unfit(`is longer than the limit of ${ELECTION_LIMITS.candidates}`);
    return list.map((each) => account.read(each, from));
  },
};

/** The content of a file as a value or, except in a request, the file's path. */
export const document = <Given>(): Kind<object | string, Given | string> => ({
  schema: { type: 'object' },
  file: 'read',
  read(given, from) {
    if (typeof given === 'string' && from !== 'http') return given;
    const content = unpacked(given, from);
    if (isRecord(content) || Array.isArray(content)) return content;
    throw new Unfit(from === 'http' ? NO_PATHS : 'needs an object, or a path');
  },
});
