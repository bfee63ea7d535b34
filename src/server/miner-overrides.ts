import { MINER_KEYS, TOOL_KEYS } from '../files/peer-overrides.js';
import { isRecord } from '../files/schema.js';
import { accountOf } from '../model/accounts.js';

/**
 * A file of overrides is refused for a slip, but the miner's own route forgives two: it passes over
 * keys that it does not know, and takes a voter that is listed twice. The later entry stands.
 */
export function withMinerLeniency(overrides: unknown): unknown {
  if (!isRecord(overrides)) return overrides;
  const has = (key: string): boolean => key in overrides;
  const isAnotherFormat = !MINER_KEYS.some(has) && ['changes', ...TOOL_KEYS].some(has);
  if (isAnotherFormat) return overrides;

  const known = Object.fromEntries(MINER_KEYS.filter(has).map((key) => [key, overrides[key]]));
  if (!Array.isArray(known.voters_include)) return known;
  const idOf = (voter: unknown): unknown =>
    Array.isArray(voter) && typeof voter[0] === 'string' ? (accountOf(voter[0]) ?? voter[0]) : voter;
  const voters = new Map(known.voters_include.map((voter: unknown) => [idOf(voter), voter]));
  return { ...known, voters_include: [...voters.values()] };
}
