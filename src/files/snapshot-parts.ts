// The shapes that recur in a snapshot file.
import { z } from 'zod';
import { ELECTION_LIMITS } from '../election/limits.js';
import {
  ORIGINS,
  type AccountId,
  type DecidedSet,
  type Signer,
  type Staker,
  type ValidatorPrefs,
} from '../model/snapshot.js';
import { parsedBy } from './schema.js';
import * as cell from './snapshot-rows.js';

export type AccountReader = cell.Reader<AccountId>;

/** Gives an account's place in the file's list of accounts. */
export type AccountWriter = (id: AccountId) => number;

export const count = z.int().min(0);
export const amount = parsedBy(cell.amount);
export const block = z.strictObject({ number: count, hash: z.string().regex(/^0x[0-9a-f]{64}$/) });
export const origin = z.enum(ORIGINS);
export const role = cell.oneOf('nominator', 'validator', 'idle');
export const flag = cell.oneOf(true, false);

export const targetsOf = (account: AccountReader): cell.Reader<AccountId[]> =>
  cell.listUpTo(ELECTION_LIMITS.targetsPerVoter, account);

export function stakerRows(account: AccountReader): z.ZodType<Staker[]> {
  const targets = targetsOf(account);
  return cell.rows(4, (row) => ({
    id: account(row[0]),
    stake: cell.amount(row[1]),
    role: role(row[2]),
    targets: targets(row[3]),
  }));
}

export const encodeStakers = (stakers: readonly Staker[], at: AccountWriter): unknown[] =>
  stakers.map(({ id, stake, role, targets }) => [at(id), stake, role, targets.map(at)]);

export const validatorRows = (account: AccountReader): z.ZodType<ValidatorPrefs[]> =>
  cell.rows(3, (row) => ({ id: account(row[0]), commission: cell.count(row[1]), blocked: flag(row[2]) }));

export const encodeValidators = (validators: readonly ValidatorPrefs[], at: AccountWriter): unknown[] =>
  validators.map(({ id, commission, blocked }) => [at(id), commission, blocked]);

export const signerRows = (account: AccountReader): z.ZodType<Signer[]> =>
  cell.rows(2, (row) => ({ id: account(row[0]), signer: account(row[1]) }));

export const encodeSigners = (signers: readonly Signer[] | undefined, at: AccountWriter): unknown =>
  signers?.map(({ id, signer }) => [at(id), at(signer)]);

export const decidedSet = (account: AccountReader): z.ZodType<DecidedSet> =>
  z.strictObject({
    era: count,
    winners: cell.rows(2, (row) => ({ id: account(row[0]), total: cell.amount(row[1]) })),
  });

export const encodeDecidedSet = ({ era, winners }: DecidedSet, at: AccountWriter): unknown => ({
  era,
  winners: winners.map(({ id, total }) => [at(id), total]),
});
