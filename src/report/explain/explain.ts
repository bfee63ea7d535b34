import type { Explanation } from '../../analysis/explain/explain.js';
import type { Report } from '../report.js';
import { accountsReport } from './accounts.js';
import { nominatorReport } from './nominator.js';
import { seatLostInWords } from './risk.js';
import { validatorReport } from './validator.js';

export function explanationReport(explanation: Explanation | Explanation[]): Report {
  if (Array.isArray(explanation)) return accountsReport(explanation);
  const report =
    explanation.role === 'validator' ? validatorReport(explanation) : nominatorReport(explanation);
  // One that has chilled is no validator any more, and loses its seat all the same.
  const lost = seatLostInWords(explanation);
  return lost.length > 0 ? { ...report, lead: [report.lead, ...lost].join(' '), tone: 'bad' } : report;
}
