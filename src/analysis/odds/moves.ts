// An ordinary era's moves, drawn at random. Validators that come or go are left out.
//
// Each draw is a hash of the trial and the account, and not the next number of a sequence. So an account makes the
// same moves whoever else is there, and two elections that differ by a change differ in their trials by that alone.
import { isAccount } from '../../model/accounts.js';
import type { AccountId, Snapshot, Staker } from '../../model/snapshot.js';
import type { VoterEdit } from '../rerun/edit.js';
import { Queue } from '../state/queue.js';

const RANGE = 2 ** 32;

/** Of those that act, the parts that leave, are joined by a newcomer, and take another's list. The rest change their stake. */
const LEAVES = 1 / 8;
const IS_JOINED = 1 / 8;
const TAKES_A_LIST = 3 / 8;

/** A stake changes by up to half, in steps of this part. */
const STEPS = 1000;

/** Mixes the bits, so that neighbouring numbers give unrelated ones. */
function mixed(number: number): number {
  let bits = Math.imul(number ^ (number >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

function keyOf(id: AccountId): number {
  let key = 0;
  for (let at = 0; at < id.length; at++) key = Math.imul(key ^ id.charCodeAt(at), 0x01000193);
  return mixed(key);
}

const seedOf = (trial: number): number => mixed(trial + 1);

/** An account that a plan or a scenario made up is the user's own, so it stays as it is. */
function nominatorsIn(snapshot: Snapshot): Staker[] {
  const isMadeUp = (id: AccountId): boolean => (snapshot.chain ? !isAccount(id) : /^new-\d+$/.test(id));
  return Queue.of(snapshot).entries.filter(
    ({ id, role, stake }) => role === 'nominator' && stake > 0n && !isMadeUp(id),
  );
}

export class Moves {
  private readonly nominators: readonly Staker[];
  private readonly models: readonly Staker[];
  private readonly keys: Uint32Array;

  /** The lists that movers take are those of `asRead`, so that a supposed change does not shift the draws among them. */
  constructor(snapshot: Snapshot, asRead: Snapshot = snapshot) {
    this.nominators = nominatorsIn(snapshot);
    const others = asRead === snapshot ? [] : nominatorsIn(asRead);
    this.models = others.length > 0 ? others : this.nominators;
    this.keys = Uint32Array.from(this.nominators, ({ id }) => keyOf(id));
  }

  /** Each nominator acts with the probability `rate`. One that acts at a lower rate does the same at a higher. */
  of(trial: number, rate: number): VoterEdit[] {
    const { keys } = this;
    const [seed, limit] = [seedOf(trial), rate * RANGE];
    const moves: VoterEdit[] = [];
    for (let at = 0; at < keys.length; at++) {
      const draw = mixed(keys[at] ^ seed);
      if (draw < limit) moves.push(this.moveOf(this.nominators[at], mixed(draw ^ keys[at])));
    }
    return moves;
  }

  private moveOf({ id, stake }: Staker, draw: number): VoterEdit {
    const { models } = this;
    const [kind, amount] = [draw / RANGE, mixed(draw + 1)];
    const { targets } = models[amount % models.length];
    if (kind < LEAVES) return { id, stake: 0n };
    if (kind < LEAVES + IS_JOINED) return { id: `newcomer beside ${id}`, stake, targets };
    if (kind < LEAVES + IS_JOINED + TAKES_A_LIST) return { id, targets };
    return { id, stake: (stake * BigInt(STEPS / 2 + (amount % (STEPS + 1)))) / BigInt(STEPS) };
  }
}
