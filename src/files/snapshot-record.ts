// The `record` section of a snapshot file.
import { z } from 'zod';
import { LENGTH_BASES, type EraLength, type StakingRecord } from '../model/record.js';
import { amount, count, flag, type AccountReader, type AccountWriter } from './snapshot-parts.js';
import * as cell from './snapshot-rows.js';

const length = z.object({ ms: z.int().positive(), basis: z.enum(LENGTH_BASES) }).nullable();

const encodeLength = (given: EraLength | null): unknown => given && { ms: given.ms, basis: given.basis };

export function recordSchema(account: AccountReader): z.ZodType<StakingRecord> {
  const winners = cell.rows(5, (row) => ({
    id: account(row[0]),
    support: cell.amount(row[1]),
    own: cell.amount(row[2]),
    points: cell.count(row[3]),
    commission: cell.partsPerBillion(row[4]),
  }));
  const era = z.object({
    era: count,
    reward: amount,
    totalStake: amount,
    totalPoints: count,
    length,
    winners: winners.refine((rows) => rows.length > 0, 'An era needs a winner'),
  });
  return z.object({
    asked: count,
    eraLength: length,
    eras: z
      .array(era)
      .refine(
        (eras) => eras.every((each, at) => at === 0 || each.era > eras[at - 1].era),
        'The eras must be in order, each once',
      ),
    slashes: cell.rows(4, (row) => ({
      id: account(row[0]),
      era: cell.count(row[1]),
      fraction: cell.partsPerBillion(row[2]),
      isPending: flag(row[3]),
    })),
  });
}

export const encodeRecord = (record: StakingRecord, at: AccountWriter): unknown => ({
  asked: record.asked,
  eraLength: encodeLength(record.eraLength),
  eras: record.eras.map((era) => ({
    era: era.era,
    reward: era.reward,
    totalStake: era.totalStake,
    totalPoints: era.totalPoints,
    length: encodeLength(era.length),
    winners: era.winners.map(({ id, support, own, points, commission }) => [
      at(id),
      support,
      own,
      points,
      commission,
    ]),
  })),
  slashes: record.slashes.map(({ id, era, fraction, isPending }) => [at(id), era, fraction, isPending]),
});
