import type { WatchEvent } from '../analysis/watch/event.js';
import type { ChainReader, ChainStatus } from '../chain/reader.js';
import type { Phase } from '../chain/staking/items.js';
import { readSourceFile, writeSnapshot } from '../files/disk/documents.js';
import { Auditor } from './auditor.js';
import type { JobRunner } from './job-runner.js';
import type { Journal } from './journal.js';

/** In the order in which they run. The input is frozen through all of them. */
const OPEN_PHASES = ['Signed', 'SignedValidation', 'Unsigned', 'Done', 'Export', 'Emergency'];

/** With no solution accepted, a hub starts its signed phase again, or governance has its snapshot taken again. */
function hasStalled(before: Phase | null, now: Phase): boolean {
  if (!before || !OPEN_PHASES.includes(before.name) || now.name === 'Off') return false;
  const step = OPEN_PHASES.indexOf(now.name) - OPEN_PHASES.indexOf(before.name);
  return step < 0 || (step === 0 && (now.countdown ?? 0) > (before.countdown ?? 0));
}

/** Does what a new head calls for. Each step is written to disk before it is reported. */
export class Watcher {
  readonly auditor: Auditor;
  private lastSeen: ChainStatus | null = null;
  /** An election with no snapshot to read, as after a forced phase, is not read again at every step. */
  private nothingToSave: string | null = null;

  constructor(
    private readonly reader: ChainReader,
    private readonly journal: Journal,
    private readonly jobs: JobRunner,
  ) {
    this.auditor = new Auditor(reader, journal, jobs);
  }

  async *catchUp(status: ChainStatus): AsyncGenerator<WatchEvent> {
    const { journal } = this;
    yield* this.auditor.upTo(status.latestDecidedEra);
    const { era } = journal.state;
    const { phase, round, block, isStuck } = status;
    if (era !== status.latestDecidedEra + 1 || !phase) return;

    if (OPEN_PHASES.includes(phase.name)) yield* this.keepInput(era, status);
    else if (phase.name === 'Snapshot' && journal.state.savedRound !== null)
      await journal.record({ savedRound: null });

    const before = this.lastSeen?.round === round ? this.lastSeen.phase : null;
    if (isStuck ? !journal.state.isStuck : !journal.state.isStalled && hasStalled(before, phase)) {
      await journal.record({ isStalled: true, isStuck });
      yield { event: 'stalled', era, block, phase: phase.name, isStuck };
    }
    this.lastSeen = status;
  }

  /** Whether the input that the chain has frozen for the coming era is in that era's file. */
  hasSaved({ latestDecidedEra, round, inputHash }: ChainStatus): boolean {
    const { era, savedRound, savedHash } = this.journal.state;
    const isOfRound = era === latestDecidedEra + 1 && savedRound !== null && savedRound === round;
    return isOfRound && (savedHash ?? inputHash) === inputHash;
  }

  private async *keepInput(era: number, status: ChainStatus): AsyncGenerator<WatchEvent> {
    const { journal } = this;
    const { file } = journal.filesOf(era);
    const { round, inputHash } = status;
    if (!this.hasSaved(status)) {
      if (this.nothingToSave === `${round} ${inputHash}`) return;
      const snapshot = await this.reader.read(undefined, { withToday: false });
      // The read may have had to start again on a later head.
      if (snapshot.era !== era || snapshot.round !== round) return;
      if (snapshot.status !== 'frozen' || !snapshot.block) {
        this.nothingToSave = `${round} ${inputHash}`;
        return;
      }
      await writeSnapshot(file, snapshot);
      await journal.record({ savedRound: round, savedHash: inputHash, isPredicted: false });
      yield { event: 'saved', era, block: snapshot.block, file };
    }
    if (journal.state.isPredicted) return;
    const predicted = await this.jobs.run('predict', { snapshot: readSourceFile(file), era });
    await journal.record({ isPredicted: true });
    yield predicted;
  }
}
