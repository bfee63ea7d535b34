import { electWinners } from '../../election/elect.js';
import { indexElection } from '../../election/numeric/indexed.js';
import { raiseLeastSupport } from '../../election/weights/max-min.js';
import { solutionOf } from './solution.js';
import type { Discovery, SearchTask } from './types.js';

export function search(task: SearchTask, report: (discovery: Discovery) => void): void {
  const election = indexElection(task.election);
  const winners = electWinners(election, { algorithm: 'phragmms', iterations: 10, reduce: true });
  if (winners.length < task.start.length) return;
  const { allocation, certificate } = raiseLeastSupport(election, winners, 0);
  report({ solution: solutionOf(winners, allocation, task.rules) });
  report({ reached: certificate.bound });
}
