import { ElectionError } from '../election/errors.js';
import { checkCount, ELECTION_LIMITS } from '../election/limits.js';
import { InputError } from '../messages/errors.js';
import type { AccountId, ElectionInput, Limits, Snapshot } from './snapshot.js';

export const NO_LIMITS: Limits = {
  pages: 1,
  votersPerPage: null,
  maxCandidates: null,
  maxNominations: null,
  unsignedPages: null,
  maxBackersPerPage: null,
  maxBackers: null,
  exposurePageSize: null,
  minNominatorBond: null,
  minValidatorBond: null,
  voteFactor: 1n,
};

/** A snapshot with no chain behind it. */
export function offlineSnapshot(
  input: Omit<ElectionInput, 'pageSizes'> & { pageSizes?: number[] },
  known: Partial<Snapshot> = {},
): Snapshot {
  const snapshot: Snapshot = {
    chain: null,
    token: null,
    ss58Prefix: null,
    era: null,
    status: 'offline',
    block: null,
    activeEra: null,
    round: null,
    phase: null,
    limits: NO_LIMITS,
    input: { ...input, pageSizes: input.pageSizes ?? [input.voters.length] },
    staking: null,
    validators: [],
    poolsPalletId: null,
    minimumScore: null,
    queuedScore: null,
    previous: null,
    outcome: null,
    notes: [],
    spellings: {},
    ...known,
  };
  checkInput(snapshot);
  return snapshot;
}

/** What the shape of a file cannot show: limits, repeats, and pages that do not add up. */
export function checkInput({ input, spellings }: Snapshot): void {
  if (!input) return;
  try {
    checkCount('seats', input.seats ?? 0, ELECTION_LIMITS.seats);
    checkCount('candidates', input.candidates.length, ELECTION_LIMITS.candidates);
    checkCount('voters', input.voters.length, ELECTION_LIMITS.voters);
  } catch (error) {
    throw error instanceof ElectionError ? new InputError(error.message) : error;
  }
  const checkOnce = (role: string, ids: readonly AccountId[]): void => {
    const places = new Map<AccountId, number>();
    ids.forEach((id, at) => {
      const first = places.get(id);
      if (first !== undefined) {
        const name = Object.hasOwn(spellings, id) ? spellings[id] : id;
        throw new InputError(
          `The ${role} ${name} is listed twice, as ${role} number ${first + 1} and ${at + 1}.`,
        );
      }
      places.set(id, at);
    });
  };
  checkOnce('candidate', input.candidates);
  checkOnce(
    'voter',
    input.voters.map(({ id }) => id),
  );
  if (input.pageSizes.reduce((a, b) => a + b, 0) !== input.voters.length) {
    throw new InputError(`The page sizes do not add up to the ${input.voters.length} voters.`);
  }
}
