import { accountOf } from '../model/accounts.js';
import type { Names } from '../model/names.js';

const ADDRESS = /\b(?:0x[0-9a-fA-F]{64}|[1-9A-HJ-NP-Za-km-z]{35,51})\b/g;

/** The user's names for accounts, found by any spelling. */
export class Labels {
  constructor(private readonly names: Names = new Map()) {}

  get isEmpty(): boolean {
    return this.names.size === 0;
  }

  of(id: string): string | undefined {
    return this.isEmpty ? undefined : this.names.get(accountOf(id) ?? id);
  }

  /** Puts its name after each address in a sentence. */
  within(sentence: string): string {
    return sentence.replace(ADDRESS, (address) => {
      const name = this.of(address);
      return name ? `${address} (${name})` : address;
    });
  }

  /** With `names`: the name of every account that the result mentions, by its spelling there. */
  addedTo<Result extends object>(result: Result): Result {
    return this.isEmpty ? result : { ...result, names: this.foundIn(result) };
  }

  private foundIn(result: unknown): Record<string, string> {
    const found = new Map<string, string | undefined>();
    const visit = (value: unknown): void => {
      if (typeof value === 'string' && !found.has(value)) found.set(value, this.of(value));
      else if (typeof value === 'object' && value !== null) Object.values(value).forEach(visit);
    };
    visit(result);
    return Object.fromEntries(
      [...found].filter((entry): entry is [string, string] => entry[1] !== undefined),
    );
  }
}
