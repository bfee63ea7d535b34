import { provenanceOf, queueMissing, type Provenance } from '../../analysis/run/provenance.js';
import { counted } from '../../messages/words.js';
import type { Snapshot } from '../../model/snapshot.js';
import { whereAndWhen } from '../parts/phrases.js';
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
  const input =
    candidates === null || voters === null
      ? 'no input'
      : `${counted(candidates, 'candidate')} and ${counted(voters, 'voter')}`;
  return {
    title: 'Snapshot',
    provenance: summary,
    lead: `${whereAndWhen(summary)}: ${input}${hasOutcome ? ', with the outcome' : ''}.${file === '-' ? '' : ` Saved to ${file}`}`,
    tone: 'plain',
    lines: [],
    tables: [],
    mainTable: '',
  };
}
