import { InputError, quoted } from '../messages/errors.js';
import type { AccountScope } from '../model/accounts.js';
import { holdsAddress, isCandidate, isKnownName } from './account-words.js';

const MAX_WORDS_IN_NAME = 12;

/**
 * Commas, semicolons, bars and spaces part targets, unless the words together are one name: a candidate's,
 * one of the user's own, or one of `madeUp`, the accounts that the same scenario creates.
 */
export function splitTargets(cell: string, scope: AccountScope, madeUp?: ReadonlySet<string>): string[] {
  const isName = (text: string): boolean => isKnownName(text, scope) || madeUp?.has(text) === true;
  const words = [...cell.matchAll(/[^\s,;|]+/g)].map(({ 0: text, index }) => ({
    text,
    start: index,
    isAddress: holdsAddress(text),
  }));
  const span = (from: number, to: number): string =>
    cell.slice(words[from].start, words[to].start + words[to].text.length);
  const targets: string[] = [];
  for (let from = 0; from < words.length; from++) {
    let to = words[from].isAddress ? from : Math.min(from + MAX_WORDS_IN_NAME, words.length) - 1;
    while (to > from && (words[to].isAddress || !isName(span(from, to)))) to--;
    const target = span(from, to);
    if (
      to > from &&
      !isCandidate(target, scope) &&
      words.slice(from, to + 1).every(({ text }) => isName(text))
    )
      throw new InputError(`${quoted(target)} could be one name or several. Give the addresses.`);
    targets.push(target);
    from = to;
  }
  return targets;
}
