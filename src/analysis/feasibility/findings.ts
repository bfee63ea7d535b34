import type { Notice } from '../../messages/notice.js';
import { spellerFor, type Speller } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { originOf } from '../run/provenance.js';
import { binds, type Rule } from './binding-rules.js';

export interface Finding extends Notice<string> {
  /** Whether it makes the outcome infeasible. */
  breach: boolean;
  /** Those whom it concerns. */
  accounts: string[];
}

/** Gathers findings, one for each code: the first case is described, and the rest are counted. */
export class Findings {
  readonly spell: Speller;
  /** Whether or not they bind the outcome. */
  readonly brokenRules = new Set<Rule>();
  private readonly byCode = new Map<string, Finding & { cases: number }>();

  constructor(private readonly snapshot: Snapshot) {
    this.spell = spellerFor(snapshot);
  }

  amount(planck: bigint): string {
    return describeAmount(planck, this.snapshot.token);
  }

  /** It is a breach only if the rule is known to bind this outcome. */
  broken(rule: Rule, message: string, accounts: readonly AccountId[] = []): void {
    this.brokenRules.add(rule);
    const isBreach = binds(rule, this.snapshot);
    const isWaived = !isBreach && originOf(this.snapshot) !== null;
    this.add(
      rule,
      isWaived ? `${message} That is allowed, as no miner made this result.` : message,
      isBreach,
      accounts,
    );
  }

  note(code: string, message: string, accounts: readonly AccountId[] = []): void {
    this.add(code, message, false, accounts);
  }

  has(code: string): boolean {
    return this.byCode.has(code);
  }

  get hasBreach(): boolean {
    return [...this.byCode.values()].some(({ breach }) => breach);
  }

  /** Breaches first. */
  list(): Finding[] {
    return Array.from(this.byCode.values(), ({ code, message, breach, accounts, cases }) => ({
      code,
      message: cases > 1 ? `${message} (And ${cases - 1} more like it.)` : message,
      breach,
      accounts: [...new Set(accounts)].map(this.spell),
    })).sort((a, b) => Number(b.breach) - Number(a.breach));
  }

  private add(code: string, message: string, breach: boolean, accounts: readonly AccountId[]): void {
    const finding = this.byCode.get(code) ?? { code, message, breach, accounts: [], cases: 0 };
    finding.cases++;
    for (const account of accounts) finding.accounts.push(account);
    this.byCode.set(code, finding);
  }
}
