import { z } from 'zod';
import { MAX_STAKE } from '../../election/limits.js';
import type { AccountId } from '../../model/snapshot.js';
import type { BlockState } from '../state.js';
import { account, amount, count, item, LENIENT } from './items.js';

/** The second is what early runtimes called it. */
const PALLETS = ['VoterList', 'BagsList'];

export interface VoterList {
  entries: { id: AccountId; bag: bigint | null }[];
  size: number;
  thresholds: bigint[] | null;
  notes: string[];
}

/** Those who came while the list was locked, in order of id; nothing on a runtime that loses them. */
export async function readPending(state: BlockState): Promise<AccountId[] | undefined> {
  const pending = item('VoterList', 'PendingRebag', z.unknown());
  return state.has(pending) ? [...(await state.byAccount(pending)).keys()].sort() : undefined;
}

/** `null` on a chain with no bags list. */
export async function readBagsList(state: BlockState): Promise<VoterList | null> {
  const pallet = PALLETS.find((name) => state.runtime.has(name, 'ListNodes'));
  if (!pallet) return null;
  const [nodes, bags, size] = await Promise.all([
    state.byAccount(item(pallet, 'ListNodes', z.object({ next: account.optional() }), LENIENT)),
    state.entries(item(pallet, 'ListBags', z.object({ head: account.optional() }), LENIENT)),
    state.value(item(pallet, 'CounterForListNodes', count)),
  ]);
  const thresholds = state.runtime.constant(pallet, 'BagThresholds', z.array(amount)) ?? [];
  const heads = new Map(bags.map(([[bag], { head }]) => [amount.parse(bag), head]));
  return { ...walkBags(thresholds, heads, nodes), size: size ?? nodes.size, thresholds };
}

/** The highest bag first, and each from its head. A bag is not sorted. */
function walkBags(
  thresholds: readonly bigint[],
  heads: ReadonlyMap<bigint, AccountId | undefined>,
  nodes: ReadonlyMap<AccountId, { next?: AccountId }>,
): Pick<VoterList, 'entries' | 'notes'> {
  const entries: VoterList['entries'] = [];
  const notes: string[] = [];
  const visited = new Set<AccountId>();
  for (const bag of new Set([MAX_STAKE, ...thresholds.toReversed()])) {
    for (let id = heads.get(bag); id !== undefined; id = nodes.get(id)?.next) {
      if (!nodes.has(id)) {
        notes.push(
          `The voter list is broken: bag ${bag} points to a missing node, ${id}. The chain skips the rest of that bag, and so does this result.`,
        );
        break;
      }
      if (visited.has(id)) {
        notes.push(
          `The voter list is broken: bag ${bag} forms a loop at ${id}. Each voter was counted once, but the chain's own walk may differ.`,
        );
        break;
      }
      visited.add(id);
      entries.push({ id, bag });
    }
  }
  return { entries, notes };
}
