import { peopleFor } from '../host/people/directory.js';
import type { Snapshot } from '../model/snapshot.js';
import type { SourceOptions } from '../questions/host.js';
import { Naming } from '../questions/naming.js';
import type { Source } from '../questions/source.js';
import { Labels, type Named } from '../report/formats/labels.js';

/** The chain's names for a watch's snapshots and events. A failure is told once, until the chain is back. */
export class WatchNames {
  private readonly naming: Naming;
  private isFailing = false;

  constructor(
    source: Source,
    private readonly options: SourceOptions,
  ) {
    this.naming = new Naming(peopleFor(source, options));
  }

  get named(): Named {
    return this.naming.named;
  }

  readonly withNames = async (snapshot: Snapshot): Promise<Snapshot> => {
    const named = await this.naming.withNames(snapshot);
    this.tellOfFailure();
    return named;
  };

  async addedTo<Event extends object>(event: Event): Promise<Event> {
    await this.naming.learnOf(event);
    this.tellOfFailure();
    return new Labels(undefined, this.named).addedTo(event);
  }

  /** Looks up the accounts that a result about this snapshot mentions. */
  async learnOf(snapshot: Snapshot, result: object): Promise<void> {
    await this.naming.withNames(snapshot);
    await this.naming.learnOf(result);
    this.tellOfFailure();
  }

  private tellOfFailure(): void {
    const { caveats } = this.naming;
    if (!this.isFailing) for (const { message } of caveats) this.options.onNotice?.(message);
    this.isFailing = caveats.length > 0;
  }
}
