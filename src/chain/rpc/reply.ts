import { z } from 'zod';
import { NodeError } from '../../messages/errors.js';
import type { Transport } from './transport.js';

/** A reply that cannot be true. The same node may do better when it is asked again. */
export class BadReply extends NodeError {}

export const hash = z.string().regex(/^0x[0-9a-f]{64}$/);

/** One call to one node, with the shape of its reply checked. */
export async function callChecked<T>(
  node: Transport,
  schema: z.ZodType<T>,
  method: string,
  params: unknown[] = [],
  kind = method,
): Promise<T> {
  const reply = schema.safeParse(await node.call(method, params, kind));
  if (!reply.success)
    throw new BadReply(`The node at ${node.name} sent a reply to ${method} that makes no sense.`);
  return reply.data;
}
