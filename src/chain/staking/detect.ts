import { InputError } from '../../messages/errors.js';
import { networkOf } from '../../model/networks.js';
import type { BlockState } from '../state.js';
import type { Marker } from '../timeline.js';
import { AsyncElection, isAsync } from './async.js';
import { ClassicElection, isClassic } from './classic.js';
import { Staking } from './items.js';
import type { ElectionReader } from './kind.js';
import { SingleBlockElection } from './single-block.js';

function stakingHasMoved(specName: string): InputError {
  const network = networkOf(specName);
  const advice = network
    ? `Use "${network.name}" as the source, which is ${network.urls[0]}`
    : "Use the URL of that Asset Hub's node";
  return new InputError(
    `This is a relay chain whose staking has moved to its Asset Hub. ${advice} (eras before the move can be audited here, on an archive node).`,
  );
}

/** The reader for the kind of staking at this block, or the reason why there is none. */
export function electionReaderFor(state: BlockState, marker: Marker): ElectionReader {
  if (marker.hasMoved) throw stakingHasMoved(state.context.specName);
  if (marker.activeEra < 0 || !state.has(Staking.ledger)) {
    throw new InputError(
      `This chain has no staking at block ${state.block.number}, so there is no election to read.`,
    );
  }
  if (!state.runtime.isKeyedByAccount32(Staking.ledger.pallet, Staking.ledger.name)) {
    throw new InputError(
      'This chain has accounts of another size than 32 bytes, such as 20-byte Ethereum accounts. They are not supported.',
    );
  }
  if (isAsync(state)) return new AsyncElection(state, marker);
  return isClassic(state) ? new ClassicElection(state, marker) : new SingleBlockElection(state, marker);
}
