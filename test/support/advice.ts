import { Labels } from '../../src/report/labels.js';
import { renderText } from '../../src/report/text.js';
import { codesOf } from './snapshots.js';

/** A result's codes, less the one that only says how old the snapshot's format is. */
export const ownCodesOf = ({ warnings }) => codesOf(warnings).filter((code) => code !== 'rules-unknown');

/** A report as the command prints it. */
export const textOf = (report) => renderText(report, { labels: new Labels() });
