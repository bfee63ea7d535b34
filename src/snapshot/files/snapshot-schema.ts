import { z } from 'zod';
import { ELECTION_LIMITS, MAX_STAKE } from '../../election/limits.js';
import { MAX_SS58_PREFIX } from '../ss58.js';
import type { AccountId, Snapshot } from '../types.js';
import { listOf } from './schema.js';

export const SNAPSHOT_FORMAT = 'phragmen-snapshot';
export const SNAPSHOT_VERSION = 1;

const count = z.int().min(0);
const amount = z
  .string()
  .regex(/^\d{1,39}$/, 'Expected an amount in planck')
  .transform(BigInt);
const block = z.strictObject({ number: count, hash: z.string().regex(/^0x[0-9a-f]{64}$/) });
const score = z.strictObject({ minimalStake: amount, sumStake: amount, sumStakeSquared: amount });
const role = z.enum(['nominator', 'validator', 'idle']);
const reason = z.enum(['below-cut', 'no-stake', 'no-role', 'no-targets', 'not-in-list', 'changed-in-freeze']);

/** Every account is written once, here, and elsewhere by its place in this list. */
export const accountsSchema = z.object({ accounts: listOf(z.string().min(1), 5 * ELECTION_LIMITS.voters) });

/** Format version 1, which docs/files.md describes. The long lists hold tuples, to keep the file small. */
export function snapshotSchema(accounts: readonly AccountId[]): z.ZodType<Snapshot> {
  const account = count
    .max(accounts.length - 1, 'No such account in the list')
    .transform((at) => accounts[at]);
  const targets = listOf(account, ELECTION_LIMITS.targetsPerVoter);
  const vote = amount.refine((stake) => stake <= MAX_STAKE, 'A vote must fit in 64 bits');

  const input = z.strictObject({
    seats: count.nullable(),
    candidates: z.array(account),
    voters: listOf(
      z.tuple([account, vote, targets]).transform(([id, stake, targets]) => ({ id, stake, targets })),
      ELECTION_LIMITS.voters,
    ),
    pageSizes: z.array(count),
  });
  const staking = z.strictObject({
    block,
    queue: z.array(
      z
        .tuple([account, amount, role, targets, amount.nullable()])
        .transform(([id, stake, role, targets, bag]) => ({ id, stake, role, targets, bag })),
    ),
    listSize: count,
    unlisted: z.array(
      z
        .tuple([account, amount, role, targets])
        .transform(([id, stake, role, targets]) => ({ id, stake, role, targets })),
    ),
    bagThresholds: z.array(amount).nullable(),
    leftOut: z.array(z.tuple([account, reason]).transform(([id, reason]) => ({ id, reason }))),
  });
  const backers = z.array(z.tuple([account, amount]).transform(([id, stake]) => ({ id, stake })));
  const exposure = z.strictObject({
    id: account,
    total: amount,
    own: amount,
    nominatorCount: count.nullable(),
    pageCount: count.nullable(),
    pages: z.array(z.strictObject({ total: amount, backers })),
  });

  return z
    .object({
      version: z.literal(SNAPSHOT_VERSION),
      chain: z
        .strictObject({
          name: z.string(),
          specName: z.string(),
          specVersion: count,
          genesisHash: z.string(),
          staking: z.enum(['async', 'classic', 'single-block']),
          synthetic: z.boolean(),
        })
        .nullable(),
      token: z.strictObject({ symbol: z.string().max(32), decimals: count.max(38) }).nullable(),
      ss58Prefix: count.max(MAX_SS58_PREFIX).nullable(),
      era: count.nullable(),
      status: z.enum(['projected', 'frozen', 'decided', 'offline']),
      block: block.nullable(),
      activeEra: count.nullable(),
      round: count.nullable(),
      phase: z.string().nullable(),
      limits: z.strictObject({
        pages: count.min(1).max(10_000),
        votersPerPage: count.nullable(),
        maxCandidates: count.nullable(),
        maxNominations: count.nullable(),
        unsignedPages: count.nullable(),
        maxBackersPerPage: count.nullable(),
        maxBackers: count.nullable(),
        exposurePageSize: count.nullable(),
        minNominatorBond: amount.nullable(),
        minValidatorBond: amount.nullable(),
        voteFactor: amount.refine((factor) => factor > 0n, 'The vote factor must be at least 1'),
      }),
      input: input.nullable(),
      staking: staking.nullable(),
      validators: z.array(
        z
          .tuple([account, count, z.boolean()])
          .transform(([id, commission, blocked]) => ({ id, commission, blocked })),
      ),
      poolsPalletId: z
        .string()
        .regex(/^0x[0-9a-f]{16}$/)
        .nullable(),
      minimumScore: score.nullable(),
      queuedScore: score.nullable(),
      previous: z
        .strictObject({
          era: count,
          winners: z.array(z.tuple([account, amount]).transform(([id, total]) => ({ id, total }))),
        })
        .nullable(),
      outcome: z.strictObject({ exposures: z.array(exposure), queuedScore: score.nullable() }).nullable(),
      notes: z.array(z.string()),
      spellings: z.record(z.string(), z.string()),
    })
    .transform(({ version: _version, ...snapshot }) => snapshot);
}
