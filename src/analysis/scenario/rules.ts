// What the chain makes of one call: why it would refuse it, and what it would do to the staker.
// Where a call breaks several rules, the one named is the one that the chain checks first.
import { greatest } from '../../election/numeric/amounts.js';
import type { NoticeCode } from '../../messages/catalogue.js';
import { spellerFor, type Speller } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import { poolAccountOf } from '../../model/pool-accounts.js';
import type { AccountId, Role, Snapshot, Staker } from '../../model/snapshot.js';
import { isAsync, stakingLimitsOf, targetsAsStored, type StakingLimits } from '../state/staking-limits.js';
import type { Refusal, StakerCall } from './calls.js';
import type { StakersToday } from './stakers-today.js';

const refusal = (code: NoticeCode, error: string | null, message: string): Refusal => ({
  code,
  message,
  error,
});

export class Rules {
  /** A call of Root's may replace them. */
  limits: StakingLimits;
  private readonly spell: Speller;

  /** `expected` are accounts to take for validators though they are none yet. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly today: StakersToday,
    private readonly expected: ReadonlySet<AccountId> = new Set(),
  ) {
    this.limits = stakingLimitsOf(snapshot);
    this.spell = spellerFor(snapshot);
  }

  /** `hasLedger` is false for an account that has never bonded. */
  refusalOf(call: StakerCall, staker: Staker, hasLedger: boolean): Refusal | null {
    return (
      this.byPool(call, staker, hasLedger) ??
      this.byLedger(call, staker, hasLedger) ??
      this.byStaking(call, staker)
    );
  }

  /** The staker after the call, had the chain taken it. */
  effectOf(call: StakerCall, staker: Staker): Staker {
    const { id, stake } = staker;
    switch (call.kind) {
      case 'bond':
      case 'bond-extra':
        return { ...staker, stake: stake + call.amount };
      case 'unbond': {
        const rest = stake - call.amount;
        if (rest <= 0n && this.leavesWithNothing(staker)) return { id, stake: 0n, role: 'idle', targets: [] };
        return { ...staker, stake: rest < this.limits.existentialDeposit ? 0n : rest };
      }
      case 'validate':
        return { id, stake, role: 'validator', targets: [] };
      case 'nominate':
        return { id, stake, role: 'nominator', targets: targetsAsStored(this.snapshot, call.targets) };
      case 'chill':
        return { id, stake, role: 'idle', targets: [] };
    }
  }

  refusalOfSeats(seats: number): Refusal | null {
    const { maxSeats } = this.limits;
    return seats > maxSeats
      ? refusal(
          'too-many-seats',
          'TooManyValidators',
          `The chain allows at most ${maxSeats} seats, not ${seats}.`,
        )
      : null;
  }

  /** Another tool's override sets a vote outright. It is held only to what a stored vote could be. */
  refusalOfVote(before: Staker, after: Staker): Refusal | null {
    const { minNominatorBond, minValidatorBond } = this.snapshot.limits;
    if (after.role === 'idle') return null;
    const least = (after.role === 'validator' ? minValidatorBond : minNominatorBond) ?? 0n;
    return this.tooMany(after) ?? this.newlyBlocked(before, after) ?? this.underMinimum(after, least);
  }

  /** In a plain election, a candidate needs no stake of its own. */
  private leavesWithNothing({ role }: Staker): boolean {
    return this.snapshot.chain !== null || role === 'nominator';
  }

  private byLedger({ kind }: StakerCall, { id }: Staker, hasLedger: boolean): Refusal | null {
    if (!this.snapshot.chain) return null;
    if (kind === 'bond')
      return hasLedger
        ? refusal('already-bonded', 'AlreadyBonded', `${this.spell(id)} has a bond already.`)
        : null;
    if (hasLedger) return null;
    const error = kind === 'bond-extra' ? 'NotStash' : 'NotController';
    return refusal('bond-under-minimum', error, `${this.spell(id)} has nothing bonded.`);
  }

  private byStaking(call: StakerCall, before: Staker): Refusal | null {
    const { leastBond } = this.limits;
    const after = this.effectOf(call, before);
    switch (call.kind) {
      case 'bond':
      case 'bond-extra':
        return this.snapshot.chain && this.underMinimum({ ...after, role: 'idle' }, leastBond.idle);
      case 'unbond':
        return this.ofUnbond(before, after);
      case 'validate':
        return (
          this.underMinimum(after, leastBond.validator) ??
          this.ofCommission(after, call.commission) ??
          this.noRoom(before, 'validator')
        );
      case 'nominate':
        return (
          this.underMinimum(after, leastBond.nominator) ??
          this.noRoom(before, 'nominator') ??
          this.noTargets(after) ??
          this.tooMany(after) ??
          this.newlyBlocked(before, after) ??
          this.notValidating(before, after)
        );
      case 'chill':
        return null;
    }
  }

  private ofUnbond(before: Staker, after: Staker): Refusal | null {
    if (before.role === 'idle' || before.stake === 0n) return null;
    if (after.role !== 'idle') return this.underMinimum(after, this.limits.leastBond[after.role]);
    if (this.limits.chillsOnFullUnbond !== false) return null;
    return refusal(
      'bond-under-minimum',
      'InsufficientBond',
      `${this.spell(before.id)} must chill before it unbonds everything, on this runtime.`,
    );
  }

  private underMinimum({ id, role, stake }: Staker, least: bigint): Refusal | null {
    if (stake >= least) return null;
    const purpose = role === 'idle' ? 'any bond' : `a ${role}`;
    return refusal(
      'bond-under-minimum',
      'InsufficientBond',
      `${this.spell(id)} would have a bond of ${this.amount(stake)}, under the minimum of ${this.amount(least)} for ${purpose}.`,
    );
  }

  private ofCommission({ id }: Staker, commission: number): Refusal | null {
    const { minCommission, maxCommission } = this.limits;
    const asks = (bound: string, limit: number): string =>
      `${this.spell(id)} asks a commission of ${commission / 1e7}%, where the ${bound} is ${limit / 1e7}%.`;
    if (commission < minCommission)
      return refusal('commission-too-low', 'CommissionTooLow', asks('least', minCommission));
    if (commission > maxCommission)
      return refusal('commission-too-high', 'CommissionTooHigh', asks('most', maxCommission));
    return null;
  }

  private noRoom(before: Staker, role: Exclude<Role, 'idle'>): Refusal | null {
    const [count, most, error] =
      role === 'nominator'
        ? [this.today.nominatorCount, this.limits.maxNominators, 'TooManyNominators']
        : [this.today.validatorCount, this.limits.maxValidators, 'TooManyValidators'];
    if (before.role === role || count < most) return null;
    return refusal(
      `too-many-${role}s`,
      error,
      `${this.spell(before.id)} cannot become a ${role}: the chain has ${count}, and allows ${most}.`,
    );
  }

  private noTargets({ id, targets }: Staker): Refusal | null {
    return this.snapshot.chain && targets.length === 0
      ? refusal('no-nominations', 'EmptyTargets', `${this.spell(id)} names no validator.`)
      : null;
  }

  private tooMany({ id, targets }: Staker): Refusal | null {
    const { maxNominations } = this.limits;
    if (targets.length <= maxNominations) return null;
    return refusal(
      'too-many-nominations',
      'TooManyTargets',
      `${this.spell(id)} has too many nominations: ${targets.length}, where the chain allows ${maxNominations}.`,
    );
  }

  private newlyBlocked(before: Staker, after: Staker): Refusal | null {
    const isBlocked = (target: AccountId): boolean => this.today.prefsOf(target)?.blocked ?? false;
    return this.badTarget(before, after, isBlocked, 'blocked-validator', 'has blocked new nominations');
  }

  private notValidating(before: Staker, after: Staker): Refusal | null {
    if (!isAsync(this.snapshot)) return null;
    const isStranger = (target: AccountId): boolean =>
      !this.today.prefsOf(target) && !this.expected.has(target);
    return this.badTarget(before, after, isStranger, 'not-a-validator', 'is not validating');
  }

  /** A target that the staker names already may always stay. */
  private badTarget(
    before: Staker,
    after: Staker,
    isBad: (target: AccountId) => boolean,
    code: NoticeCode,
    fault: string,
  ): Refusal | null {
    const bad = after.targets.find((target) => isBad(target) && !before.targets.includes(target));
    return bad === undefined
      ? null
      : refusal(code, 'BadTarget', `${this.spell(after.id)} names ${this.spell(bad)}, which ${fault}.`);
  }

  /** A pool's account has no key. It acts only through the calls of the pools' pallet. */
  private byPool({ kind }: StakerCall, { id }: Staker, hasLedger: boolean): Refusal | null {
    const { pools } = this.snapshot;
    if (poolAccountOf(this.snapshot, id)?.holds !== 'stake') return null;
    const name = this.spell(id);
    if (kind === 'validate')
      return refusal(
        'pool-cannot-validate',
        null,
        `${name} is a pool's account, and a pool cannot validate.`,
      );
    const pool = this.today.poolOf(id);
    // Without the queue, a pool that the input lacks may be below the cut.
    if (!pool && !hasLedger && this.snapshot.staking)
      return refusal('no-such-pool', 'PoolNotFound', `${name} is the account of a pool that does not exist.`);
    if (!pools || !pool) return null;
    if (kind === 'bond-extra' && pool.isDestroying)
      return refusal(
        'pool-not-open',
        'CanNotChangeState',
        `${name} is a pool that is being destroyed, and takes no stake.`,
      );
    const least = greatest(pools.minDeposit, this.limits.leastBond.nominator);
    if (kind !== 'nominate' || pool.depositorStake >= least) return null;
    return refusal(
      'pool-deposit-under-minimum',
      'MinimumBondNotMet',
      `${name} is a pool whose depositor holds ${this.amount(pool.depositorStake)}, under the ${this.amount(least)} that it needs to nominate.`,
    );
  }

  private amount(planck: bigint): string {
    return describeAmount(planck, this.snapshot.token);
  }
}
