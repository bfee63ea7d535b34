import { z } from 'zod';
import { amount, item } from '../staking/items.js';
import type { BlockState, Item } from '../state.js';

export const balances = item(
  'System',
  'Account',
  z.object({ data: z.object({ free: amount }) }).transform(({ data }) => data),
);

/** The entries of a map that exist, among these keys. */
export async function byKey<Key, Value>(
  state: BlockState,
  map: Item<Value>,
  keys: readonly Key[],
): Promise<Map<Key, Value>> {
  const distinct = [...new Set(keys)];
  const values = await state.values(
    map,
    distinct.map((key) => [key]),
  );
  return new Map(values.flatMap((value, at) => (value === null ? [] : [[distinct[at], value]])));
}
