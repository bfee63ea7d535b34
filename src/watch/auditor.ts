import { existsSync } from 'node:fs';
import type { WatchEvent } from '../analysis/watch/event.js';
import type { ChainReader } from '../chain/reader.js';
import { readSourceFile, writeSnapshot } from '../files/disk/documents.js';
import { writeAtomically } from '../files/disk/write.js';
import { toJson } from '../files/json.js';
import { InputError, NodeError } from '../messages/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import type { JobRunner } from './job-runner.js';
import type { Journal, UnsettledAudit } from './journal.js';

/** After these waits, and at each start, a verdict that a better node might change is tried again. */
const RETRY_AFTER_SECONDS = [30, 600, 7_200];

/** A chain keeps exposures for this many eras, so older audits cannot be retried. */
const MAX_UNSETTLED = 84;

type Audited = Extract<WatchEvent, { event: 'audited' | 'missed' }>;

const verdictOf = (event: Audited): string => (event.event === 'missed' ? 'missed' : event.verdict);

const isUnsettled = (event: Audited): boolean => !['reproduced', 'feasible'].includes(verdictOf(event));

/** Audits each era that is decided, and retries those for which the node had too little data. */
export class Auditor {
  private readonly retries = new Map<number, { tries: number; at: number }>();

  constructor(
    private readonly reader: ChainReader,
    private readonly journal: Journal,
    private readonly jobs: JobRunner,
  ) {
    for (const { era } of journal.state.doubts) this.retries.set(era, { tries: -1, at: 0 });
  }

  async *upTo(latestDecidedEra: number): AsyncGenerator<WatchEvent> {
    while (this.journal.state.era <= latestDecidedEra) {
      const { era, doubts } = this.journal.state;
      const event = await this.audit(era);
      const doubt = isUnsettled(event) ? [{ era, verdict: verdictOf(event) }] : [];
      await this.journal.finishEra([...doubts, ...doubt].slice(-MAX_UNSETTLED));
      if (isUnsettled(event)) this.schedule(era, 0);
      yield event;
    }
  }

  /** Reports only a verdict that has changed. */
  async *retryUnsettled(): AsyncGenerator<WatchEvent> {
    for (const doubt of this.journal.state.doubts) {
      const retry = this.retries.get(doubt.era);
      if (!retry || retry.at > performance.now()) continue;
      const event = await this.audit(doubt.era, doubt).catch((error: unknown) => {
        if (error instanceof NodeError) return null;
        throw error;
      });
      this.schedule(doubt.era, retry.tries + 1);
      if (!event || !improves(verdictOf(event), doubt)) continue;
      const others = this.journal.state.doubts.filter(({ era }) => era !== doubt.era);
      await this.journal.record({
        doubts: isUnsettled(event) ? [...others, { ...doubt, verdict: verdictOf(event) }] : others,
      });
      yield event;
    }
  }

  private schedule(era: number, tries: number): void {
    if (tries < RETRY_AFTER_SECONDS.length)
      this.retries.set(era, { tries, at: performance.now() + 1000 * RETRY_AFTER_SECONDS[tries] });
    else this.retries.delete(era);
  }

  private async audit(era: number, doubt?: UnsettledAudit): Promise<Audited> {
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

/** A retry on a node with less data must not replace a better verdict. */
function improves(verdict: string, doubt: UnsettledAudit): boolean {
  const isLess = verdict === 'missed' || (verdict === 'unverified' && doubt.verdict !== 'missed');
  return verdict !== doubt.verdict && !isLess;
}
