import { isCaveat } from '../../messages/notice.js';
import type { Report } from '../report.js';

/** A scenario can earn a caveat for each of thousands of rows, which would bury the answer. */
export const NOTES_AT_A_GLANCE = 8;

/** Each once, in the order in which they arose. */
export function caveatsOf({ provenance }: Report): string[] {
  return [...new Set(provenance.warnings.filter(isCaveat).map(({ message }) => message))];
}

/** The caveats that the report's own sentences do not already state. */
export function notesOf(report: Report): string[] {
  const said = [report.lead, ...report.lines].join('\n');
  return caveatsOf(report)
    .filter((message) => !said.includes(message))
    .map((message) => `Note: ${message}`);
}
