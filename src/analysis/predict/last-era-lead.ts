import type { ElectionResult } from '../../election/types.js';
import type { Notice } from '../../messages/notice.js';
import { percent } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import { missingFrom, type PreparedElection } from '../run/prepared-election.js';
import { lastEraAhead, mayLastEraBeAhead, ratedRun } from '../solvers/last-era.js';
import type { LastEraLead } from '../summary/prediction.js';

export function lastEraLeadOver(prepared: PreparedElection, result: ElectionResult): LastEraLead | null {
  const { snapshot, election } = prepared;
  const before = snapshot.previous?.winners ?? [];
  // Most eras end here, and so a prediction needs no flow.
  if (missingFrom(before, result.winners).length === 0) return null;
  if (!mayLastEraBeAhead(snapshot, result.score.minimalStake)) return null;
  const ours = ratedRun(election, result.winners);
  const last = lastEraAhead(prepared, ours);
  if (!last) return null;
  const spell = spellerFor(snapshot);
  const winners = last.winners.map((winner) => ({ id: election.candidateIds[winner] }));
  return {
    leastSupport: last.leastSupport * snapshot.limits.voteFactor,
    ourLeastSupport: ours.leastSupport * snapshot.limits.voteFactor,
    entered: missingFrom(before, winners).map(spell),
    left: missingFrom(winners, before).map(spell),
  };
}

export const lastEraCaveat = ({ leastSupport, ourLeastSupport }: LastEraLead): Notice => ({
  code: 'last-era-ahead',
  message: `The last era's winners can have ${percent(leastSupport - ourLeastSupport, ourLeastSupport)} more least support than our run's. A better miner is probably at work, so the chain may well keep them.`,
});
