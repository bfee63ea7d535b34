import type { Explanation } from '../analysis/explain/explain.js';
import { nominatorReport } from './advice/nominator.js';
import { validatorReport } from './advice/validator.js';
import type { Report } from './report.js';

export function explanationReport(explanation: Explanation): Report {
  return explanation.role === 'validator' ? validatorReport(explanation) : nominatorReport(explanation);
}
