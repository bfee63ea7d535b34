// One call for each new head, to tell whether the full status needs to be read again.
import type { ChainReader } from './reader.js';
import { plainKey } from './runtime.js';

const KEYS = [
  plainKey('MultiBlockElection', 'CurrentPhase'),
  plainKey('MultiBlockElection', 'Round'),
  plainKey('ElectionProviderMultiPhase', 'CurrentPhase'),
  plainKey('ElectionProviderMultiPhase', 'Round'),
  plainKey('Staking', 'CurrentEra'),
  plainKey('Staking', 'ActiveEra'),
];

/** A block that is short of weight delays a countdown. One that falls this far behind may have started again. */
const COUNTDOWN_SLACK = 16;

export interface ElectionProgress {
  block: number;
  /** The eras, the rounds and the phases, as stored. */
  step: string;
  /** The blocks or pages left in a hub's phase. */
  countdown: number | null;
}

export async function readElectionProgress(reader: ChainReader): Promise<ElectionProgress> {
  const [phase, ...others] = await reader.valuesAtHead(KEYS);
  const bytes = Buffer.from(phase?.slice(2) ?? '', 'hex');
  return {
    block: reader.headNumber,
    step: [bytes[0], ...others].join(),
    countdown: bytes.length === 5 ? bytes.readUInt32LE(1) : null,
  };
}

/** Whether anything has happened but a countdown running at the pace of the blocks. */
export function hasElectionChanged(before: ElectionProgress, now: ElectionProgress): boolean {
  if (before.step !== now.step) return true;
  if (before.countdown === null || now.countdown === null) return false;
  const counted = before.countdown - now.countdown;
  return counted < 0 || counted < now.block - before.block - COUNTDOWN_SLACK;
}
