// A watch's computations. Their arguments and results pass between threads.
import { auditOf, type AuditRunOptions } from '../../analysis/audit/audit.js';
import { withSavedInput } from '../../analysis/audit/saved-input.js';
import type { Audit } from '../../analysis/audit/types.js';
import { predictFrom } from '../../analysis/predict.js';
import type { WatchEvent } from '../../analysis/watch-event.js';
import type { Snapshot } from '../../model/snapshot.js';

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
