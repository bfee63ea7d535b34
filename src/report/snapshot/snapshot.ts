import { provenanceOf, queueMissing, type Provenance } from '../../analysis/run/provenance.js';
import { counted } from '../../messages/words.js';
import type { Snapshot } from '../../model/snapshot.js';
import { reportOn } from '../parts/compose.js';
import type { Report } from '../report.js';

export interface SnapshotSummary extends Provenance {
  file: string;
  candidates: number | null;
  voters: number | null;
  hasOutcome: boolean;
}

export function snapshotSummary(snapshot: Snapshot, file: string): SnapshotSummary {
  const { input, staking, outcome, chain } = snapshot;
  return {
    file,
    ...provenanceOf(snapshot, chain && input && !staking ? [queueMissing()] : []),
    candidates: input?.candidates.length ?? null,
    voters: input?.voters.length ?? null,
    hasOutcome: outcome !== null,
  };
}

export function snapshotReport(summary: SnapshotSummary): Report {
  const { file, candidates, voters, hasOutcome } = summary;
  return reportOn(summary, {
    title: 'Snapshot',
    headline: `Saved the snapshot to ${file === '-' ? 'standard output' : file}`,
    facts: [
      candidates === null || voters === null
        ? { label: 'Input', value: 'not available', tone: 'doubt' }
        : { label: 'Input', value: `${counted(candidates, 'candidate')} and ${counted(voters, 'voter')}` },
      { label: 'Outcome', value: hasOutcome ? 'saved too' : 'none yet' },
    ],
  });
}
