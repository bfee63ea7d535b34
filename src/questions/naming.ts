// Gives the chain's names to whatever a question reads and answers, so that no question has to ask for them.
import type { Notice } from '../messages/notice.js';
import { accountOf, isAccount, notAnAddress, NotAnAddress } from '../model/accounts.js';
import { validatorsOf } from '../model/identities.js';
import type { AccountId, Identity, Snapshot } from '../model/snapshot.js';
import type { Named } from '../report/formats/labels.js';
import type { Disk, OpenSource, People, WithSource } from './host.js';

/** How many accounts are looked up for an answer, beyond the validators. */
const MAX_SUBJECTS = 1_000;

/** Fields that list a crowd, which the answer is not about. */
const CROWDS = new Set(['backers', 'nominators', 'activated', 'deactivated', 'rounds', 'incentive']);

/** A saved snapshot's note, which may hold no URL. */
const SAVED_WITHOUT_NAMES = 'The People chain could not be read when this snapshot was taken.';

type Origin = Pick<Snapshot, 'chain' | 'ss58Prefix'> & Partial<Named>;

export class Naming {
  /** Why the People chain could not be read, if it could not. */
  private cause: string | null = null;
  private origin: Origin | undefined;
  private identities: Map<AccountId, Identity> | undefined;
  private readonly lookedUp = new Set<AccountId>();

  constructor(private readonly people: People | null) {}

  /** All that has been learnt, for `Labels`. */
  get named(): Named {
    const { spellings = {}, ss58Prefix = null } = this.origin ?? {};
    return { spellings, ss58Prefix, identities: this.identities && [...this.identities.values()] };
  }

  get caveats(): Notice[] {
    if (this.cause === null) return [];
    const effect = this.identities ? 'some names may be missing or out of date' : 'its names are missing';
    const message = `The People chain could not be read, so ${effect}. ${this.cause}`;
    return [{ code: 'names-unavailable', message }];
  }

  around(withSource: WithSource): WithSource {
    return (options, use) => withSource(options, (open) => use(this.sourceWithNames(open)));
  }

  aroundDisk(disk: Disk): Disk {
    return {
      ...disk,
      open: (source) => this.around(disk.open(source)),
      loadFile: (source) => this.noted(disk.loadFile(source)),
    };
  }

  /** With today's names if there is a People chain to ask, and otherwise those that it has. */
  readonly withNames = async (snapshot: Snapshot): Promise<Snapshot> => {
    const identities = await this.lookUp(validatorsOf(snapshot).filter(isAccount), snapshot);
    if (!identities) return this.noted(snapshot);
    identities.sort((a, b) => (a.id < b.id ? -1 : 1));
    const notes = snapshot.notes.filter((note) => note !== SAVED_WITHOUT_NAMES);
    return this.noted({ ...snapshot, notes, identities });
  };

  /** One that is saved must carry its own word on why its names are missing. */
  readonly toSave = (snapshot: Snapshot): Snapshot =>
    this.cause === null || snapshot.notes.includes(SAVED_WITHOUT_NAMES)
      ? snapshot
      : { ...snapshot, notes: [...snapshot.notes, SAVED_WITHOUT_NAMES] };

  /** Looks up the other accounts that a result is about. */
  async learnOf(result: object): Promise<void> {
    if (!this.people || !this.origin || this.cause !== null) return;
    const subjects = subjectsOf(result, this.lookedUp);
    if (subjects.length > 0)
      this.noted({ ...this.origin, identities: await this.lookUp(subjects, this.origin) });
  }

  private sourceWithNames(open: OpenSource): OpenSource {
    const { readRewards } = open;
    const named: OpenSource = {
      ...open,
      read: (era, needs) => open.read(era, needs).then(this.withNames),
      readForAudit: (era) => open.readForAudit(era).then(this.withNames),
    };
    if (!readRewards) return named;
    named.readRewards = async (request) => {
      try {
        return this.noted(await readRewards(request));
      } catch (error) {
        if (!(error instanceof NotAnAddress) || !this.people) throw error;
        // Payments are read without the candidates, whose names alone can say who was meant.
        throw notAnAddress(error.typed, await named.read(undefined, { withToday: false }));
      }
    };
    return named;
  }

  private async lookUp(accounts: AccountId[], { chain }: Origin): Promise<Identity[] | undefined> {
    if (!this.people) return undefined;
    const { identities, cause = null } = await this.people.lookUp(accounts, chain?.genesisHash);
    this.cause = cause;
    if (!identities) return undefined;
    for (const id of accounts) {
      this.lookedUp.add(id);
      this.identities?.delete(id);
    }
    return identities;
  }

  private noted<Read extends Origin>(read: Read): Read {
    const { chain, ss58Prefix, spellings, identities } = read;
    this.origin = { chain, ss58Prefix, spellings };
    if (identities) this.identities ??= new Map();
    for (const identity of identities ?? []) this.identities?.set(identity.id, identity);
    return read;
  }
}

/** The accounts that a result mentions, those nearest to its top first. */
function subjectsOf(result: object, known: ReadonlySet<AccountId>): AccountId[] {
  const subjects = new Set<AccountId>();
  const seen = new Set<unknown>([result]);
  for (const value of seen) {
    if (subjects.size === MAX_SUBJECTS) break;
    const id = typeof value === 'string' ? accountOf(value) : null;
    if (id !== null && !known.has(id)) subjects.add(id);
    if (typeof value !== 'object' || value === null) continue;
    for (const [field, part] of Object.entries(value))
      if (!CROWDS.has(field) && !/hash$/i.test(field) && typeof part !== 'bigint') seen.add(part);
  }
  return [...subjects];
}
