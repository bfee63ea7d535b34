import { spellerFor, type Speller } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import type { Finding } from './types.js';

/** Gathers findings, one for each code: the first case is described, and the rest are counted. */
export class Findings {
  readonly spell: Speller;
  private readonly byCode = new Map<string, Finding & { cases: number }>();

  constructor(private readonly snapshot: Snapshot) {
    this.spell = spellerFor(snapshot);
  }

  amount(planck: bigint): string {
    return describeAmount(planck, this.snapshot.token);
  }

  breach(code: string, message: string, accounts: readonly AccountId[] = []): void {
    this.add(code, message, true, accounts);
  }

  note(code: string, message: string, accounts: readonly AccountId[] = []): void {
    this.add(code, message, false, accounts);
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
