import { z } from 'zod';
import { ELECTION_LIMITS, MAX_STAKE } from '../election/limits.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';
import { MAX_SS58_PREFIX } from '../model/ss58.js';
import { listOf, parsedBy } from './schema.js';
import {
  amount,
  block,
  count,
  decidedSet,
  origin,
  role,
  signerRows,
  stakerRows,
  targetsOf,
  validatorRows,
} from './snapshot-parts.js';
import * as cell from './snapshot-rows.js';
import { sectionSchemas } from './snapshot-sections.js';

export const SNAPSHOT_FORMAT = 'phragmen-snapshot';
export const SNAPSHOT_VERSION = 3;

const score = z.strictObject({ minimalStake: amount, sumStake: amount, sumStakeSquared: amount });
const reason = cell.oneOf(
  'below-cut',
  'no-stake',
  'no-role',
  'no-targets',
  'not-in-list',
  'changed-in-freeze',
);
const vote = cell.amountUpTo(MAX_STAKE);

/** Every account is written once, here, and elsewhere by its place in this list. */
export const accountsSchema = z.object({ accounts: listOf(z.string().min(1), 5 * ELECTION_LIMITS.voters) });

/** The format that docs/files.md describes. The long lists hold tuples, to keep the file small. */
export function snapshotSchema(accounts: readonly AccountId[]): z.ZodType<Snapshot> {
  const account = cell.accountIn(accounts);
  const targets = targetsOf(account);

  const input = z.strictObject({
    seats: count.nullable(),
    candidates: z.array(parsedBy(account)),
    voters: cell.rows(3, (row) => ({ id: account(row[0]), stake: vote(row[1]), targets: targets(row[2]) })),
    pageSizes: z.array(count),
  });
  const staking = z.strictObject({
    block,
    queue: cell.rows(5, (row) => ({
      id: account(row[0]),
      stake: cell.amount(row[1]),
      role: role(row[2]),
      targets: targets(row[3]),
      bag: row[4] === null ? null : cell.amount(row[4]),
    })),
    listSize: count,
    unlisted: stakerRows(account),
    bagThresholds: z.array(amount).nullable(),
    controllers: signerRows(account).optional(),
    leftOut: cell.rows(2, (row) => ({ id: account(row[0]), reason: reason(row[1]) })),
  });
  const backers = cell.rows(2, (row) => ({ id: account(row[0]), stake: cell.amount(row[1]) }));
  const exposure = z.strictObject({
    id: parsedBy(account),
    total: amount,
    own: amount,
    nominatorCount: count.nullable(),
    pageCount: count.nullable(),
    pages: z.array(z.strictObject({ total: amount, backers })),
  });

  return z
    .object({
      // Each format only adds optional sections, so one schema reads them all.
      version: z.int().min(1).max(SNAPSHOT_VERSION),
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
      validators: validatorRows(account),
      poolsPalletId: z
        .string()
        .regex(/^0x[0-9a-f]{16}$/)
        .nullable(),
      minimumScore: score.nullable(),
      queuedScore: score.nullable(),
      previous: decidedSet(account).nullable(),
      outcome: z
        .object({ exposures: z.array(exposure), queuedScore: score.nullable(), origin: origin.nullish() })
        .nullable(),
      notes: z.array(z.string()),
      spellings: z.record(z.string(), z.string()),
      ...sectionSchemas(account),
    })
    .transform(({ version: _version, ...snapshot }) => snapshot);
}
