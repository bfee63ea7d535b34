import { eraResultOf } from '../../src/analysis/run/era-result.js';
import { votersOf } from '../../src/analysis/run/prepared-election.js';
import { simulateAll } from '../../src/analysis/simulate/simulate.js';
import { spellerFor } from '../../src/model/accounts.js';

/** By winner, the voters whose exit explain says would cost the seat. */
export const exitsOf = (explanations) =>
  Object.fromEntries(explanations.map(({ id, risk }) => [id, risk.exits.map((exit) => exit.id).sort()]));

/** The same, from simulating every voter's chill. */
export function bruteExits(snapshot, winners, options = {}) {
  const spell = spellerFor(snapshot);
  const exits = Object.fromEntries(winners.map((id) => [id, []]));
  const voters = votersOf(snapshot, eraResultOf(snapshot, options).options);
  for (let from = 0; from < voters.length; from += 100) {
    const batch = voters.slice(from, from + 100);
    const scenarios = batch.map(({ id }) => ({ changes: [{ kind: 'chill', id }] }));
    simulateAll(snapshot, scenarios, options).forEach(({ left }, at) => {
      const voter = spell(batch[at].id);
      for (const id of left) if (id !== voter) exits[id]?.push(voter);
    });
  }
  for (const ids of Object.values(exits)) ids.sort();
  return exits;
}
