import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { readFile } from '../files/disk/read.js';
import { writeAtomically } from '../files/disk/write.js';
import { parseJson, toJson } from '../files/json.js';
import { FILE_LIMITS } from '../files/limits.js';
import { checkVersion, isRecord, validate } from '../files/schema.js';
import { InputError } from '../messages/errors.js';

const VERSION = 1;

const stateSchema = z.object({
  version: z.literal(VERSION),
  chain: z.string(),
  /** The earliest era that has not been audited. */
  era: z.int().min(0),
  /** The round whose input is saved for that era. */
  savedRound: z.int().nullable(),
  /** The chain's own fingerprint of that input, since governance can have it taken again in the same round. */
  savedHash: z.string().nullable().default(null),
  isPredicted: z.boolean(),
  isStalled: z.boolean(),
  isStuck: z.boolean().default(false),
  /** Earlier eras whose verdict a better node might change. */
  doubts: z.array(z.object({ era: z.int().min(0), verdict: z.string() })).default([]),
});

type WatchState = z.infer<typeof stateSchema>;

export type UnsettledAudit = WatchState['doubts'][number];

const NOTHING_YET = {
  savedRound: null,
  savedHash: null,
  isPredicted: false,
  isStalled: false,
  isStuck: false,
};

/** How far a watch has got, kept in its folder so that a restart neither loses nor repeats an event. */
export class Journal {
  private constructor(
    private readonly path: string,
    public state: WatchState,
  ) {}

  static async open(folder: string, chain: string, nextEra: number): Promise<Journal> {
    const path = join(folder, 'watch.json');
    if (!existsSync(path)) {
      const journal = new Journal(path, {
        version: VERSION,
        chain,
        era: nextEra,
        doubts: [],
        ...NOTHING_YET,
      });
      await journal.record({});
      return journal;
    }
    const state = readJournal(path, VERSION, stateSchema);
    if (state.chain !== chain)
      throw new InputError(`${folder} holds the eras of another chain. Give each chain its own folder.`);
    return new Journal(path, state);
  }

  async record(change: Partial<WatchState>): Promise<void> {
    const state = { ...this.state, ...change };
    await writeAtomically(this.path, `${toJson(state, 2)}\n`);
    this.state = state;
  }

  finishEra(doubts: UnsettledAudit[]): Promise<void> {
    return this.record({ era: this.state.era + 1, doubts, ...NOTHING_YET });
  }

  filesOf(era: number): { file: string; report: string } {
    return filesOfEra(dirname(this.path), era);
  }
}

/** An era's snapshot, and its audit. */
export function filesOfEra(folder: string, era: number): { file: string; report: string } {
  const start = join(folder, `era-${era}`);
  return { file: `${start}.json.gz`, report: `${start}.audit.json` };
}

export function readJournal<State>(path: string, version: number, schema: z.ZodType<State>): State {
  return readFile(
    path,
    FILE_LIMITS.tableBytes,
    () => undefined,
    (text) => {
      const json = parseJson(text);
      if (isRecord(json)) checkVersion(json.version, version, 'journal');
      return validate(schema, json);
    },
  );
}
