// The Identity pallet's storage, and the name that follows from it.
import { z } from 'zod';
import { NodeError } from '../../messages/errors.js';
import { cleanName } from '../../model/identities.js';
import type { AccountId, Identity } from '../../model/snapshot.js';
import type { StateContext } from '../state.js';

type PeopleState = Pick<StateContext, 'rpc' | 'block' | 'runtime'>;

const GOOD = ['Reasonable', 'KnownGood'];
const BAD = ['LowQuality', 'Erroneous'];

/** The pallet reads a short registration as if zeros followed it. These are more than it has fields. */
const PADDING = '00'.repeat(64);

/** The decoder gives one byte as a number, and more in hex. */
const bytes = z.union([
  z.number().transform((byte) => Buffer.of(byte)),
  z.string().transform((hex) => Buffer.from(hex.slice(2), 'hex')),
]);

/** Of the pallet's `Data`, only the `Raw` variants are text. The rest are hashes, or nothing. */
const text = z
  .object({ type: z.string(), value: z.unknown().optional() })
  .transform(({ type, value }) =>
    type.startsWith('Raw') ? cleanName(bytes.safeParse(value).data?.toString() ?? '') : null,
  );

const registration = z
  .object({
    judgements: z.array(z.tuple([z.number(), z.object({ type: z.string() })])),
    info: z.object({ display: text }),
  })
  .transform(({ judgements, info }) => {
    const hasAny = (verdicts: string[]): boolean =>
      judgements.some(([, { type }]) => verdicts.includes(type));
    return { name: info.display, verified: hasAny(GOOD) && !hasAny(BAD) };
  });

/** Before runtime 1.5, a username stood beside it. */
const identityOf = z.union([
  registration,
  z.tuple([registration, z.unknown()]).transform(([first]) => first),
]);

const superOf = z.tuple([z.string(), text]).transform(([parent, name]) => ({ parent, name }));

/**
 * Of those accounts that have one, and of their parents. Anyone can claim an account as a sub, so its own
 * identity wins, and a parent counts only if it has an identity itself.
 */
export async function readIdentities(
  state: PeopleState,
  accounts: readonly AccountId[],
): Promise<Identity[]> {
  const [own, claims] = await Promise.all([
    entriesOf(state, 'IdentityOf', identityOf, accounts, PADDING),
    entriesOf(state, 'SuperOf', superOf, accounts),
  ]);
  const subs = [...claims].filter(([id]) => !own.has(id));
  const asked = new Set(accounts);
  const parents = new Set(subs.map(([, { parent }]) => parent).filter((id) => !asked.has(id)));
  const registered = new Map([
    ...own,
    ...(await entriesOf(state, 'IdentityOf', identityOf, [...parents], PADDING)),
  ]);
  return [
    ...[...registered].map(([id, { name, verified }]) => ({ id, name, parent: null, verified })),
    ...subs.flatMap(([id, { parent, name }]) => {
      const above = registered.get(parent);
      if (!above) return [];
      const whole = above.name !== null && name !== null ? `${above.name}/${name}` : above.name;
      return { id, name: whole, parent, verified: above.verified };
    }),
  ];
}

async function entriesOf<T>(
  { rpc, block, runtime }: PeopleState,
  item: string,
  schema: z.ZodType<T>,
  accounts: readonly AccountId[],
  padding = '',
): Promise<Map<AccountId, T>> {
  const found = new Map<AccountId, T>();
  if (accounts.length === 0) return found;
  const codec = runtime.storage('Identity', item);
  const keys = accounts.map((id) => codec.key(id));
  for (const [at, raw] of (await rpc.values(`Identity.${item}`, keys, block)).entries()) {
    if (raw === null) continue;
    let decoded: unknown;
    try {
      decoded = codec.decode(raw + padding);
    } catch {
      // The runtime too takes such a value for absent, and one must not cost everyone their names.
      continue;
    }
    const parsed = schema.safeParse(decoded);
    if (!parsed.success)
      throw new NodeError(`Identity.${item} has a layout that this release does not know.`);
    found.set(accounts[at], parsed.data);
  }
  return found;
}
