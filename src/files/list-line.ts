// One line of a list, or one cell of its column, written freely: a bullet, a sentence, a name beside an address.
import { InputError, quoted } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { accountOf, type AccountScope } from '../model/accounts.js';
import { accountsNamed } from '../model/names.js';
import {
  addressesIn,
  isCandidate,
  isKnownName,
  mentionsAddress,
  SHORTENED_ADDRESS,
  type Word,
} from './account-words.js';
import { commentStart } from './comments.js';

const BULLET = /^(?:(?:[-*+•>]|\d{1,6}[.)]|\[[ xX]\])\s+){1,4}/;
const QUOTES = /^[\s"'`*“”‘’]{1,8}|[\s"'`*“”‘’]{1,8}$/g;

/** What may stand between two addresses if both are to count. */
const JOINER = /^[\s,;|&+"'`*“”‘’]*(?:(?:and|or)[\s"'`*“”‘’]+)?$/i;

const DISOWNING =
  /(?<![\p{L}\p{N}])(?:was|not|old|except|exclud(?:e|ed|ing)|formerly|previously|replace[sd]|removed?|retired|dropped|disabled|instead)(?![\p{L}\p{N}])/iu;

/** The accounts that the line lists, as they are written, and what it says once its comment is gone. */
export function readListLine(
  line: string,
  scope: AccountScope,
  warn: Warn,
): { listed: string[]; text: string } {
  const whole = undecorated(line);
  if (isKnownName(line, scope)) return { listed: [line], text: line };
  if (isKnownName(whole, scope)) return { listed: [whole], text: whole };
  const text = withoutComment(withoutStruck(line, warn), scope, warn);
  const addresses = addressesIn(text).filter(
    (word) => !isKnownName(word.text, scope) || /^(?:0x|pool:)/i.test(word.text),
  );
  return {
    listed:
      addresses.length > 0 ? listedAddresses(text, addresses, scope, warn) : listedNames(text, scope, warn),
    text,
  };
}

const undecorated = (text: string): string => text.trim().replace(BULLET, '').replace(QUOTES, '');

const withoutStruck = (line: string, warn: Warn): string =>
  line.replace(/~~([^~]+)~~/g, (_, struck: string) => {
    warn(`${quoted(struck)} is struck out, so it was left out.`);
    return ' ';
  });

/** `--` and `;` also part a name from its address, so they begin a comment only after an entry. */
function withoutComment(line: string, scope: AccountScope, warn: Warn): string {
  const isEntry = (text: string): boolean =>
    addressesIn(text).length > 0 || isKnownName(undecorated(text), scope);
  const sure = commentStart(line);
  const firstEnd = addressesIn(line.slice(0, sure))[0]?.end ?? 0;
  const after = line.slice(firstEnd, sure).search(/\s(?:--|;|#)/);
  const start = after >= 0 && isEntry(line.slice(0, firstEnd + after)) ? firstEnd + after : sure;
  const [text, comment] = [line.slice(0, start).trim(), line.slice(start).trim()];
  if (
    (start < sure || !isEntry(text)) &&
    (mentionsAddress(comment) || isKnownName(comment.replace(/^\W+/, ''), scope))
  )
    warn(`${quoted(comment)} was taken for a comment.`);
  return text;
}

function listedAddresses(text: string, addresses: Word[], scope: AccountScope, warn: Warn): string[] {
  const accounts = addresses.map((word) => accountOf(word.text) ?? word.text);
  const gaps = addresses.slice(1).map(({ start }, at) => text.slice(addresses[at].end, start));
  const isOneAccount = new Set(accounts).size === 1;
  if (!isOneAccount && !gaps.every((gap) => JOINER.test(gap))) {
    throw new InputError(
      'There are several addresses among other text, so it is not clear which count. Put each on a line of its own, head the columns, or put # before a remark.',
    );
  }
  const rest = [text.slice(0, addresses[0].start), ...gaps, text.slice(addresses.at(-1)?.end)];
  for (const [shortened, head, tail] of rest.join(' ').matchAll(new RegExp(SHORTENED_ADDRESS, 'g'))) {
    if (!addresses.some((word) => word.text.startsWith(head) && word.text.endsWith(tail)))
      warn(`${quoted(shortened)} is not a whole address, so it was left out.`);
  }
  const disowning = DISOWNING.exec(rest.join(' '));
  if (disowning)
    warn(
      `${addresses[0].text.slice(0, 80)} counts, though ${quoted(disowning[0])} stands beside it. If it should not, put # before it.`,
    );

  const names = rest.flatMap(partsOf).filter((part) => isKnownName(part, scope));
  const ids = names.filter((name) => isCandidate(name, scope));
  const own = new Set(accounts);
  for (const name of names) {
    const named = scope.names && !isCandidate(name, scope) ? accountsNamed(name, scope.names) : [];
    if (named.length > 0 && !named.some((id) => own.has(id)))
      warn(
        `${quoted(name)} was taken for a label, though it is your name for another account. To list it, give it a line of its own.`,
      );
  }
  return [...(isOneAccount ? addresses.slice(0, 1) : addresses).map((word) => word.text), ...ids];
}

function listedNames(text: string, scope: AccountScope, warn: Warn): string[] {
  const whole = undecorated(text);
  if (isKnownName(whole, scope)) return [whole];
  const parts = partsOf(text).flatMap((part) => {
    const words = part
      .replace(/\.$/, '')
      .split(/\s+/)
      .filter((word) => word !== 'and');
    return !isKnownName(part, scope) && words.every((word) => isKnownName(word, scope)) ? words : part;
  });
  const listed = parts.filter((part) => isKnownName(part, scope));
  const unknown = parts.filter((part) => !isKnownName(part, scope) && /\p{L}/u.test(part));
  if (listed.length > 0 && unknown.length > 0)
    warn(`${quoted(unknown.join(', '))} names no account, so it was left out.`);
  return listed;
}

const partsOf = (text: string): string[] =>
  text
    .split(/[,;|\t\n]/)
    .map(undecorated)
    .filter(Boolean);
