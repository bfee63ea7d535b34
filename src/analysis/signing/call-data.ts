// The few calls that a plan needs, in SCALE. The snapshot has their indices, so this needs no metadata and no node.
import type { AccountId, CallIndices } from '../../model/snapshot.js';

export type PlannedCall =
  | { name: 'bond' | 'bondExtra' | 'unbond'; value: bigint }
  | { name: 'nominate'; targets: readonly AccountId[] }
  | { name: 'poolNominate'; pool: number; targets: readonly AccountId[] };

const PAYEE_STAKED = '00';
const ADDRESS_BY_ID = '00';

/** Several go in a batch that succeeds or fails as one. `null` if the runtime has no such call. */
export function callDataOf(calls: readonly PlannedCall[], indices: CallIndices): string | null {
  if (calls.some(({ name }) => !indices[name])) return null;
  const encoded = calls.map((call) => `${indices[call.name]?.slice(2)}${argumentsOf(call)}`);
  if (encoded.length === 1) return `0x${encoded[0]}`;
  return indices.batchAll ? indices.batchAll + list(encoded) : null;
}

function argumentsOf(call: PlannedCall): string {
  if ('value' in call) return compact(call.value) + (call.name === 'bond' ? PAYEE_STAKED : '');
  const accounts = call.targets.map((id) => id.slice(2));
  return call.name === 'nominate'
    ? list(accounts.map((account) => ADDRESS_BY_ID + account))
    : littleEndian(BigInt(call.pool), 4) + list(accounts);
}

const list = (items: readonly string[]): string => compact(BigInt(items.length)) + items.join('');

/** The two lowest bits say how long it is: one, two or four bytes, or as many as the first byte counts. */
function compact(value: bigint): string {
  if (value < 2n ** 6n) return littleEndian(value << 2n, 1);
  if (value < 2n ** 14n) return littleEndian((value << 2n) | 1n, 2);
  if (value < 2n ** 30n) return littleEndian((value << 2n) | 2n, 4);
  const bytes = Math.ceil(value.toString(16).length / 2);
  return littleEndian((BigInt(bytes - 4) << 2n) | 3n, 1) + littleEndian(value, bytes);
}

const littleEndian = (value: bigint, bytes: number): string =>
  (
    value
      .toString(16)
      .padStart(2 * bytes, '0')
      .match(/../g) ?? []
  )
    .reverse()
    .join('');
