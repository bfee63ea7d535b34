import { greatest } from '../../election/numeric/amounts.js';
import type { StakingConfigs } from '../../model/call.js';
import type { AccountId, Snapshot, Staker, StakingRules } from '../../model/snapshot.js';
import { nonStaker } from '../../model/stakers.js';
import { inputOf } from '../run/prepared-election.js';
import { capsSeats } from '../state/seats.js';
import { stakingLimitsOf } from '../state/staking-limits.js';
import type { Refusal, StakerCall } from './calls.js';
import { EditableInput } from './editable-input.js';
import { Rules } from './rules.js';
import { StakersToday } from './stakers-today.js';

const ROLE_CALLS: ReadonlySet<StakerCall['kind']> = new Set(['validate', 'nominate', 'chill']);

export interface DryRunOptions {
  /** Make even the calls that the chain would refuse. */
  ignoreRules?: boolean;
  /** Accounts to take for validators though they are none yet. */
  expectedValidators?: ReadonlySet<AccountId>;
}

/**
 * A snapshot under the chain's calls. Each is judged by today's state, in `today`, and its effect
 * is carried over to the election's input, in the election. The two differ where the input is frozen.
 */
export class DryRun {
  readonly election: EditableInput;
  readonly today: StakersToday;
  readonly rules: Rules;
  /** As set by a call, before any cap. */
  wantedSeats: number | undefined;
  private configured: Partial<StakingRules> = {};

  constructor(
    private readonly base: Snapshot,
    private readonly options: DryRunOptions = {},
  ) {
    this.election = new EditableInput(base);
    this.today = new StakersToday(base, this.election);
    this.rules = new Rules(base, this.today, options.expectedValidators);
  }

  /** The account as the election has it. */
  stakerInInput(id: AccountId): Staker {
    const { election } = this;
    return (
      election.find(id) ?? { ...nonStaker(id), role: election.candidates.has(id) ? 'validator' : 'idle' }
    );
  }

  /**
   * One staker's calls, all or none, as in `batch_all`. With `setsStake` the input takes the bond that they
   * end with; otherwise a frozen vote moves by what they add or take.
   */
  call(id: AccountId, calls: readonly StakerCall[], { setsStake = false } = {}): Refusal | null {
    const { today, rules } = this;
    const before = today.stakerOf(id);
    let hasLedger = today.hasLedger(id);
    let after = before;
    let refusal: Refusal | null = null;
    for (const call of calls) {
      refusal ??= rules.refusalOf(call, after, hasLedger);
      after = rules.effectOf(call, after);
      hasLedger ||= call.kind === 'bond';
    }
    if (refusal && !this.options.ignoreRules) return refusal;

    const setsRole = after.role !== before.role || calls.some(({ kind }) => ROLE_CALLS.has(kind));
    const voter = this.carriedOver(before, after, setsStake, setsRole);
    const prefs = calls.findLast((call) => call.kind === 'validate');
    today.put(after);
    if (prefs && after.role === 'validator')
      today.setValidating(id, { commission: prefs.commission, blocked: prefs.blocked });
    else if (before.role === 'validator' && after.role !== 'validator') today.setValidating(id, null);
    // One that chills and comes back has lost its place.
    if (calls.some(({ kind }) => kind === 'chill')) this.putInInput({ ...voter, role: 'idle', targets: [] });
    this.putInInput(voter);
    return refusal;
  }

  setSeats(seats: number): Refusal | null {
    const refusal = this.rules.refusalOfSeats(seats);
    if (!refusal || this.options.ignoreRules) this.wantedSeats = seats;
    return refusal;
  }

  /** It binds later calls, and removes nobody. */
  configure({
    minNominatorBond,
    minValidatorBond,
    minCommission,
    ...counts
  }: Omit<StakingConfigs, 'chillThreshold'>): void {
    const { base } = this;
    this.configured = {
      ...this.configured,
      ...counts,
      ...(minNominatorBond !== undefined && { minNominatorBond: minNominatorBond ?? 0n }),
      ...(minValidatorBond !== undefined && { minValidatorBond: minValidatorBond ?? 0n }),
      ...(minCommission !== undefined && { minCommission: minCommission ?? 0 }),
    };
    this.rules.limits = stakingLimitsOf({
      ...base,
      rules: base.rules && { ...base.rules, ...this.configured },
    });
  }

  /** As a validator's `kick` does it: the last target takes its place. */
  dropTarget(id: AccountId, target: AccountId): void {
    const without = (staker: Staker): Staker => ({
      ...staker,
      targets: staker.targets
        .with(staker.targets.indexOf(target), staker.targets.at(-1) ?? target)
        .slice(0, -1),
    });
    const [today, then] = [this.today.stakerOf(id), this.stakerInInput(id)];
    if (!today.targets.includes(target)) return;
    this.today.put(without(today));
    if (then.targets.includes(target)) this.election.put(without(then));
  }

  /** Takes away any role, today and in the input, with no call to refuse. The bond stays. */
  chill(id: AccountId): void {
    this.setCandidate(id, false);
    this.removeVoter(id);
  }

  /** This and the next two touch one list and not the other, as other tools' overrides do. */
  setCandidate(id: AccountId, isRunning: boolean): void {
    const { today } = this;
    today.setValidating(id, isRunning ? (today.prefsOf(id) ?? today.usualPrefs) : null);
    this.election.setCandidate(id, isRunning);
  }

  setVoter(voter: Staker): Refusal | null {
    const refusal = this.rules.refusalOfVote(this.today.stakerOf(voter.id), voter);
    if (refusal && !this.options.ignoreRules) return refusal;
    this.today.put(voter);
    this.election.put(voter);
    return refusal;
  }

  removeVoter(id: AccountId): void {
    this.today.put({ ...nonStaker(id), stake: this.today.stakerOf(id).stake });
    this.election.removeVoter(id);
  }

  toSnapshot(): Snapshot {
    const changed = this.election.toSnapshot();
    const input = inputOf(changed);
    const { rules, ...sections } = this.today.toSections();
    return {
      ...changed,
      ...sections,
      ...(rules && {
        rules: { ...rules, ...this.configured, wantedSeats: this.wantedSeats ?? rules.wantedSeats },
      }),
      input: { ...input, seats: this.seatsWith(input.candidates.length) },
    };
  }

  private seatsWith(candidates: number): number | null {
    const { base } = this;
    const { seats, candidates: atFirst } = inputOf(base);
    if (!capsSeats(base) || seats === null) return this.wantedSeats ?? seats;
    const wasCapped = seats === atFirst.length;
    const wanted = wasCapped ? Math.max(seats, base.rules?.wantedSeats ?? 0) : seats;
    return Math.min(this.wantedSeats ?? wanted, candidates);
  }

  /** One that had no role at the freeze comes in as it is today. Any other keeps what the calls leave alone. */
  private carriedOver(before: Staker, after: Staker, setsStake: boolean, setsRole: boolean): Staker {
    const then = this.stakerInInput(after.id);
    if (then.role === 'idle') return after;
    const moved = greatest(0n, then.stake + after.stake - before.stake);
    const takesBond = setsStake || moved === 0n || after.stake === 0n;
    const { role, targets } = setsRole ? after : then;
    return { id: after.id, stake: takesBond ? after.stake : moved, role, targets };
  }

  private putInInput(voter: Staker): void {
    const isValidating = voter.role === 'validator';
    const hasSwitched = isValidating !== (this.stakerInInput(voter.id).role === 'validator');
    this.election.put(voter);
    if (hasSwitched || (isValidating && this.today.prefsOf(voter.id)))
      this.election.setCandidate(voter.id, isValidating);
  }
}
