import { withBound, withoutBound } from '../analysis/audit/against-best.js';
import { auditOf, type AuditRunOptions } from '../analysis/audit/audit.js';
import { auditAgainst, withSavedInput } from '../analysis/audit/saved-input.js';
import type { Audit } from '../analysis/audit/types.js';
import { prepareElection, type PreparedElection } from '../analysis/run/prepared-election.js';
import type { Optimum } from '../analysis/solvers/types.js';
import { InputError } from '../messages/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import type { OpenSource } from './host.js';

const ERAS_AT_ONCE = 6;

/** Audits eras of one source, against a saved input if there is one. */
export class Auditor {
  private live: Promise<Snapshot | undefined> | undefined;

  constructor(
    private readonly open: OpenSource,
    private readonly options: AuditRunOptions,
    private readonly saved: Snapshot | null,
    /** Given where each era is to be held against the best solution. */
    private readonly optimize?: (prepared: PreparedElection) => Promise<Optimum>,
  ) {}

  /** By default, the latest that is decided. */
  async era(era?: number): Promise<Audit> {
    return this.audit(await this.open.readForAudit(era));
  }

  /**
   * The latest goes first and alone, so that a range that runs past the chain is refused at once. The
   * rest go a few at a time, since a search for blocks spends its time waiting for the node.
   */
  async range(from: number, to: number): Promise<Audit[]> {
    const audits = [await this.era(to)];
    for await (const audit of this.downFrom(to - 1, from, (era) => this.open.readForAudit(era)))
      audits.unshift(audit);
    return audits;
  }

  /** The latest eras that are decided, or as many of them as are on record. */
  async last(count: number): Promise<Audit[]> {
    const audits = [await this.era()];
    const latest = audits[0].era ?? 0;
    const read = (era: number): Promise<Snapshot | undefined> =>
      unlessUnanswerable(this.open.readForAudit(era));
    for await (const audit of this.downFrom(latest - 1, Math.max(0, latest - count + 1), read))
      audits.unshift(audit);
    if (audits.length < count) {
      const message = `Of the ${count} eras asked for, this source has only ${audits.length}.`;
      audits[0].warnings.push({ code: 'fewer-eras', message });
    }
    return audits;
  }

  private async *downFrom(
    latest: number,
    earliest: number,
    read: (era: number) => Promise<Snapshot | undefined>,
  ): AsyncGenerator<Audit> {
    for (let top = latest; top >= earliest; top -= ERAS_AT_ONCE) {
      this.options.onProgress?.({
        task: 'Auditing eras',
        done: latest - top + 1,
        total: latest - earliest + 2,
      });
      const eras = Array.from({ length: Math.min(ERAS_AT_ONCE, top - earliest + 1) }, (_, at) => top - at);
      for (const decided of await Promise.all(eras.map(read))) {
        if (!decided) return;
        yield await this.audit(decided);
      }
    }
  }

  private async audit(decided: Snapshot): Promise<Audit> {
    const { saved, optimize } = this;
    const audit = await this.judge(decided);
    if (!optimize) return audit;
    if (audit.verdict !== 'reproduced' && audit.verdict !== 'feasible') return withoutBound(audit);
    const prepared = prepareElection(saved ? withSavedInput(decided, saved) : decided, {});
    return withBound(audit, await optimize(prepared));
  }

  private async judge(decided: Snapshot): Promise<Audit> {
    const { open, saved, options } = this;
    if (saved) return auditAgainst(decided, saved, options);
    if (decided.input || open.kind !== 'node') return auditOf(decided, options);
    // With the era's own input gone, today's is the nearest that there is, if the chain still has one.
    this.live ??= unlessUnanswerable(open.read(undefined, { withToday: false }));
    return auditOf(decided, options, await this.live);
  }
}

function unlessUnanswerable(reading: Promise<Snapshot>): Promise<Snapshot | undefined> {
  return reading.catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}
