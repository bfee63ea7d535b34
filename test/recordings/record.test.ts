import { describe, expect, test } from 'vitest';
import { networkRateOf } from '../../src/analysis/record/network-rate.js';
import { snapshot, validators } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf } from '../support/snapshots.js';

const byId = (a, b) => (a.id < b.id ? -1 : 1);

describe('seasons', () => {
  const [recording, answers] = [sharedRecording('seasons'), sharedAnswers('seasons')];
  let whole;
  const read = async () => (whole ??= await snapshot((await startNode(recording)).url));

  test('the record has the supports, lengths and pay of the answers, and so has the sample', async () => {
    const { record } = await read();
    expect(record.eras.map(({ era }) => era)).toEqual(Array.from({ length: 19 }, (_, at) => at + 1));
    for (const { era, winners, length, reward, totalPoints } of record.eras) {
      const answer = answers[era];
      expect(winners.map(({ id, support, own }) => ({ id, total: `${support}`, own: `${own}` }))).toEqual(
        answer.winners.map(({ id, total, own }) => ({ id, total, own })).sort(byId),
      );
      expect(length).toEqual({ ms: answers[era + 1].start - answer.start, basis: 'measured' });
      // Points and commission are not in the answers, but what was paid follows from them.
      for (const { id, points, commission, own, support } of winners.filter(({ id }) => answer.paid?.[id])) {
        const share = (Number(reward) * points) / totalPoints;
        const kept = commission / 1e9 + ((1 - commission / 1e9) * Number(own)) / Number(support);
        const paid = Object.values(answer.paid[id]).reduce((sum, amount) => sum + Number(amount), 0);
        expect(Math.abs(paid - share)).toBeLessThanOrEqual(1e-5 * share);
        expect(Math.abs(Number(answer.paid[id][id] ?? 0) - kept * share)).toBeLessThanOrEqual(1e-5 * share);
      }
    }
    expect(Object.keys(answers[5].paid).length).toBeGreaterThan(25);
    expect((await snapshot('sample:seasons')).record).toEqual(record);
  });

  test('each of the cast shows its story', async () => {
    const list = await validators(await read());
    const cast = Object.fromEntries(
      Object.entries(answers.cast).map(([part, who]) => [
        part,
        list.validators.find(({ id }) => accountOf(id) === who),
      ]),
    );
    expect(cast).toMatchObject({
      unreliable: { trouble: 'failing', points: expect.closeTo(0.46, 1) },
      goesOffline: { trouble: 'offline', expectedReturn: 0 },
      slashed: { slashes: [{ era: 8, fraction: 2, isPending: true }] },
      raisesCommission: { commission: 0, highestCommission: 60 },
      keepsAll: { commission: 100, expectedReturn: 0 },
    });
    expect(cast.raisesCommission.expectedReturn).toBeLessThan(0.4 * list.networkRate);
    expect(list.validators.filter(({ trouble, slashes }) => trouble || slashes.length > 0)).toHaveLength(3);
  });

  test('a pruned node gives the same record but for its lengths, and nearly the same rate', async () => {
    const pruned = await snapshot((await startNode(recording, { prune: 256 })).url);
    const { record } = await read();
    const untimed = ({ eras, slashes }) => [eras.map((era) => ({ ...era, length: null })), slashes];
    expect(untimed(pruned.record)).toEqual(untimed(record));
    expect(networkRateOf(pruned.record) / networkRateOf(record)).toBeCloseTo(1, 1);
    expect(codesOf((await validators(pruned)).warnings)).toContain('era-length-assumed');
  });
});

test("polkadot-2026 has the answers' record, and pays 2.85% a year", async () => {
  const answers = sharedAnswers('polkadot-2026');
  // Era 2268 is the active one at the head, so the record ends with 2267.
  const read = await snapshot((await startNode(sharedRecording('polkadot-2026'))).url, { history: 30 });
  const list = await validators(read, { history: 30 });
  expect(list.history).toEqual({ from: 2238, to: 2267, eras: 30 });
  expect(list.networkRate).toBeCloseTo(2.85, 2);
  for (const { era, reward, winners } of read.record.eras) {
    const expected = answers[era].validators
      .toSorted(byId)
      .map((each) => `${each.id} ${each.total} ${each.own} ${each.points} ${each.commission}`);
    expect(`${reward}`).toBe(answers[era].reward);
    expect(
      winners.map((each) => `${each.id} ${each.support} ${each.own} ${each.points} ${each.commission}`),
    ).toEqual(expected);
  }
  const returns = list.validators.flatMap(({ expectedReturn }) => expectedReturn ?? []);
  expect(returns).toHaveLength(600);
  expect(returns[300] / list.networkRate).toBeGreaterThan(0.8);
  expect(returns[300] / list.networkRate).toBeLessThan(1.25);
});
