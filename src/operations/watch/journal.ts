import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readFile } from '../../files/disk/read.js';
import { writeAtomically } from '../../files/disk/write.js';
import { parseJson, toJson } from '../../files/json.js';
import { FILE_LIMITS } from '../../files/limits.js';
import { checkVersion, isRecord, validate } from '../../files/schema.js';
import { InputError } from '../../messages/errors.js';

const VERSION = 1;

const entrySchema = z.object({
  version: z.literal(VERSION),
  chain: z.string(),
  /** The earliest era that has not been audited. */
  era: z.int().min(0),
  /** The round whose input is saved for that era. */
  savedRound: z.int().nullable(),
  isPredicted: z.boolean(),
  isStalled: z.boolean(),
});

type Entry = z.infer<typeof entrySchema>;

const NOTHING_YET = { savedRound: null, isPredicted: false, isStalled: false };

/** How far a watch has got, kept in its folder so that a restart neither loses nor repeats an event. */
export class Journal {
  private constructor(
    private readonly path: string,
    public entry: Entry,
  ) {}

  static async open(folder: string, chain: string, nextEra: number): Promise<Journal> {
    const path = join(folder, 'watch.json');
    if (!existsSync(path)) {
      const journal = new Journal(path, { version: VERSION, chain, era: nextEra, ...NOTHING_YET });
      await journal.record({});
      return journal;
    }
    const entry = readFile(
      path,
      FILE_LIMITS.tableBytes,
      () => undefined,
      (text) => {
        const json = parseJson(text);
        if (isRecord(json)) checkVersion(json.version, VERSION, 'journal');
        return validate(entrySchema, json);
      },
    );
    if (entry.chain !== chain)
      throw new InputError(`${folder} holds the eras of another chain. Give each chain its own folder.`);
    return new Journal(path, entry);
  }

  async record(change: Partial<Entry>): Promise<void> {
    const entry = { ...this.entry, ...change };
    await writeAtomically(this.path, `${toJson(entry, 2)}\n`);
    this.entry = entry;
  }

  finishEra(): Promise<void> {
    return this.record({ era: this.entry.era + 1, ...NOTHING_YET });
  }
}
