import { spellResult, spellWinners } from '../analysis/run/spelling.js';
import { electIndexed } from '../election/elect.js';
import { indexElection } from '../election/numeric/indexed.js';
import { resolveMethod } from '../election/options.js';
import { checkPjr as checkPjrByAccount, type PjrCheck } from '../election/pjr.js';
import type { Election, ElectionResult, ElectOptions, Winner } from '../election/types.js';
import type { Notice } from '../messages/notice.js';
import { accountOf } from '../model/accounts.js';
import { unknownOptions } from '../questions/options/read.js';
import { ELECT_OPTIONS } from '../questions/options/recipe.js';

/** Turns each address into its account, and back into the way that it was first written. */
class Spellings {
  private readonly accounts = new Map<string, string>();
  private readonly written = new Map<string, string>();

  readonly toAccount = (id: string): string => {
    let account = this.accounts.get(id);
    if (account === undefined) {
      account = (typeof id === 'string' && accountOf(id)) || id;
      this.accounts.set(id, account);
      if (!this.written.has(account)) this.written.set(account, id);
    }
    return account;
  };

  readonly spell = (account: string): string => this.written.get(account) ?? account;

  byAccount({ seats, candidates, voters }: Election): Election {
    const { toAccount } = this;
    return {
      seats,
      candidates: candidates.map((entry) =>
        typeof entry === 'string' ? toAccount(entry) : { ...entry, id: toAccount(entry.id) },
      ),
      voters: voters.map(({ id, stake, targets }) => ({
        id: toAccount(id),
        stake,
        targets: Array.isArray(targets) ? targets.map(toAccount) : targets,
      })),
    };
  }
}

/** The engine knows lower-case hex and names. This is a quick test that errs on the side of `false`. */
const isEngineSpelling = (id: string): boolean =>
  typeof id !== 'string' || id.length < 35 || (id.length === 66 && id.toLowerCase() === id);

/**
 * Runs a plain election. An id that is a valid address is that account, in any SS58 prefix or in hex,
 * and comes back as it was first written. Any other id is a name. `warnings` names any option that it lacks.
 */
export function elect(
  election: Election,
  options: ElectOptions = {},
): ElectionResult & { warnings?: Notice[] } {
  const result = electByAccount(election, options);
  const warnings = unknownOptions(options, Object.keys(ELECT_OPTIONS));
  return warnings.length > 0 ? { ...result, warnings } : result;
}

function electByAccount(election: Election, options: ElectOptions): ElectionResult {
  const method = resolveMethod(options);
  const { candidates, voters } = election;
  // Translating every id would take as long as the election, so it is done only where it could matter.
  if (
    candidates.every((entry) => isEngineSpelling(typeof entry === 'string' ? entry : entry.id)) &&
    voters.every(({ id }) => isEngineSpelling(id))
  ) {
    const dead: string[] = [];
    const indexed = indexElection(election, dead);
    if (dead.every(isEngineSpelling)) return electIndexed(indexed, method, options.trace);
  }
  const spellings = new Spellings();
  return spellResult(
    electIndexed(indexElection(spellings.byAccount(election)), method, options.trace),
    spellings.spell,
    1n,
  );
}

/** The chain's test for proportional justified representation, with addresses read as `elect` reads them. */
export function checkPjr(election: Election, winners: readonly Winner[]): PjrCheck {
  const spellings = new Spellings();
  const check = checkPjrByAccount(
    spellings.byAccount(election),
    spellWinners(winners, spellings.toAccount, 1n),
  );
  return { ...check, suspect: check.suspect && { ...check.suspect, id: spellings.spell(check.suspect.id) } };
}
