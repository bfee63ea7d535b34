import { dirname, join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../messages/errors.js';
import { StateFile } from './state-file.js';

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
export class Journal extends StateFile<WatchState> {
  static async open(folder: string, chain: string, era: number): Promise<Journal> {
    const initial: WatchState = { version: VERSION, chain, era, doubts: [], ...NOTHING_YET };
    const journal = new Journal(join(folder, 'watch.json'), stateSchema, initial);
    if (journal.state === initial) await journal.record({});
    if (journal.state.chain !== chain)
      throw new InputError(`${folder} holds the eras of another chain. Give each chain its own folder.`);
    return journal;
  }

  record(change: Partial<WatchState>): Promise<void> {
    return this.update(() => change);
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
