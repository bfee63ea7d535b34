import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { VOTES, type Prospects } from '../analysis/watch/prospects.js';
import { writeAtomically } from '../files/disk/write.js';
import { toJson } from '../files/json.js';
import { readJournal } from './journal.js';

const VERSION = 1;

/** Past this, the oldest undelivered alerts are dropped. */
export const MAX_LETTERS = 2_000;

const entrySchema = z.object({
  version: z.literal(VERSION),
  /** That of the last projection. */
  block: z.int().min(0),
  said: z
    .object({
      era: z.int().min(0),
      isRejected: z.boolean(),
      accounts: z.record(
        z.string(),
        z.object({ hasSeat: z.boolean().nullable(), wins: z.boolean(), vote: z.enum(VOTES).nullable() }),
      ),
    })
    .nullable(),
  outbox: z.array(z.object({ time: z.string(), message: z.string() })),
});

type Entry = z.infer<typeof entrySchema>;

export type Letter = Entry['outbox'][number];

/** What has been said and what is yet to be posted, in one file, so that no stop can fall between the two. */
export class AlertJournal {
  private readonly path: string;
  private entry: Entry;
  private writing: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    this.path = join(folder, 'alerts.json');
    this.entry = existsSync(this.path)
      ? readJournal(this.path, VERSION, entrySchema)
      : { version: VERSION, block: 0, said: null, outbox: [] };
  }

  get block(): number {
    return this.entry.block;
  }

  get said(): Prospects | null {
    return this.entry.said;
  }

  get outbox(): readonly Letter[] {
    return this.entry.outbox;
  }

  record(said: Prospects, block: number, letters: readonly Letter[]): Promise<void> {
    return this.change(({ outbox }) => ({
      said,
      block,
      outbox: [...outbox, ...letters].slice(-MAX_LETTERS),
    }));
  }

  strikeOff(letter: Letter): Promise<void> {
    return this.change(({ outbox }) => ({ outbox: outbox.filter((each) => each !== letter) }));
  }

  /** One at a time, since projections and posts go on side by side. */
  private change(changed: (entry: Entry) => Partial<Entry>): Promise<void> {
    const written = this.writing.then(async () => {
      const entry = { ...this.entry, ...changed(this.entry) };
      await writeAtomically(this.path, `${toJson(entry, 2)}\n`);
      this.entry = entry;
    });
    this.writing = written.catch(() => undefined);
    return written;
  }
}
