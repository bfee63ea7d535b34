import type { ChainErrorCode } from '../../messages/catalogue.js';
import type { Notice } from '../../messages/notice.js';
import { spellerFor, type Speller } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { CallState, Ledger } from '../../model/call.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import type { Refusal, StakerCall } from '../scenario/calls.js';
import { DryRun } from '../scenario/dry-run.js';

/** Judges one call and, unless it gives a refusal, makes it. */
export type Transition = (chain: ChainModel) => Refusal | null;

/** The chain as calls change it: the stakers, as a scenario has them, and the balances and grants around them. */
export class ChainModel {
  readonly run: DryRun;
  readonly state: CallState;
  readonly spell: Speller;
  /** What the signer might not expect of the calls that were made. */
  readonly caveats: Notice[] = [];

  constructor(
    readonly snapshot: Snapshot,
    state: CallState,
  ) {
    // Each call is judged before it is made, since the chain may bond less than the amount that it judged.
    this.run = new DryRun(snapshot, { ignoreRules: true });
    this.run.election.isLocked = state.isListLocked;
    this.state = structuredClone(state);
    this.spell = spellerFor(snapshot);
  }

  ledgerOf(role: 'stash' | 'controller', id: AccountId): Ledger | undefined {
    return this.state.ledgers.find((ledger) => ledger[role] === id);
  }

  stakeOf(id: AccountId): bigint {
    return this.run.today.stakerOf(id).stake;
  }

  spareOf(id: AccountId): bigint {
    return this.state.spare.get(id) ?? 0n;
  }

  addSpare(id: AccountId, amount: bigint): void {
    this.state.spare.set(id, this.spareOf(id) + amount);
  }

  /** The staking pallet's rules, for a stash that has a ledger or is making one. */
  stake(id: AccountId, call: StakerCall, asMade = call): Refusal | null {
    const { run } = this;
    const refusal = run.rules.refusalOf(call, run.today.stakerOf(id), call.kind !== 'bond');
    if (refusal) return refusal;
    run.call(id, [asMade]);
    if ('amount' in call && run.election.entryOf(id) && !run.election.isLocked) run.election.rebag(id);
    return null;
  }

  amount(planck: bigint): string {
    return describeAmount(planck, this.snapshot.token);
  }
}

/** A chain that can be put back as it was, by making again the calls that are to stand. */
export class Transaction {
  chain: ChainModel;
  private readonly made: Transition[] = [];

  constructor(private readonly atFirst: () => ChainModel) {
    this.chain = atFirst();
  }

  get savepoint(): number {
    return this.made.length;
  }

  attempt(transition: Transition): Refusal | null {
    const refusal = transition(this.chain);
    if (!refusal) this.made.push(transition);
    return refusal;
  }

  rollBackTo(savepoint: number): void {
    if (this.made.splice(savepoint).length === 0) return;
    this.chain = this.atFirst();
    for (const transition of this.made) transition(this.chain);
  }
}

/** The code is the chain's name for the error, with hyphens. */
export const fails = (error: string, message: string): Refusal => ({
  code: error.replace(/\B[A-Z]/g, '-$&').toLowerCase() as ChainErrorCode,
  message,
  error,
});
