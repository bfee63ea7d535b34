import { expect, test } from 'vitest';
import { ascending } from '../../src/election/numeric/amounts.js';
import { plan, predict, simulate, snapshot } from '../../src/index.js';
import { idsOf } from '../support/elections.js';
import { sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

const medianOf = (values, compare) => values.toSorted(compare)[values.length >> 1];

/** Each era is planned for when the one before became active, for a near, a middling and a far candidate. */
async function outcomesIn(name) {
  const recording = sharedRecording(name);
  const { url } = await startNode(recording);
  const outcomes = [];
  for (let era = 2; recording.marks[`era${era}.frozen`]; era++) {
    const before = await snapshot(url, { at: recording.marks[`era${era - 1}.active`] });
    const real = await snapshot(url, { at: recording.marks[`era${era}.frozen`], history: 0 });
    expect([before.era, before.status, real.era, real.status]).toEqual([era, 'projected', era, 'frozen']);
    const { waiting, winners } = await predict(before);
    const support = medianOf(
      winners.map(({ total }) => total),
      ascending,
    );
    for (const { id } of [waiting[0], waiting[waiting.length >> 1], waiting.at(-1)]) {
      const { safe, scenario } = await plan('stake', before, { validator: id });
      const elects = async (its) =>
        idsOf((await simulate(real, { scenario: its, ignoreRules: true, trials: 0 })).winners).includes(id);
      outcomes.push({
        size: Number(safe.amount) / Number(support),
        safe: await elects(safe.scenario),
        least: await elects(scenario),
      });
    }
  }
  return outcomes;
}

test("safe amounts elect their validators on the era's real input, and are not lavish", async () => {
  const outcomes = [...(await outcomesIn('seasons')), ...(await outcomesIn('hub'))];
  const timesElected = (by) => outcomes.filter((outcome) => outcome[by]).length;
  const size = medianOf(
    outcomes.map((outcome) => outcome.size),
    (a, b) => a - b,
  );
  expect(outcomes.length).toBeGreaterThan(60);
  expect(timesElected('safe')).toBeGreaterThanOrEqual(0.85 * outcomes.length);
  expect(timesElected('safe')).toBeGreaterThan(timesElected('least'));
  expect(size).toBeLessThan(0.7);
}, 600_000);
