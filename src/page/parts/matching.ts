import { accountOf, tidy } from '../../model/accounts.js';
import { folded } from '../../model/names.js';

const decoded = new Map<string, string | null>();

/** Decoding checks a hash, which is too slow to do for every row at every key. */
function accountIn(text: string): string | null {
  if (!decoded.has(text)) decoded.set(text, accountOf(text));
  return decoded.get(text) ?? null;
}

/** A test of an account and its name against what was typed: part of either, or the address in any spelling. */
export function matcherFor(typed: string): (id: string, name?: string) => boolean {
  const text = tidy(typed);
  const words = folded(text);
  const hex = accountOf(text) ?? (/^0x[0-9a-f]+$/.test(words) ? words : null);
  return (id, name = '') =>
    id.toLowerCase().includes(words) ||
    folded(name).includes(words) ||
    (hex !== null && Boolean(accountIn(id)?.startsWith(hex)));
}
