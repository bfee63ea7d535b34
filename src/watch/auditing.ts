import { existsSync } from 'node:fs';
import type { WatchEvent } from '../analysis/watch/event.js';
import { NodeError } from '../chain/errors.js';
import type { ChainReader } from '../chain/reader.js';
import { readSourceFile, writeSnapshot } from '../files/disk/documents.js';
import { writeAtomically } from '../files/disk/write.js';
import { toJson } from '../files/json.js';
import { InputError } from '../messages/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import type { JobRunner } from './job-runner.js';
import type { Doubt, Journal } from './journal.js';

/** After these waits, and at each start, a verdict that a better node might change is tried again. */
const RETRY_AFTER_SECONDS = [30, 600, 7_200];

/** No more of them are kept than the eras whose exposures a chain keeps. */
const MAX_DOUBTS = 84;

type Audited = Extract<WatchEvent, { event: 'audited' | 'missed' }>;

const verdictOf = (event: Audited): string => (event.event === 'missed' ? 'missed' : event.verdict);

const isDoubtful = (event: Audited): boolean => !['reproduced', 'feasible'].includes(verdictOf(event));

/** Audits each era that is decided, and goes back to those that the node of the moment could not settle. */
export class Auditing {
  private readonly retries = new Map<number, { tries: number; at: number }>();

  constructor(
    private readonly reader: ChainReader,
    private readonly journal: Journal,
    private readonly jobs: JobRunner,
  ) {
    for (const { era } of journal.entry.doubts) this.retries.set(era, { tries: -1, at: 0 });
  }

  async *upTo(latestDecidedEra: number): AsyncGenerator<WatchEvent> {
    while (this.journal.entry.era <= latestDecidedEra) {
      const { era, doubts } = this.journal.entry;
      const event = await this.audit(era);
      const doubt = isDoubtful(event) ? [{ era, verdict: verdictOf(event) }] : [];
      await this.journal.finishEra([...doubts, ...doubt].slice(-MAX_DOUBTS));
      if (isDoubtful(event)) this.schedule(era, 0);
      yield event;
    }
  }

  /** Reports only a verdict that has changed. */
  async *retryDoubts(): AsyncGenerator<WatchEvent> {
    for (const doubt of this.journal.entry.doubts) {
      const retry = this.retries.get(doubt.era);
      if (!retry || retry.at > performance.now()) continue;
      const event = await this.audit(doubt.era, doubt).catch((error: unknown) => {
        if (error instanceof NodeError) return null;
        throw error;
      });
      this.schedule(doubt.era, retry.tries + 1);
      if (!event || !improves(verdictOf(event), doubt)) continue;
      const others = this.journal.entry.doubts.filter(({ era }) => era !== doubt.era);
      await this.journal.record({
        doubts: isDoubtful(event) ? [...others, { ...doubt, verdict: verdictOf(event) }] : others,
      });
      yield event;
    }
  }

  private schedule(era: number, tries: number): void {
    if (tries < RETRY_AFTER_SECONDS.length)
      this.retries.set(era, { tries, at: performance.now() + 1000 * RETRY_AFTER_SECONDS[tries] });
    else this.retries.delete(era);
  }

  private async audit(era: number, doubt?: Doubt): Promise<Audited> {
    let decided: Snapshot;
    try {
      decided = await this.reader.readForAudit(era);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { event: 'missed', era, message: error.message };
    }
    const { file, report } = this.journal.filesOf(era);
    const saved = existsSync(file) ? readSourceFile(file) : null;
    const { audit, snapshot } = await this.jobs.run('audit', { decided, saved: saved?.input ? saved : null });
    if (!doubt || improves(audit.verdict, doubt)) {
      await writeSnapshot(file, snapshot);
      await writeAtomically(report, `${toJson(audit, 2)}\n`);
    }
    const { verdict, origin, recipe, score, onlyOnChain, onlyOurs, isBetterThanOurs } = audit;
    return {
      event: 'audited',
      era,
      verdict,
      origin,
      recipe,
      score,
      onlyOnChain,
      onlyOurs,
      isBetterThanOurs,
      file,
      report,
    };
  }
}

/** A node that has less of the era than before must not undo what was learnt. */
function improves(verdict: string, doubt: Doubt): boolean {
  const isLess = verdict === 'missed' || (verdict === 'unverified' && doubt.verdict !== 'missed');
  return verdict !== doubt.verdict && !isLess;
}
