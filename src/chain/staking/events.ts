import { z } from 'zod';
import type { BlockState } from '../state.js';
import { item, LENIENT } from './items.js';

const events = item('System', 'Events', z.array(z.object({ event: z.unknown() })), LENIENT);

/** The fields of the block's first event of this name that has this shape. */
export async function findEvent<T>(
  state: BlockState,
  pallet: string,
  name: string,
  fields: z.ZodType<T>,
): Promise<T | null> {
  const wanted = z.object({
    type: z.literal(pallet),
    value: z.object({ type: z.literal(name), value: z.unknown() }),
  });
  for (const { event } of (await state.value(events)) ?? []) {
    const found = fields.safeParse(wanted.safeParse(event).data?.value.value);
    if (found.success) return found.data;
  }
  return null;
}
