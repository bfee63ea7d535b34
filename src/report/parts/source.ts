// Which chain, era and block an answer is of, and how old that is.
import type { Provenance } from '../../analysis/run/provenance.js';
import { describeDuration } from '../../messages/duration.js';
import { grouped } from '../../messages/words.js';
import type { SourceLine } from '../report.js';

/** In seconds. A schedule is not exact to the minute, and a block that is younger than this is fresh. */
const HOUR = 3_600;

/** "era 7 frozen, block 1,234" */
export function positionOf({ era, status, block }: Pick<Provenance, 'era' | 'status' | 'block'>): string {
  if (era === null) return 'Offline election';
  return `era ${era} ${status}${block ? `, block ${grouped(block.number)}` : ''}`;
}

export function sourceOf(result: Omit<Provenance, 'voteFactor'>): SourceLine {
  const { chain, blockTime = null, schedule, synthetic } = result;
  const secondsToFreeze = result.status === 'projected' ? (schedule?.secondsToFreeze ?? null) : null;
  return { chain, position: positionOf(result), time: blockTime, secondsToFreeze, synthetic };
}

/** "about 14 hours" */
export const roughDuration = (seconds: number): string =>
  seconds < HOUR ? 'under an hour' : `about ${describeDuration(seconds)}`;

/** In seconds, or `null` if it is fresh or has no date. A sample has no age, since its chain is made up. */
export function ageOf({ time, synthetic }: SourceLine, now: number): number | null {
  const seconds = time === null || synthetic ? 0 : (now - Date.parse(time)) / 1000;
  return seconds >= HOUR ? seconds : null;
}

/** `now` is the reader's clock, so that a saved file or page shows its age. */
export function sourceInWords(source: SourceLine, now = 0, sample?: string): string {
  const { chain, position, time, secondsToFreeze } = source;
  if (chain === null) return `${position}.`;
  const age = ageOf(source, now);
  const date = time === null ? 'date unknown' : `${new Date(time).toUTCString().slice(5, 22)} UTC`;
  const where = `${sample ?? chain}, ${position}, ${date}${age === null ? '' : ` (${describeDuration(age)} ago)`}.`;
  if (secondsToFreeze === null) return where;
  const left = roughDuration(secondsToFreeze);
  return `${where} ${age === null ? `Changes count for ${left}` : `Changes then had ${left} to count`}.`;
}
