import { expect, test } from 'vitest';
import { audit, predict } from '../../src/index.js';
import { auditReport } from '../../src/report/audit/audit.js';
import { auditRangeReport } from '../../src/report/audit/range.js';
import { predictionReport } from '../../src/report/predict/predict.js';
import { detailsOf, textOf } from '../support/advice.js';
import { sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf } from '../support/snapshots.js';

const urlOf = async (name) => (await startNode(sharedRecording(name))).url;

test('on polkadot-2020, candidates that lack one planck tie with a winner', async () => {
  const prediction = await predict(await urlOf('polkadot-2020'));
  const closest = prediction.waiting.filter(({ shortfall }) => shortfall === 1n);
  expect(closest.length).toBeGreaterThanOrEqual(4);
  expect(prediction.waiting.filter(({ tiesWith }) => tiesWith)).toEqual(closest);
  expect(textOf(predictionReport(prediction))).not.toContain('0.000000000001');
});

test("on kusama-2020, the chain's better solution is no grievance", async () => {
  const result = await audit(await urlOf('kusama-2020'), { searchTime: 0 });
  expect(result).toMatchObject({ verdict: 'feasible', isBetterThanOurs: true });
  expect(codesOf(result.findings)).not.toContain('shut-out');
  expect(textOf(auditReport(result))).toMatch(
    /^.*scores better than our run[^]*Least support .*23\.\d% above/,
  );
  expect(detailsOf(auditReport(result))).toMatch(/scores better.*23\.\d% higher.*no grievance/);
});

test('a range of eras shows the one that left nominators unpaid', async () => {
  const audits = await audit(await urlOf('hub'), { era: { from: 2, to: 3 } });
  expect(audits.map(({ withoutRewards }) => withoutRewards > 0)).toEqual([false, true]);
  expect(textOf(auditRangeReport(audits))).toMatch(
    new RegExp(`unpaid\\n +2 .* 0\\n +3 .* ${audits[1].withoutRewards}\\n`),
  );
  expect(detailsOf(auditRangeReport(audits))).toContain(`left unpaid: ${audits[1].withoutRewards} in era 3.`);
});
