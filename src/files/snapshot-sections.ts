// The optional sections of a snapshot file. To add one, give `Snapshot` an optional field: the compiler
// then asks for its entry in `SECTIONS`. A reader passes over sections and fields that it does not know.
import { z } from 'zod';
import { cleanName } from '../model/identities.js';
import { MAX_BLOCK_TIME, type Snapshot } from '../model/snapshot.js';
import { parsedBy } from './schema.js';
import {
  amount,
  block,
  count,
  decidedSet,
  encodeDecidedSet,
  encodeSigners,
  encodeStakers,
  encodeValidators,
  flag,
  origin,
  signerRows,
  stakerRows,
  validatorRows,
  type AccountReader,
  type AccountWriter,
} from './snapshot-parts.js';
import { encodeRecord, recordSchema } from './snapshot-record.js';
import * as cell from './snapshot-rows.js';

type SectionName = {
  [Name in keyof Snapshot]-?: undefined extends Snapshot[Name] ? Name : never;
}[keyof Snapshot];
type Content = Required<Pick<Snapshot, SectionName>>;

/** A parent's 32 bytes, a slash and a sub's 32. */
const MAX_NAME = 65;

interface Section<T> {
  schema: (account: AccountReader) => z.ZodType<T>;
  encode: (content: T, at: AccountWriter) => unknown;
}

const SECTIONS: { [Name in SectionName]: Section<Content[Name]> } = {
  rules: {
    schema: () =>
      z.object({
        existentialDeposit: amount,
        minNominatorBond: amount,
        minValidatorBond: amount,
        chillsOnFullUnbond: z.boolean().nullable(),
        maxNominators: count.nullable(),
        maxValidators: count.nullable(),
        nominatorCount: count,
        validatorCount: count,
        minCommission: count,
        maxCommission: count.nullable(),
        wantedSeats: count,
        maxSeats: count.nullable(),
      }),
    encode: (rules) => Object.fromEntries(Object.entries(rules).sort(([a], [b]) => (a < b ? -1 : 1))),
  },
  pools: {
    schema: (account) =>
      z.object({
        minDeposit: amount,
        all: cell.rows(3, (row) => ({
          id: account(row[0]),
          isDestroying: flag(row[1]),
          depositorStake: cell.amount(row[2]),
        })),
        signers: signerRows(account).optional(),
      }),
    encode: ({ minDeposit, all, signers }, at) => ({
      minDeposit,
      signers: encodeSigners(signers, at),
      all: all.map(({ id, isDestroying, depositorStake }) => [at(id), isDestroying, depositorStake]),
    }),
  },
  callIndices: {
    schema: () => z.record(z.string(), z.string().regex(/^0x[0-9a-f]{4}$/)),
    encode: (indices) => indices,
  },
  sinceFreeze: {
    schema: (account) =>
      z.object({ block, stakers: stakerRows(account), validators: validatorRows(account) }),
    encode: (since, at) => ({
      block: since.block,
      stakers: encodeStakers(since.stakers, at),
      validators: encodeValidators(since.validators, at),
    }),
  },
  pendingInList: {
    schema: (account) => z.array(parsedBy(account)),
    encode: (pending, at) => pending.map(at),
  },
  isStuck: { schema: () => z.boolean(), encode: (isStuck) => isStuck },
  queuedOrigin: { schema: () => origin, encode: (queued) => queued },
  inputSavedAt: { schema: () => block, encode: (saved) => saved },
  record: { schema: recordSchema, encode: encodeRecord },
  identities: {
    schema: (account) =>
      z.array(
        z
          .tuple([
            parsedBy(account),
            z.string().max(MAX_NAME).nullable(),
            parsedBy(account).nullable(),
            z.boolean(),
          ])
          .transform(([id, name, parent, verified]) => ({
            id,
            name: cleanName(name ?? ''),
            parent,
            verified,
          })),
      ),
    encode: (identities, at) =>
      identities.map(({ id, name, parent, verified }) => [at(id), name, parent && at(parent), verified]),
  },
  blockTime: { schema: () => count.max(MAX_BLOCK_TIME), encode: (ms) => ms },
  schedule: {
    schema: () => z.object({ secondsToFreeze: count.nullable(), secondsToNextEra: count.nullable() }),
    encode: ({ secondsToFreeze, secondsToNextEra }) => ({ secondsToFreeze, secondsToNextEra }),
  },
  overrun: {
    schema: () => z.object({ blocks: count, usualBlocks: count, wasStuck: z.boolean() }),
    encode: ({ blocks, usualBlocks, wasStuck }) => ({ blocks, usualBlocks, wasStuck }),
  },
  active: { schema: decidedSet, encode: encodeDecidedSet },
};

const NAMES = Object.keys(SECTIONS) as SectionName[];

type SectionSchemas = { [Name in SectionName]: z.ZodOptional<z.ZodType<Content[Name]>> };

export const sectionSchemas = (account: AccountReader): SectionSchemas =>
  Object.fromEntries(
    NAMES.map((name) => [name, SECTIONS[name].schema(account).optional()]),
  ) as SectionSchemas;

export function encodeSections(snapshot: Partial<Content>, at: AccountWriter): Record<string, unknown> {
  const encode = <Name extends SectionName>(name: Name, content?: Content[Name]): [Name, unknown][] =>
    content === undefined ? [] : [[name, SECTIONS[name].encode(content, at)]];
  return Object.fromEntries(NAMES.flatMap((name) => encode(name, snapshot[name])));
}
