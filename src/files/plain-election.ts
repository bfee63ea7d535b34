import { z } from 'zod';
import { ELECTION_LIMITS } from '../election/limits.js';
import { InputError, quoted } from '../messages/errors.js';
import { firstFew } from '../messages/words.js';
import { IdReader } from '../model/accounts.js';
import { amountStyle } from '../model/amount.js';
import { offlineSnapshot } from '../model/offline.js';
import type { Snapshot } from '../model/snapshot.js';
import { amountSchema, countSchema, idSchema, isRecord, listOf, targetsSchema, validate } from './schema.js';

/** An election as a person writes it by hand. */
export function decodePlainElection(json: Record<string, unknown>): Snapshot {
  const ids = new IdReader();
  const id = idSchema(ids.read);
  const amount = amountSchema(amountStyle(null, 'planck'));
  const candidate = z.preprocess(
    (entry) => (isRecord(entry) ? entry : { id: entry }),
    z.strictObject({ id, selfStake: amount.optional() }),
  );
  const voter = z.strictObject({ id, stake: amount, targets: targetsSchema(ids.read) });
  const { seats, candidates, voters, pageSizes } = validate(
    z.object({
      seats: countSchema(ELECTION_LIMITS.seats).optional(),
      candidates: listOf(candidate, ELECTION_LIMITS.candidates),
      voters: listOf(voter, ELECTION_LIMITS.voters),
      pageSizes: z.array(z.int().min(0)).min(1).optional(),
    }),
    json,
  );
  const spelt = (account: string): string =>
    quoted(Object.hasOwn(ids.spellings, account) ? ids.spellings[account] : account);

  const selfVotes = candidates.flatMap(({ id, selfStake }) =>
    selfStake ? { id, stake: selfStake, targets: [id] } : [],
  );
  const selfStaked = new Set(selfVotes.map(({ id }) => id));
  const twice = voters.findIndex(({ id }) => selfStaked.has(id));
  if (twice >= 0) {
    throw new InputError(
      `voters[${twice}]: ${spelt(voters[twice].id)} is listed twice: it also has selfStake as a candidate.`,
    );
  }

  // In a file typed by hand, a target that is no candidate is more often a slip than a retired validator.
  const running = new Set(candidates.map(({ id }) => id));
  const dead = new Set<string>();
  for (const { targets } of voters) for (const target of targets) if (!running.has(target)) dead.add(target);
  const unknownKeys = Object.keys(json).filter((key) => !KNOWN_KEYS.includes(key));
  const notes = [
    ...(dead.size > 0
      ? [`Targets that are not candidates count for nothing: ${firstFew([...dead].map(spelt))}.`]
      : []),
    ...(unknownKeys.length > 0
      ? [`These fields of the file were not used: ${firstFew(unknownKeys.map(quoted))}.`]
      : []),
  ];
  return offlineSnapshot(
    {
      seats: seats ?? null,
      candidates: candidates.map(({ id }) => id),
      voters: voters.concat(selfVotes),
      pageSizes: pageSizes?.with(-1, (pageSizes.at(-1) ?? 0) + selfVotes.length),
    },
    { spellings: ids.spellings, notes },
  );
}

const KNOWN_KEYS = ['seats', 'candidates', 'voters', 'pageSizes', 'name', 'description'];
