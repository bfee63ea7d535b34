import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Alert } from '../analysis/watch/alert.js';
import type { Prospects } from '../analysis/watch/prospects.js';
import type { ChainReader } from '../chain/reader.js';
import { readSourceFile, writeSnapshot } from '../files/disk/documents.js';
import { messageOf } from '../messages/errors.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';
import type { JobRunner } from './job-runner.js';
import { filesOfEra } from './journal.js';

const lacksCause = ({ kind, status, cause }: Alert): boolean =>
  kind.startsWith('seat-') && status !== 'decided' && cause === null;

/** Reads and runs the coming election. Its reader and thread are its own, so that the watch never waits for it. */
export class Projector {
  private readonly lastFile: string;

  constructor(
    private readonly reader: ChainReader,
    private readonly jobs: JobRunner,
    private readonly folder: string,
    private readonly onNotice: (message: string) => void,
  ) {
    this.lastFile = join(folder, 'projection.json.gz');
  }

  /** A frozen input that the watch has saved is not read from the node again. */
  async read(savedEra: number | null): Promise<Snapshot> {
    await this.reader.followHead();
    const saved = savedEra === null ? null : readSourceFile(filesOfEra(this.folder, savedEra).file);
    return saved?.status === 'frozen' ? saved : this.reader.read(undefined, { withToday: false });
  }

  async alertsOf(
    snapshot: Snapshot,
    era: number,
    ids: readonly AccountId[],
    said: Prospects | null,
  ): Promise<{ alerts: Alert[]; said: Prospects }> {
    const secondsToFreeze = snapshot.schedule?.secondsToFreeze ?? null;
    const projection = await this.jobs.run('project', { snapshot, era, ids, said, secondsToFreeze });
    let { alerts } = projection;
    // The nearest first: the fewer the changes in between, the plainer the cause.
    for (const readOlder of [() => savedIn(this.lastFile), () => this.readEra(era - 1)]) {
      if (!alerts.some(lacksCause)) break;
      const causes = await this.unlessItFails('The cause of a seat', async () => {
        const older = await readOlder();
        const seats = alerts.filter(lacksCause);
        return older?.input ? this.jobs.run('causes', { older, newer: snapshot, seats }) : null;
      });
      alerts = alerts.map((alert) => (lacksCause(alert) ? { ...alert, ...causes?.get(alert.id) } : alert));
    }
    return { alerts, said: projection.said };
  }

  /** For the causes of the next projection, which may come after a restart. */
  keep(snapshot: Snapshot): Promise<void> {
    return writeSnapshot(this.lastFile, snapshot);
  }

  close(): void {
    this.jobs.close();
    this.reader.close();
  }

  private async readEra(era: number): Promise<Snapshot> {
    const saved = savedIn(filesOfEra(this.folder, era).file);
    return saved?.staking ? saved : this.reader.read(era, { withToday: false });
  }

  /** An alert is worth more without such a detail than late. */
  private async unlessItFails<T>(what: string, find: () => Promise<T | null>): Promise<T | null> {
    try {
      return await find();
    } catch (error) {
      this.onNotice(`${what} could not be found: ${messageOf(error)}`);
      return null;
    }
  }
}

const savedIn = (file: string): Snapshot | null => (existsSync(file) ? readSourceFile(file) : null);
