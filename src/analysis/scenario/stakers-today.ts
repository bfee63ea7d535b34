import type { AccountId, Pool, Snapshot, Staker, ValidatorPrefs } from '../../model/snapshot.js';
import { nonStaker } from '../../model/stakers.js';
import { inputOf } from '../run/prepared-election.js';
import { sortedBy, storageKeyOf } from '../state/queue.js';
import { validatorsToday } from '../state/today.js';
import type { EditableInput } from './editable-input.js';

type Prefs = Omit<ValidatorPrefs, 'id'>;

/** Who stakes and who validates today, as calls change it. Unless the input is frozen, the editable input agrees. */
export class StakersToday {
  /** Every account that may differ from the election. */
  private readonly stakers: Map<AccountId, Staker>;
  private readonly validators: Map<AccountId, Prefs>;
  private readonly validatorsAtFirst: number;
  private readonly depositsAdded = new Map<AccountId, bigint>();
  private nominatorsAdded = 0;

  constructor(
    private readonly base: Snapshot,
    private readonly election: EditableInput,
  ) {
    this.stakers = new Map(base.sinceFreeze?.stakers.map((staker) => [staker.id, staker]));
    const known = validatorsToday(base);
    this.validators = new Map(
      this.hasPrefs
        ? known.map(({ id, ...prefs }) => [id, prefs])
        : inputOf(base).candidates.map((id) => [id, this.usualPrefs]),
    );
    this.validatorsAtFirst = this.validators.size;
  }

  get nominatorCount(): number {
    return Math.max(0, (this.base.rules?.nominatorCount ?? 0) + this.nominatorsAdded);
  }

  get validatorCount(): number {
    return Math.max(
      0,
      (this.base.rules?.validatorCount ?? 0) + this.validators.size - this.validatorsAtFirst,
    );
  }

  /** Those of a validator that has named none: the least commission, and open to all. */
  get usualPrefs(): Prefs {
    return { commission: this.base.rules?.minCommission ?? 0, blocked: false };
  }

  get validatorIds(): AccountId[] {
    return [...this.validators.keys()];
  }

  /** `undefined` for an account of which no ledger is known. */
  find(id: AccountId): Staker | undefined {
    return this.stakers.get(id) ?? this.election.find(id);
  }

  hasLedger(id: AccountId): boolean {
    return this.find(id) !== undefined || this.validators.has(id);
  }

  /** A validator whose bond the source lacks still has its role. */
  stakerOf(id: AccountId): Staker {
    return this.find(id) ?? { ...nonStaker(id), role: this.validators.has(id) ? 'validator' : 'idle' };
  }

  /** `undefined` unless it validates. */
  prefsOf(id: AccountId): Prefs | undefined {
    return this.validators.get(id);
  }

  /** By its bonded account. */
  poolOf(id: AccountId): Pool | undefined {
    const pool = this.base.pools?.all.find((known) => known.id === id);
    return pool && { ...pool, depositorStake: pool.depositorStake + (this.depositsAdded.get(id) ?? 0n) };
  }

  addDeposit(pool: AccountId, amount: bigint): void {
    this.depositsAdded.set(pool, (this.depositsAdded.get(pool) ?? 0n) + amount);
  }

  /** Call it before the editable input hears of the change. */
  put(staker: Staker): void {
    const wasNominating = this.find(staker.id)?.role === 'nominator';
    this.nominatorsAdded += Number(staker.role === 'nominator') - Number(wasNominating);
    this.stakers.set(staker.id, staker);
  }

  setValidating(id: AccountId, prefs: Prefs | null): void {
    if (prefs) this.validators.set(id, prefs);
    else this.validators.delete(id);
  }

  /** The parts of the snapshot that speak of validators and of today. */
  toSections(): Pick<Snapshot, 'validators' | 'rules' | 'sinceFreeze' | 'pendingInList'> {
    const { base, election, nominatorCount, validatorCount } = this;
    const { rules, sinceFreeze, pendingInList } = base;
    const stakers = [...this.stakers.values()].map((staker): Staker =>
      staker.role === 'validator' && !this.validators.has(staker.id) ? { ...staker, role: 'idle' } : staker,
    );
    return {
      validators: this.hasPrefs ? this.follow(base.validators, (id) => election.candidates.has(id)) : [],
      ...(rules && { rules: { ...rules, nominatorCount, validatorCount } }),
      ...(sinceFreeze && {
        sinceFreeze: {
          ...sinceFreeze,
          stakers: sortedBy(stakers, ({ id }) => id),
          validators: this.follow(sinceFreeze.validators, (id) => this.validators.has(id)),
        },
      }),
      ...(pendingInList && {
        pendingInList: pendingInList.filter((id) => this.stakerOf(id).role !== 'idle'),
      }),
    };
  }

  private get hasPrefs(): boolean {
    return this.base.sinceFreeze !== undefined || this.base.validators.length > 0;
  }

  /** A list of validators, brought up to date for the accounts that were changed. */
  private follow(list: readonly ValidatorPrefs[], isRunning: (id: AccountId) => boolean): ValidatorPrefs[] {
    const byId = new Map(list.map((prefs) => [prefs.id, prefs]));
    let hasGrown = false;
    for (const id of this.election.changed) {
      const listed = byId.get(id);
      hasGrown ||= !listed && isRunning(id);
      if (isRunning(id)) byId.set(id, { id, ...(this.validators.get(id) ?? listed ?? this.usualPrefs) });
      else byId.delete(id);
    }
    const all = [...byId.values()];
    return hasGrown && this.base.chain ? sortedBy(all, ({ id }) => storageKeyOf(id)) : all;
  }
}
