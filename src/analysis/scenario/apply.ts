import { MAX_STAKE } from '../../election/limits.js';
import { InputError, quoted } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { firstFew } from '../../messages/words.js';
import { isAccount, spellerFor } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { Change } from '../../model/scenario.js';
import type { AccountId, Snapshot, Staker } from '../../model/snapshot.js';
import { inputOf, isSelfVote } from '../prepared-election.js';
import { Roster } from './roster.js';
import { ruleCheckFor } from './rules.js';

export interface Applied {
  snapshot: Snapshot;
  /** The accounts that were changed, as they now stand. */
  changed: Staker[];
  /** The number of seats, if the scenario sets it. */
  seats: number | undefined;
  /** Changes that the chain would refuse. They were left out, unless the rules are ignored. */
  refused: Notice[];
  warnings: Notice[];
}

export function applyChanges(snapshot: Snapshot, changes: readonly Change[], ignoreRules = false): Applied {
  const editor = new Editor(snapshot, ignoreRules);
  for (const change of changes) editor.apply(change);
  return editor.finish();
}

class Editor {
  private readonly roster: Roster;
  private readonly objection: ReturnType<typeof ruleCheckFor>;
  private readonly spell: (id: AccountId) => string;
  private readonly refused: Notice[] = [];
  private readonly warnings: Notice[] = [];
  private seats: number | undefined;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly ignoreRules: boolean,
  ) {
    this.roster = new Roster(snapshot);
    this.objection = ruleCheckFor(snapshot);
    this.spell = spellerFor(snapshot);
  }

  apply(change: Change): void {
    const { roster } = this;
    switch (change.kind) {
      case 'seats':
        this.seats = change.seats;
        return;
      case 'chill-under':
        return this.chillUnder(change.selfStake);
      case 'nominate':
        return this.nominate(change.id, change.stake, change.targets);
      case 'validate':
        return this.validate(change.id, change.selfStake);
      case 'set-voter':
        this.setVoter(change.id, change.stake, change.targets);
        return;
      case 'bond':
        return this.setStake(change.id, this.stakerOf(change.id).stake + change.amount);
      case 'unbond':
        return this.unbond(change.id, change.amount);
      case 'add-candidate':
        return roster.setCandidate(change.id, true);
      case 'chill':
        return this.ifKnown(
          change.id,
          this.isVoter(change.id) || roster.candidates.has(change.id),
          'validator or nominator',
          () => this.chill(change.id),
        );
      case 'remove-candidate':
        return this.ifKnown(change.id, roster.candidates.has(change.id), 'candidate', () =>
          roster.setCandidate(change.id, false),
        );
      case 'remove-voter':
        return this.ifKnown(change.id, this.isVoter(change.id), 'voter', () => roster.removeVoter(change.id));
    }
  }

  finish(): Applied {
    const snapshot = this.roster.toSnapshot();
    const changed = this.roster.changed.map((id) => this.stakerOf(id));
    const running = new Set(inputOf(snapshot).candidates);
    const dead = [...new Set(changed.flatMap(({ targets }) => targets))].filter(
      (target) => !running.has(target),
    );
    // On a chain a name stands only for an account that the scenario makes up.
    const stranger = snapshot.chain && dead.find((target) => !isAccount(target));
    if (stranger)
      throw new InputError(
        `The target ${quoted(stranger)} is neither an address nor a validator that the scenario adds.`,
      );
    if (dead.length > 0) {
      const named = firstFew(dead.map(this.spell));
      this.warnings.push({
        code: 'not-a-candidate',
        message: `These targets are not candidates, and count for nothing: ${named}.`,
      });
    }
    return { snapshot, changed, seats: this.seats, refused: this.refused, warnings: this.warnings };
  }

  private stakerOf(id: AccountId): Staker {
    return (
      this.roster.find(id) ?? {
        id,
        stake: 0n,
        role: this.roster.candidates.has(id) ? 'validator' : 'idle',
        targets: [],
      }
    );
  }

  private isVoter(id: AccountId): boolean {
    return (this.roster.find(id)?.role ?? 'idle') !== 'idle';
  }

  private nominate(id: AccountId, stake: bigint | undefined, targets: AccountId[] | undefined): void {
    const before = this.stakerOf(id);
    if (!targets) {
      if (before.role === 'idle')
        throw new InputError(
          `${this.spell(id)} nominates nobody yet, so the scenario must give its targets.`,
        );
      return this.setStake(id, stake ?? before.stake);
    }
    if (stake === undefined && before.stake === 0n) {
      throw new InputError(`${this.spell(id)} has nothing bonded, so the scenario must give its stake.`);
    }
    if (isSelfVote({ id, targets })) return this.validate(id, stake);
    const wasValidating = before.role === 'validator' && this.roster.candidates.has(id);
    if (!this.setVoter(id, stake ?? before.stake, targets) || !wasValidating) return;
    this.roster.setCandidate(id, false);
    this.warnings.push({
      code: 'stops-validating',
      message: `${this.spell(id)} stops being a candidate, since a validator cannot nominate.`,
    });
  }

  private validate(id: AccountId, stake = this.stakerOf(id).stake): void {
    if (this.become({ id, stake, role: 'validator', targets: [] })) this.roster.setCandidate(id, true);
  }

  /** Says whether the change was made. */
  private setVoter(id: AccountId, stake: bigint, targets: readonly AccountId[]): boolean {
    if (stake === 0n) return this.become({ id, stake, role: 'idle', targets: [] });
    const validates = isSelfVote({ id, targets }) && this.roster.candidates.has(id);
    return this.become({
      id,
      stake,
      role: validates ? 'validator' : 'nominator',
      targets: validates ? [] : [...new Set(targets)],
    });
  }

  private chillUnder(least: bigint): void {
    const { chain, staking } = this.snapshot;
    const candidates = [...this.roster.candidates];
    // Without the queue, a self-stake that is not in the input could be any amount.
    const unknown = chain && !staking ? candidates.filter((id) => !this.roster.find(id)) : [];
    for (const id of candidates) {
      const { role, stake } = this.stakerOf(id);
      if ((role === 'validator' ? stake : 0n) < least && !unknown.includes(id)) this.chill(id);
    }
    if (unknown.length === 0) return;
    this.warnings.push({
      code: 'self-stake-unknown',
      message: `These were not chilled, since their self-stake is unknown: ${firstFew(unknown.map(this.spell))}.`,
    });
  }

  private unbond(id: AccountId, amount: bigint): void {
    const { stake } = this.stakerOf(id);
    if (amount > stake) {
      throw new InputError(
        `${this.spell(id)} cannot unbond ${describeAmount(amount, this.snapshot.token)}: it has ${describeAmount(stake, this.snapshot.token)} bonded.`,
      );
    }
    this.setStake(id, stake - amount);
  }

  /** A nominator that takes out everything stops nominating. */
  private setStake(id: AccountId, stake: bigint): void {
    const before = this.stakerOf(id);
    if (stake > MAX_STAKE * this.snapshot.limits.voteFactor && stake > before.stake) {
      throw new InputError(`${this.spell(id)} would have more stake than any can be.`);
    }
    const leaves = stake === 0n && before.role === 'nominator';
    this.become(leaves ? { id, stake, role: 'idle', targets: [] } : { ...before, stake });
  }

  private chill(id: AccountId): void {
    this.roster.setCandidate(id, false);
    this.roster.removeVoter(id);
  }

  /** Says whether the change was made. */
  private become(after: Staker): boolean {
    const objection = this.objection(this.roster.find(after.id), after);
    if (objection) this.refused.push(objection);
    if (objection && !this.ignoreRules) return false;
    this.roster.put(after);
    return true;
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
