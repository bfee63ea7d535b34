import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { auditOf, type AuditRunOptions } from '../../analysis/audit/audit.js';
import { withSavedInput } from '../../analysis/audit/saved-input.js';
import { predictFrom } from '../../analysis/predict.js';
import type { WatchEvent } from '../../analysis/watch-event.js';
import type { ChainReader, ChainStatus } from '../../chain/reader.js';
import type { Phase } from '../../chain/staking/items.js';
import { readSourceFile, writeSnapshot } from '../../files/disk/documents.js';
import { writeAtomically } from '../../files/disk/write.js';
import { toJson } from '../../files/json.js';
import { InputError } from '../../messages/errors.js';
import type { Snapshot } from '../../model/snapshot.js';
import type { Journal } from './journal.js';

/** In the order in which they run. The input is frozen through all of them. */
const OPEN_PHASES = ['Signed', 'SignedValidation', 'Unsigned', 'Done', 'Export', 'Emergency'];

/** With no solution accepted, a hub starts its signed phase again, and a classic chain declares an emergency. */
function hasStalled(before: Phase | null, now: Phase): boolean {
  if (now.name === 'Emergency') return true;
  if (!before) return false;
  const step = OPEN_PHASES.indexOf(now.name) - OPEN_PHASES.indexOf(before.name);
  return step < 0 || (step === 0 && (now.countdown ?? 0) > (before.countdown ?? 0));
}

/** Does what a new head calls for. Each step is written to disk before it is reported. */
export class Watcher {
  private lastSeen: ChainStatus | null = null;
  /** A round with no snapshot to read, as after a forced phase, is not read again at every block. */
  private emptyRound: number | null = null;

  constructor(
    private readonly reader: ChainReader,
    private readonly journal: Journal,
    private readonly folder: string,
    private readonly options: AuditRunOptions,
  ) {}

  async *catchUp(status: ChainStatus): AsyncGenerator<WatchEvent> {
    const { journal } = this;
    while (journal.entry.era <= status.latestDecidedEra) yield await this.audit(journal.entry.era);
    const { era } = journal.entry;
    const { phase, round, block } = status;
    if (era !== status.latestDecidedEra + 1 || !phase || !OPEN_PHASES.includes(phase.name)) return;

    if (journal.entry.savedRound !== round && this.emptyRound !== round) yield* this.save(era, round);
    if (journal.entry.savedRound !== null && !journal.entry.isPredicted) yield await this.predict(era);

    const before = this.lastSeen?.round === round ? this.lastSeen.phase : null;
    if (!journal.entry.isStalled && hasStalled(before, phase)) {
      await journal.record({ isStalled: true });
      yield { event: 'stalled', era, block, phase: phase.name };
    }
    this.lastSeen = status;
  }

  private async *save(era: number, round: number | null): AsyncGenerator<WatchEvent> {
    const snapshot = await this.reader.read(undefined, { withToday: false });
    // The read may have had to start again on a later head.
    if (snapshot.era !== era || snapshot.round !== round) return;
    if (snapshot.status !== 'frozen' || !snapshot.block) {
      this.emptyRound = round;
      return;
    }
    await writeSnapshot(this.fileOf(era), snapshot);
    await this.journal.record({ savedRound: round, isPredicted: false });
    yield { event: 'saved', era, block: snapshot.block, file: this.fileOf(era) };
  }

  private async predict(era: number): Promise<WatchEvent> {
    const { token, voteFactor, recipe, score, minimumScore, rejection, previousEra, entered, left } =
      predictFrom(readSourceFile(this.fileOf(era)), this.options);
    await this.journal.record({ isPredicted: true });
    return {
      event: 'predicted',
      era,
      token,
      voteFactor,
      recipe,
      score,
      minimumScore,
      rejection,
      previousEra,
      entered,
      left,
    };
  }

  private async audit(era: number): Promise<WatchEvent> {
    let decided: Snapshot;
    try {
      decided = await this.reader.readForAudit(era);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      await this.journal.finishEra();
      return { event: 'missed', era, message: error.message };
    }
    const file = this.fileOf(era);
    const saved = existsSync(file) ? readSourceFile(file) : null;
    const snapshot =
      saved?.input && (decided.round ?? saved.round) === saved.round
        ? withSavedInput(decided, saved)
        : decided;
    const audit = auditOf(snapshot, this.options);
    const report = join(this.folder, `era-${era}.audit.json`);
    await writeSnapshot(file, snapshot);
    await writeAtomically(report, `${toJson(audit, 2)}\n`);
    await this.journal.finishEra();
    const { verdict, recipe, score, onlyOnChain, onlyOurs, isBetterThanOurs } = audit;
    return {
      event: 'audited',
      era,
      verdict,
      origin: audit.origin,
      recipe,
      score,
      onlyOnChain,
      onlyOurs,
      isBetterThanOurs,
      file,
      report,
    };
  }

  private fileOf(era: number): string {
    return join(this.folder, `era-${era}.json.gz`);
  }
}
