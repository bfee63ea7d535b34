import { expect, test } from 'vitest';
import { predict, simulate } from '../../src/index.js';
import { tightestPlan } from '../support/advice.js';
import { idsOf } from '../support/elections.js';
import { sharedRecording } from '../support/recordings.js';
import { readChain } from '../support/snapshots.js';

test('on polkadot-2020, a plan for the four largest nominators holds when it is simulated on those accounts', async () => {
  const snapshot = await readChain(sharedRecording('polkadot-2020'));
  const { winners, waiting, nominators } = await predict(snapshot, { nominators: true });
  const largest = nominators.toSorted((a, b) => Number(b.stake - a.stake)).slice(0, 4);
  const seated = new Set(idsOf(winners));
  const theirs = [...new Set(largest.flatMap(({ targets }) => targets))].filter((id) => seated.has(id));
  for (const validators of [
    idsOf(waiting).slice(0, 100),
    [...theirs.slice(0, 20), ...idsOf(waiting).slice(0, 40)],
  ]) {
    const result = await tightestPlan('spread', snapshot, { using: idsOf(largest), validators });
    const simulation = await simulate(snapshot, { scenario: result.scenario });
    expect([simulation.refused, simulation.left]).toEqual([[], result.displaces]);
    expect(validators.filter((id) => idsOf(simulation.winners).includes(id))).toEqual(result.elected);
    expect(result.elected.length).toBeGreaterThan(result.baselines.unchanged);
    expect(result.accounts.map(({ id, stake }) => [id, stake])).toEqual(
      largest.map(({ id, stake }) => [id, stake]),
    );
  }
});
