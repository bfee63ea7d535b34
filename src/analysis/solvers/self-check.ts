import type { Winner } from '../../election/types.js';
import type { Exposure } from '../../model/snapshot.js';
import { checkFeasibility } from '../feasibility/feasibility.js';
import { Findings } from '../feasibility/findings.js';
import type { PreparedElection } from '../run/prepared-election.js';

/** Holds our own winners to the check that `audit` makes of the chain's. Empty seats are for `rejectionOf`. */
export function assertFeasible({ snapshot, election }: PreparedElection, winners: readonly Winner[]): void {
  const inVotes = { ...snapshot, limits: { ...snapshot.limits, voteFactor: 1n } };
  const input = {
    seats: null,
    candidates: [...election.candidateIds],
    voters: [...election.voters],
    pageSizes: [],
  };
  const exposures = winners.map(({ id, total, own, backers }): Exposure => {
    return {
      id,
      total,
      own,
      nominatorCount: null,
      pageCount: null,
      pages: [{ total: total - own, backers }],
    };
  });
  const findings = new Findings(inVotes);
  checkFeasibility(inVotes, input, exposures, findings);
  const broken = new Set<string>(findings.brokenRules);
  const fault = findings.list().find(({ code }) => broken.has(code));
  if (fault) throw new Error(`The optimiser's result is not feasible, which is a bug: ${fault.message}`);
}
