// A watch's computations. Their arguments and results pass between threads.
import { auditOf, type AuditRunOptions } from '../analysis/audit/audit.js';
import { withSavedInput } from '../analysis/audit/saved-input.js';
import type { Audit } from '../analysis/audit/types.js';
import { Comparison } from '../analysis/diff/causes.js';
import { predictFrom } from '../analysis/predict/predict.js';
import type { Alert } from '../analysis/watch/alert.js';
import type { WatchEvent } from '../analysis/watch/event.js';
import { project } from '../analysis/watch/projection.js';
import { parseId } from '../model/accounts.js';
import type { Snapshot } from '../model/snapshot.js';
import { causesInWords } from '../report/parts/causes.js';

export const JOBS = {
  predict({ snapshot, era }: { snapshot: Snapshot; era: number }, options: AuditRunOptions): WatchEvent {
    const { token, voteFactor, recipe, score, minimumScore, rejection, previousEra, entered, left } =
      predictFrom(snapshot, options);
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
  },

  project,

  /** By account, for those of the seats that moved the alert's way between the two. */
  causes({
    older,
    newer,
    seats,
  }: {
    older: Snapshot;
    newer: Snapshot;
    seats: Alert[];
  }): Map<string | null, Pick<Alert, 'cause' | 'causedBy'>> {
    const comparison = new Comparison(older, newer);
    const ids = seats.flatMap(({ id, kind, hasPassed }) => {
      const moved = (kind === 'seat-gained') === hasPassed ? comparison.left : comparison.entered;
      return id !== null && moved.has(parseId(id)) ? parseId(id) : [];
    });
    return new Map(
      comparison
        .causesOf(ids)
        .map((seat) => [
          seat.id,
          { cause: causesInWords(seat, newer.token), causedBy: seat.moves.map(({ id }) => id) },
        ]),
    );
  },

  /** Also gives the snapshot to keep. */
  audit(
    { decided, saved }: { decided: Snapshot; saved: Snapshot | null },
    options: AuditRunOptions,
  ): { audit: Audit; snapshot: Snapshot } {
    const isOfRound = saved !== null && (decided.round ?? saved.round) === saved.round;
    const snapshot = isOfRound ? withSavedInput(decided, saved) : decided;
    return { audit: auditOf(snapshot, options), snapshot };
  },
};

export type Jobs = typeof JOBS;

export interface JobRequest {
  name: keyof Jobs;
  input: unknown;
  options: AuditRunOptions;
}
