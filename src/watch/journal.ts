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

const entrySchema = z.object({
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

type Entry = z.infer<typeof entrySchema>;

export type Doubt = Entry['doubts'][number];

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
    public entry: Entry,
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
    const entry = readJournal(path, VERSION, entrySchema);
    if (entry.chain !== chain)
      throw new InputError(`${folder} holds the eras of another chain. Give each chain its own folder.`);
    return new Journal(path, entry);
  }

  async record(change: Partial<Entry>): Promise<void> {
    const entry = { ...this.entry, ...change };
    await writeAtomically(this.path, `${toJson(entry, 2)}\n`);
    this.entry = entry;
  }

  finishEra(doubts: Doubt[]): Promise<void> {
    return this.record({ era: this.entry.era + 1, doubts, ...NOTHING_YET });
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

export function readJournal<Entry>(path: string, version: number, schema: z.ZodType<Entry>): Entry {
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
