import { join } from 'node:path';
import { z } from 'zod';
import { VOTES, type Prospects } from '../analysis/watch/prospects.js';
import { StateFile } from './state-file.js';

const VERSION = 1;

/** Past this, the oldest undelivered alerts are dropped. */
export const MAX_OUTBOX_SIZE = 2_000;

const stateSchema = z.object({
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

type AlertState = z.infer<typeof stateSchema>;

export type OutboxMessage = AlertState['outbox'][number];

/** The reported state and the undelivered alerts share one file, so a crash cannot update only one of them. */
export class AlertJournal extends StateFile<AlertState> {
  constructor(folder: string) {
    super(join(folder, 'alerts.json'), stateSchema, { version: VERSION, block: 0, said: null, outbox: [] });
  }

  get block(): number {
    return this.state.block;
  }

  get said(): Prospects | null {
    return this.state.said;
  }

  get outbox(): readonly OutboxMessage[] {
    return this.state.outbox;
  }

  record(said: Prospects, block: number, messages: readonly OutboxMessage[]): Promise<void> {
    return this.update(({ outbox }) => ({
      said,
      block,
      outbox: [...outbox, ...messages].slice(-MAX_OUTBOX_SIZE),
    }));
  }

  markDelivered(message: OutboxMessage): Promise<void> {
    return this.update(({ outbox }) => ({ outbox: outbox.filter((each) => each !== message) }));
  }
}
