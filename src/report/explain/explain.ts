import type { Explanation } from '../../analysis/explain/explain.js';
import type { Report } from '../report.js';
import { accountsReport } from './accounts.js';
import { nominatorReport } from './nominator.js';
import { validatorReport } from './validator.js';

export function explanationReport(explanation: Explanation | Explanation[]): Report {
  if (Array.isArray(explanation)) return accountsReport(explanation);
  return explanation.role === 'validator' ? validatorReport(explanation) : nominatorReport(explanation);
}
