import { MAX_STAKE } from '../../election/limits.js';
import { InputError, quoted } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { isAccount, spellerFor, type Speller } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { Change } from '../../model/scenario.js';
import type { AccountId, Snapshot, Staker } from '../../model/snapshot.js';
import { isSameStaker, nonStaker } from '../../model/stakers.js';
import { inputOf, isSelfVote } from '../run/prepared-election.js';
import { seatsCapped } from '../state/seats.js';
import { unknownRuleCaveats } from '../state/today.js';
import type { Refusal, StakerCall } from './calls.js';
import { DryRun, type DryRunOptions } from './dry-run.js';
import { Remarks } from './remarks.js';

export interface Applied {
  snapshot: Snapshot;
  /** The accounts that were changed, as they now stand. */
  changed: Staker[];
  /** The candidates that `chill-under` removed. */
  chilled: AccountId[];
  /** The number of seats, if the scenario sets it. */
  seats: number | undefined;
  /** Changes that the chain would refuse. They were left out, unless the rules are ignored. */
  refused: Refusal[];
  warnings: Notice[];
}

/**
 * Changes are made in order, but a nomination may name a validator that a later change adds, since
 * the calls could be sent the other way round. If that one is refused, so is the nomination.
 */
export function applyChanges(snapshot: Snapshot, changes: readonly Change[], ignoreRules = false): Applied {
  const added = new Set(changes.flatMap(validatorAddedBy));
  for (let expected = added; ;) {
    const awaited = new Set(expected);
    const editor = new Editor(snapshot, added, { ignoreRules, expectedValidators: awaited });
    for (const change of changes) {
      editor.apply(change);
      for (const id of validatorAddedBy(change)) if (editor.isValidating(id)) awaited.delete(id);
    }
    if (awaited.size === 0) return editor.finish();
    expected = new Set([...expected].filter((id) => !awaited.has(id)));
  }
}

export function changeCaveats(
  { refused, warnings }: Applied,
  { ignoreRules }: { ignoreRules?: boolean },
): Notice[] {
  const fate = ignoreRules
    ? 'The chain would refuse this; it was applied all the same.'
    : 'The chain would refuse this, so it was left out.';
  return [...refused.map(({ code, message }) => ({ code, message: `${message} ${fate}` })), ...warnings];
}

function validatorAddedBy(change: Change): AccountId[] {
  if (change.kind === 'validate' || change.kind === 'add-candidate') return [change.id];
  const isSelfNomination =
    change.kind === 'nominate' && isSelfVote({ id: change.id, targets: change.targets ?? [] });
  return isSelfNomination ? [change.id] : [];
}

/** Turns each change into the calls that it stands for, and notes what its author should be told. */
class Editor {
  private readonly run: DryRun;
  private readonly spell: Speller;
  private readonly refused: Refusal[] = [];
  private readonly warnings: Notice[] = [];
  private readonly remarks = new Remarks();
  private readonly chilled: AccountId[] = [];
  /** Accounts whose bond changed while they had no role, and whether that made the account up. */
  private readonly idleBonds = new Map<AccountId, boolean>();
  private readonly namedTargets = new Set<AccountId>();
  private hasCalled = false;
  private addsStakers = false;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly addedValidators: ReadonlySet<AccountId>,
    private readonly options: DryRunOptions,
  ) {
    this.run = new DryRun(snapshot, options);
    this.spell = spellerFor(snapshot);
  }

  isValidating(id: AccountId): boolean {
    return this.run.today.prefsOf(id) !== undefined;
  }

  apply(change: Change): void {
    const { run } = this;
    const { candidates } = run.election;
    switch (change.kind) {
      case 'seats':
        return this.note(run.setSeats(change.seats));
      case 'chill-under':
        return this.chillUnder(change.selfStake);
      case 'nominate':
        return this.nominate(change.id, change.stake, change.targets);
      case 'validate':
        return this.validate(change.id, change.selfStake);
      case 'bond':
        return this.changeBond(
          change.id,
          this.callsToReach(change.id, this.today(change.id).stake + change.amount),
        );
      case 'unbond':
        return this.unbond(change.id, change.amount);
      case 'chill': {
        const hasRole =
          this.isVoter(change.id) || candidates.has(change.id) || this.today(change.id).role !== 'idle';
        return this.ifKnown(change.id, hasRole, 'validator or nominator', () => run.chill(change.id));
      }
      case 'add-candidate':
        return run.setCandidate(change.id, true);
      case 'remove-candidate':
        return this.ifKnown(change.id, candidates.has(change.id), 'candidate', () =>
          run.setCandidate(change.id, false),
        );
      case 'set-voter':
        return this.setVoter(change.id, change.stake, change.targets);
      case 'remove-voter':
        return this.ifKnown(change.id, this.isVoter(change.id), 'voter', () => run.removeVoter(change.id));
    }
  }

  finish(): Applied {
    const { run, remarks, addsStakers, chilled, refused } = this;
    const snapshot = run.toSnapshot();
    const input = inputOf(snapshot);
    const changed = run.election.changed.map((id) => run.stakerInInput(id));
    const running = new Set(input.candidates);
    for (const { targets } of changed)
      for (const target of targets)
        if (this.namedTargets.has(target) && !running.has(target)) remarks.add('notCandidates', target);
    for (const [id, isMadeUp] of this.idleBonds) remarks.add(isMadeUp ? 'madeUp' : 'noRole', id);

    const seats = run.wantedSeats === undefined ? undefined : (input.seats ?? undefined);
    if (seats !== run.wantedSeats)
      this.warnings.push({ code: 'seats-capped', message: seatsCapped(seats, run.wantedSeats) });
    const warnings = [
      ...this.warnings,
      ...remarks.toNotices(this.spell),
      ...(this.hasCalled ? unknownRuleCaveats(this.snapshot, { addsStakers }) : []),
    ];
    return { snapshot, changed, chilled, seats, refused, warnings };
  }

  private today(id: AccountId): Staker {
    return this.run.today.stakerOf(id);
  }

  private isVoter(id: AccountId): boolean {
    return (this.run.election.find(id)?.role ?? 'idle') !== 'idle';
  }

  private nominate(id: AccountId, stake: bigint | undefined, targets: AccountId[] | undefined): void {
    const before = this.today(id);
    if (!targets) return this.setStake(id, stake);
    if (stake === undefined && before.stake === 0n) {
      throw new InputError(`${this.spell(id)} has nothing bonded, so the scenario must give its stake.`);
    }
    if (isSelfVote({ id, targets })) return this.validate(id, stake);
    this.noteTargets(targets);
    const wasRunning = this.run.election.candidates.has(id);
    const isMade = stake === 0n ? this.withdraw(id) : this.takeRole(id, { kind: 'nominate', targets }, stake);
    if (!isMade) return;
    if (new Set(targets).size < targets.length) this.remarks.add('repeats', id);
    if (wasRunning && !this.run.election.candidates.has(id)) {
      this.warnings.push({
        code: 'stops-validating',
        message: `${this.spell(id)} stops being a candidate, since a validator cannot nominate.`,
      });
    }
  }

  private setStake(id: AccountId, stake: bigint | undefined): void {
    const inInput = this.run.stakerInInput(id);
    const { role } = inInput.role === 'idle' ? this.today(id) : inInput;
    if (role === 'idle')
      throw new InputError(`${this.spell(id)} nominates nobody yet, so the scenario must give its targets.`);
    if (stake === undefined) return this.remarks.add('unchanged', id);
    if (role === 'validator') this.remarks.add('selfStake', id);
    if (stake === 0n && role === 'nominator') this.withdraw(id);
    else this.changeBond(id, this.callsToReach(id, stake), true);
  }

  /** A nominator that is given no stake stops nominating. */
  private withdraw(id: AccountId): boolean {
    if (!this.run.today.find(id)) {
      this.remarks.add('unchanged', id);
      return false;
    }
    return this.call(id, [{ kind: 'chill' }, ...this.callsToReach(id, 0n)], true);
  }

  private validate(id: AccountId, stake: bigint | undefined): void {
    const { today, rules } = this.run;
    const { minCommission, maxCommission } = rules.limits;
    const wasNominating = this.today(id).role === 'nominator';
    const { commission, blocked } = today.prefsOf(id) ?? today.usualPrefs;
    const allowed = Math.min(Math.max(commission, minCommission), maxCommission);
    const isMade = this.takeRole(id, { kind: 'validate', commission: allowed, blocked }, stake);
    if (isMade && wasNominating) this.remarks.add('stopsNominating', id);
  }

  /** Stake is added before the role is taken and removed after it, so that only that role's minimum binds. */
  private takeRole(id: AccountId, role: StakerCall, stake: bigint | undefined): boolean {
    const before = this.today(id);
    const toStake = stake === undefined ? [] : this.callsToReach(id, stake);
    this.addsStakers ||= before.role !== (role.kind === 'validate' ? 'validator' : 'nominator');
    if (stake === undefined || stake >= before.stake)
      return this.call(id, [...toStake, role], stake !== undefined);
    return this.call(id, stake === 0n ? [{ kind: 'chill' }, ...toStake, role] : [role, ...toStake], true);
  }

  private unbond(id: AccountId, amount: bigint): void {
    const { chain, token } = this.snapshot;
    const before = this.today(id);
    if (amount > before.stake && (!chain || before.stake === 0n)) {
      throw new InputError(
        `${this.spell(id)} cannot unbond ${describeAmount(amount, token)}: it has ${describeAmount(before.stake, token)} bonded.`,
      );
    }
    if (amount > before.stake) this.remarks.add('cut', id);
    this.changeBond(id, amount === 0n ? [] : [{ kind: 'unbond', amount }]);
    if (amount < before.stake && this.today(id).stake === 0n) this.remarks.add('dust', id);
  }

  private changeBond(id: AccountId, calls: readonly StakerCall[], setsStake = false): void {
    const { run, remarks } = this;
    const [then, before] = [run.stakerInInput(id), this.today(id)];
    const isMadeUp = !run.today.find(id) && !isAccount(id);
    const hasJustChilled = run.election.hasChanged(id) && !this.idleBonds.has(id);
    if (!this.call(id, calls, setsStake)) return;
    if (then.role !== before.role) remarks.add(then.role === 'idle' ? 'joined' : 'left', id);
    else if (before.role === 'idle' && calls.length > 0 && !hasJustChilled)
      this.idleBonds.set(id, this.idleBonds.get(id) ?? isMadeUp);
    if (this.snapshot.chain && before.role !== 'idle' && this.today(id).role === 'idle')
      remarks.add(run.rules.limits.chillsOnFullUnbond === null ? 'mustMaybeChill' : 'chillsItself', id);
  }

  private callsToReach(id: AccountId, stake: bigint): StakerCall[] {
    const before = this.today(id);
    if (stake <= before.stake)
      return stake === before.stake ? [] : [{ kind: 'unbond', amount: before.stake - stake }];
    if (stake > MAX_STAKE * this.snapshot.limits.voteFactor)
      throw new InputError(`${this.spell(id)} would have more stake than any can be.`);
    return [{ kind: this.run.today.hasLedger(id) ? 'bond-extra' : 'bond', amount: stake - before.stake }];
  }

  /** Says whether the calls were made. */
  private call(id: AccountId, calls: readonly StakerCall[], setsStake: boolean): boolean {
    const { run } = this;
    const [then, before] = [run.stakerInInput(id), this.today(id)];
    const refusal = run.call(id, calls, { setsStake });
    this.hasCalled = true;
    this.note(refusal);
    if (refusal && !this.options.ignoreRules) return false;
    if (isSameStaker(then, run.stakerInInput(id)) && isSameStaker(before, this.today(id)))
      this.remarks.add('unchanged', id);
    if (this.today(id).role !== 'idle') this.idleBonds.delete(id);
    return true;
  }

  private setVoter(id: AccountId, stake: bigint, targets: readonly AccountId[]): void {
    const validates = isSelfVote({ id, targets }) && this.run.election.candidates.has(id);
    const voter: Staker = validates
      ? { id, stake, role: 'validator', targets: [] }
      : { id, stake, role: 'nominator', targets: [...new Set(targets)] };
    this.noteTargets(targets);
    this.note(this.run.setVoter(stake === 0n ? nonStaker(id) : voter));
  }

  private noteTargets(targets: readonly AccountId[]): void {
    for (const target of targets) this.namedTargets.add(target);
    // On a chain a name stands only for an account that a scenario makes up.
    if (!this.snapshot.chain) return;
    const stranger = targets.find(
      (target) => !isAccount(target) && !this.addedValidators.has(target) && !this.isValidating(target),
    );
    if (stranger !== undefined)
      throw new InputError(
        `The target ${quoted(stranger)} is neither an address nor a validator that the scenario adds.`,
      );
  }

  /** One that still validates is judged by its self-stake today. */
  private chillUnder(least: bigint): void {
    const { run } = this;
    const { chain, staking, token } = this.snapshot;
    const chilledBefore = this.chilled.length;
    for (const id of new Set([...run.election.candidates, ...run.today.validatorIds])) {
      const staker = this.isValidating(id) ? run.today.find(id) : run.election.find(id);
      // Without the queue, a self-stake that is not in the input could be any amount.
      if (!staker && chain && !staking) this.remarks.add('unknownSelfStake', id);
      else if ((staker?.role === 'validator' ? staker.stake : 0n) < least) {
        if (run.election.candidates.has(id)) this.chilled.push(id);
        run.chill(id);
      }
    }
    if (this.chilled.length > chilledBefore || this.remarks.has('unknownSelfStake')) return;
    this.warnings.push({
      code: 'no-effect',
      message: `No candidate has a self-stake under ${describeAmount(least, token)}, so none was chilled.`,
    });
  }

  private note(refusal: Refusal | null): void {
    if (refusal) this.refused.push(refusal);
  }

  private ifKnown(id: AccountId, isKnown: boolean, what: string, remove: () => void): void {
    if (isKnown) remove();
    else
      this.warnings.push({
        code: 'no-effect',
        message: `${this.spell(id)} is no ${what}, so removing it changes nothing.`,
      });
  }
}
