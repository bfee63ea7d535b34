// The voters whose chilling alone costs a winner its seat, exactly as `simulate --chill` has it.
import type { Voter } from '../../election/types.js';
import type { AccountId } from '../../model/snapshot.js';
import type { Planner } from '../plans/planner.js';

/** By winner. One run for each voter, whichever winners it is tried for. */
export function exitsAmong(
  { rerun, prepared, era }: Planner,
  asked: readonly { id: AccountId; toTry: ReadonlySet<Voter> }[],
): Map<AccountId, Voter[]> {
  const leavers = [...new Set(asked.flatMap(({ toTry }) => [...toTry]))];
  const exits = new Map(asked.map(({ id }): [AccountId, Voter[]] => [id, []]));
  leavers.forEach((voter, done) => {
    era.options.onProgress?.({ task: 'Trying exits', done, total: leavers.length });
    const wanted = asked.flatMap(({ id, toTry }) => (toTry.has(voter) && id !== voter.id ? id : []));
    if (wanted.length === 0) return;
    const withdrawn = prepared.election.candidateIndex.has(voter.id) ? [voter.id] : [];
    const winners = rerun.winners({ voters: [{ id: voter.id, stake: 0n }], withdrawn }, wanted);
    for (const id of wanted) if (!winners.includes(id)) exits.get(id)?.push(voter);
  });
  return exits;
}
