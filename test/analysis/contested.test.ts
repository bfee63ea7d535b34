import { expect, test } from 'vitest';
import { SAMPLES } from '../../src/host/samples.js';
import { audit, explain, predict, snapshot } from '../../src/index.js';
import { auditReport } from '../../src/report/audit/audit.js';
import { explanationReport } from '../../src/report/explain/explain.js';
import { predictionReport } from '../../src/report/predict/predict.js';
import { detailsOf, textOf } from '../support/advice.js';
import { idsOf } from '../support/elections.js';
import { codesOf, plain } from '../support/snapshots.js';

const sample = await snapshot();

/** Sequential Phragmén takes A first, and so ends with 10 on a winner. B and C together give 11 to each. */
const trap = plain(2, ['A', 'B', 'C'], { x: [9, 'A', 'B'], y: [9, 'A', 'C'], b: [2, 'B'], c: [2, 'C'] });

test('the contested seats are those on which the solvers differ', async () => {
  const { contested, solvers, bound } = await predict(trap, { contested: true });
  expect(contested).toEqual([
    { id: 'A', winsUnder: ['seq-phragmen', 'phragmms'] },
    { id: 'C', winsUnder: ['optimized'] },
  ]);
  expect([solvers.at(-1).score.minimalStake, bound]).toEqual([11n, 11n]);
});

test('each solver is credited with the winners that it gives alone', async () => {
  const { contested, warnings } = await predict(sample, { contested: true, time: 0 });
  const [bySeq, byMms] = await Promise.all(
    ['seq-phragmen', 'phragmms'].map(async (algorithm) =>
      idsOf((await predict(sample, { algorithm })).winners),
    ),
  );
  const differing = [...bySeq, ...byMms].filter((id) => bySeq.includes(id) !== byMms.includes(id));
  expect(differing).not.toHaveLength(0);
  expect(idsOf(contested).sort()).toEqual(differing.sort());
  for (const { id, winsUnder } of contested) expect(winsUnder.includes('phragmms')).toBe(byMms.includes(id));
  expect(codesOf(warnings)).toContain('search-unfinished');
});

test('explain says the same of one validator, or of a list', async () => {
  const said = async (id) => textOf(explanationReport(await explain(id, trap, { contested: true })));
  expect(await said('A')).toMatch(/! The seat depends on the solver.*and not the optimiser/);
  expect(await said('B')).toMatch(/Solvers +all three agree/);
  await expect(explain('x', trap, { contested: true })).rejects.toThrow(/needs a validator/);
  const list = await explain(['B', 'C', 'x'], trap, { contested: true });
  expect(textOf(explanationReport(list))).toMatch(/Contested +1 candidate, which only some solvers elect/);
});

test('a prediction on a chain warns of other solvers, and one under the floor points to optimize', async () => {
  const reportOn = async (source) => predictionReport(await predict(source));
  expect(detailsOf(await reportOn(sample))).toMatch(/another solver can elect others\. --contested/);
  expect(textOf(await reportOn(trap), { details: true })).not.toMatch(/solver/);
  const minimumScore = { minimalStake: 2n ** 63n, sumStake: 0n, sumStakeSquared: 0n };
  expect(textOf(await reportOn({ ...sample, minimumScore }), { commandLine: ({ name }) => name })).toMatch(
    /may clear MinimumScore: optimize/,
  );
});

test('--time is refused where nothing would use it', async () => {
  await expect(predict(trap, { time: 5 })).rejects.toThrow('--time goes with --contested.');
  await expect(audit(undefined, { time: 5 })).rejects.toThrow('--time goes with --bound.');
});

test('with no recipe, an audit gives the score at a glance, and how far that is from the best', async () => {
  const finished = await snapshot(SAMPLES.finished);
  const result = await audit(finished, { searchTime: 0, iterations: 3, bound: true, time: 0 });
  expect(result.verdict).toBe('feasible');
  expect(result.bound).toBeGreaterThanOrEqual(result.bestFound);
  expect(result.bestFound).toBeGreaterThanOrEqual(result.score.minimalStake);
  expect(textOf(auditReport(result))).toMatch(
    /^Era 7 is feasible[^]*Least support .* an ordinary run.*\n +Best found .*more\n +Upper bound .*more/,
  );
});
