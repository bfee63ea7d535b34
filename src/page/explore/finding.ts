import { messageOf } from '../../messages/errors.js';
import { accountOf, parseId, tidy } from '../../model/accounts.js';
import { matcherFor } from '../parts/matching.js';
import type { Directory } from '../worker/explorer.js';

export interface SearchMatches {
  ids: string[];
  /** What was typed can mean only the first. A name never does, as anyone can take one. */
  isExact: boolean;
  /** Why there is none, where that can be told. */
  fault?: string;
}

/** Among `ids`, by name or by part of an address. */
export function matchesAmong(
  ids: Iterable<string>,
  typed: string,
  names: ReadonlyMap<string, string>,
): string[] {
  const matches = matcherFor(typed);
  const rank = (id: string): number => (names.get(id)?.startsWith('?') ? 1 : names.has(id) ? 0 : 2);
  return [...ids]
    .filter((id) => matches(id, names.get(id)))
    .sort(
      (a, b) =>
        rank(a) - rank(b) || (names.get(a) ?? a).localeCompare(names.get(b) ?? b, 'en', { numeric: true }),
    );
}

export function find(
  typed: string,
  { candidates, pools, isChain }: Directory,
  names: ReadonlyMap<string, string>,
): SearchMatches {
  const text = tidy(typed);
  if (text === '') return { ids: [], isExact: false };
  const number = /^pool\s*[:#]?\s*(\d+)$/i.exec(text)?.[1];
  if (number && isChain) {
    const pool = pools.find(([each]) => each === Number(number));
    return pool
      ? { ids: [pool[1]], isExact: true }
      : { ids: [], isExact: false, fault: `There is no pool ${number}.` };
  }
  const ids = matchesAmong(new Set([...candidates, ...names.keys()]), text, names);
  if (accountOf(text)) return { ids: ids.length > 0 ? ids : [text], isExact: true };
  if (ids.length > 0) return { ids, isExact: ids[0] === text };
  try {
    parseId(text);
  } catch (error) {
    return { ids, isExact: false, fault: messageOf(error) };
  }
  return isChain ? { ids, isExact: false } : { ids: [text], isExact: true };
}
