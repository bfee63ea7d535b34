// The values that requests may hold. Each reads JSON or a query's text alike, and describes itself for OpenAPI.
import { z } from 'zod';
import { ELECTION_LIMITS } from '../election/limits.js';
import { ALGORITHMS, MINERS, WEIGHT_RULES } from '../election/options.js';
import { countSchema, isRecord, parsedBy, textOf } from '../files/schema.js';
import { InputError } from '../messages/errors.js';

export const whole = (most: number, description: string): z.ZodType<number> =>
  countSchema(most).meta({ type: 'integer', minimum: 0, maximum: most, description });

export const toggle = (description: string): z.ZodType<boolean> =>
  parsedBy((value) => {
    if (value === true || value === 'true') return true;
    if (value === false || value === 'false') return false;
    throw new InputError('Expected true or false.');
  }).meta({ type: 'boolean', description });

export const decimal = (description: string): z.ZodType<number> =>
  parsedBy((value) => {
    const text = textOf(value, 'a number');
    if (!/^\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text)) throw new InputError('Expected a number, 0 or more.');
    return Number(text);
  }).meta({ type: 'number', minimum: 0, description });

/** As everywhere in JSON, an amount that names no unit is planck. */
export const amount = (description: string): z.ZodType<string> =>
  parsedBy((value) => {
    const text = textOf(value, 'an amount').trim();
    return /(?:^|[\d\s.])[kmb]?$/i.test(text) ? `${text} planck` : text;
  }).meta({
    type: ['string', 'integer'],
    description: `${description}, in planck unless it names the token`,
  });

/** Only ever an object: the library would take a string for the path of a file. */
export const inlineObject = (description: string): z.ZodType<Record<string, unknown>> =>
  parsedBy((value) => {
    if (!isRecord(value))
      throw new InputError(
        'Expected the object itself. This server opens no path or URL that a request names.',
      );
    return value;
  }).meta({ type: 'object', description });

export const account = z.string().max(200).describe('An address in any SS58 prefix or in hex, or pool:ID');

export const accounts = z.array(account).max(ELECTION_LIMITS.candidates);

export const era = whole(2 ** 32 - 1, 'The era');

export const seats = whole(ELECTION_LIMITS.seats, "In place of the chain's");

export const iterations = whole(ELECTION_LIMITS.iterations, 'Balancing passes');

export const block = parsedBy((value) => textOf(value, "a block's number or hash")).meta({
  type: ['string', 'integer'],
  description: "A block's number or hash. Default: the finalized head",
});

export const RECIPE = {
  at: block.optional(),
  era: era.optional(),
  algorithm: z.enum(ALGORITHMS).optional(),
  iterations: iterations.optional(),
  reduce: toggle('Remove redundant edges').optional(),
  miner: z.enum(MINERS).optional(),
};

export const RUN = {
  ...RECIPE,
  weights: z.enum(WEIGHT_RULES).optional(),
  epsilon: decimal('For max-min weights').optional(),
  seats: seats.optional(),
  allSelfStake: toggle('Count self-stake even where the voter limit would cut it').optional(),
};

export const DETAIL = {
  trace: toggle('Add each round').optional(),
  pjr: toggle('Add the PJR test').optional(),
  incentive: toggle('Add the shares of the pay under the incentive scheme').optional(),
};
