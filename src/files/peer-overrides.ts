// Other tools' overrides, as changes. Each tool's rule of precedence becomes the order of the changes.
import { z } from 'zod';
import { ELECTION_LIMITS } from '../election/limits.js';
import { InputError } from '../messages/errors.js';
import type { Change } from '../model/scenario.js';
import type { AccountId } from '../model/snapshot.js';
import { listOf, validate } from './schema.js';

export interface Fields {
  id: z.ZodType<AccountId>;
  amount: z.ZodType<bigint>;
}

export const MINER_KEYS = ['candidates_include', 'candidates_exclude', 'voters_include', 'voters_exclude'];
export const TOOL_KEYS = ['candidates', 'candidates_remove', 'voters', 'voters_remove'];

const optionalList = <T>(item: z.ZodType<T>): z.ZodType<T[]> =>
  listOf(item, ELECTION_LIMITS.voters)
    .nullish()
    .transform((list) => list ?? []);

function votersSchema({ id, amount }: Fields): z.ZodType<Change[]> {
  const voter = z.tuple([id, amount, listOf(id, ELECTION_LIMITS.targetsPerVoter)]);
  return optionalList(voter)
    .superRefine((voters, context) => {
      const seen = new Set<AccountId>();
      const twice = voters.findIndex(([id]) => seen.size === seen.add(id).size);
      if (twice >= 0)
        context.addIssue({ code: 'custom', path: [twice], message: 'This voter is listed twice' });
    })
    .transform((voters) => voters.map(([id, stake, targets]) => ({ kind: 'set-voter', id, stake, targets })));
}

const removals = (candidates: AccountId[], voters: AccountId[]): Change[] => [
  ...candidates.map((id): Change => ({ kind: 'remove-candidate', id })),
  ...voters.map((id): Change => ({ kind: 'remove-voter', id })),
];

/** polkadot-staking-miner: exclusions come first, so inclusion wins. */
export function decodeMinerOverrides(json: unknown, fields: Fields): Change[] {
  const { id, amount } = fields;
  const included = z.preprocess(
    (entry: unknown) => (Array.isArray(entry) ? (entry as unknown[]) : [entry, 0]),
    z.tuple([id, amount]),
  );
  const file = validate(
    z.strictObject({
      candidates_include: optionalList(included),
      candidates_exclude: optionalList(id),
      voters_include: votersSchema(fields),
      voters_exclude: optionalList(id),
    }),
    json,
  );
  return [
    ...removals(file.candidates_exclude, file.voters_exclude),
    ...file.candidates_include.map(([id, selfStake]): Change =>
      selfStake > 0n ? { kind: 'validate', id, selfStake } : { kind: 'add-candidate', id },
    ),
    ...file.voters_include,
  ];
}

/** offline-election-tool: additions come first, so removal wins. */
export function decodeToolOverrides(json: Record<string, unknown>, fields: Fields): Change[] {
  if ('seats' in json) throw new InputError('This is an election, not a scenario. Give it as the source.');
  const file = validate(
    z.strictObject({
      candidates: optionalList(fields.id),
      candidates_remove: optionalList(fields.id),
      voters: votersSchema(fields),
      voters_remove: optionalList(fields.id),
    }),
    json,
  );
  return [
    ...file.candidates.map((id): Change => ({ kind: 'add-candidate', id })),
    ...file.voters,
    ...removals(file.candidates_remove, file.voters_remove),
  ];
}
