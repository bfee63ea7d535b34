// Caches the People chain's identities, so that `--max-age` spares that read too.
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { NodeList } from '../../chain/endpoint.js';
import { writeAtomically } from '../../files/disk/write.js';
import type { AccountId, Identity } from '../../model/snapshot.js';
import { Cache } from '../cache.js';

/** `readAt` is in milliseconds since 1970. */
export type IdentityEntries = Map<AccountId, { identity: Identity | null; readAt: number }>;

const identity = z.object({
  id: z.string(),
  name: z.string().nullable(),
  parent: z.string().nullable(),
  verified: z.boolean(),
});
const file = z.array(z.tuple([z.string(), z.object({ identity: identity.nullable(), readAt: z.number() })]));

const keyOf = (nodes: NodeList): string => JSON.stringify(['people', nodes]);

export async function loadCachedIdentities(
  nodes: NodeList,
  maxAge: number,
  into: IdentityEntries,
): Promise<void> {
  const found = await new Cache().findWith(keyOf(nodes), maxAge, (path) =>
    file.parse(JSON.parse(readFileSync(path, 'utf8'))),
  );
  for (const [id, entry] of found?.content ?? []) into.set(id, entry);
}

export async function cacheIdentities(nodes: NodeList, entries: IdentityEntries): Promise<void> {
  await new Cache().keepWith(keyOf(nodes), new Date(), (path) =>
    writeAtomically(path, JSON.stringify([...entries])),
  );
}
