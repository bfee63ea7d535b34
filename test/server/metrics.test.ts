import { expect, onTestFinished, test, vi } from 'vitest';
// The built package, since the server starts a thread from a file beside it.
import { explain, predict, serve } from '../../dist/index.js';
import { exactAmount } from '../../src/model/amount.js';
import { Metrics } from '../../src/server/metrics.js';
import { stopClock } from '../support/replay-waits.js';

const valuesIn = (text) =>
  Object.fromEntries(
    Array.from(text.matchAll(/^phragmen_(.*) (\S+)$/gm), ([, name, value]) => [name, value]),
  );

test('the metrics agree with predict and explain, and a name stays inside its label', async () => {
  const { era, token, score, minimumScore, lastSeats, waiting } = await predict();
  const [last, next] = [lastSeats.at(-1), waiting[0]];
  const names = { [last.id]: 'a"} 1 \\' };
  const server = await serve(undefined, { port: 0, accounts: [last.id, next.id], names });
  onTestFinished(() => server.close());
  const scrape = async () => valuesIn(await (await fetch(`${server.url}/metrics`)).text());
  const [{ risk, odds }, { needs }] = [await explain(last.id), await explain(next.id)];
  await expect.poll(scrape, { interval: 20 }).toHaveProperty('up', '1');

  const tokens = (planck) => exactAmount(planck, token);
  expect(await scrape()).toMatchObject({
    era: `${era}`,
    'phase{phase="Off"}': '1',
    'phase{phase="Signed"}': '0',
    floor_margin_tokens: tokens(score.minimalStake - minimumScore.score.minimalStake),
    [`account_info{account="${last.id}",name="a\\"} 1 \\\\"}`]: '1',
    [`account_seat_next{account="${last.id}"}`]: '1',
    [`account_seat_next{account="${next.id}"}`]: '0',
    [`account_support_tokens{account="${last.id}"}`]: tokens(last.total),
    [`account_margin_tokens{account="${last.id}"}`]: tokens(risk.smallestMove.amount),
    [`account_margin_tokens{account="${next.id}"}`]: tokens(-needs.amount),
    [`account_trials_won_ratio{account="${last.id}"}`]: `${odds.share}`,
    [`account_outlook{account="${last.id}",outlook="${odds.outlook}"}`]: '1',
    [`account_outlook{account="${last.id}",outlook="out"}`]: '0',
  });
});

test('a list that cannot be read fails before the server listens', () =>
  expect(serve(undefined, { port: 0, accounts: 'missing.txt' })).rejects.toThrow(/missing\.txt/));

/** Its refreshes end only when the test answers them. */
function metricsOn(isEager) {
  stopClock();
  const asked = [];
  const queue = { submit: () => new Promise((resolve) => asked.push(resolve)), close() {} };
  const metrics = new Metrics(queue, { everyMs: 600_000, isEager });
  const answer = async (status, block) => {
    asked.shift()({ status, text: JSON.stringify({ block, text: `phragmen_era ${block}\n` }) });
    await vi.advanceTimersByTimeAsync(0);
  };
  return { metrics, asked, answer, scrape: () => valuesIn(metrics.scrape()) };
}

test('a scrape never waits, and shows a failure and a head that has stopped', async () => {
  const { metrics, answer, scrape } = metricsOn(true);
  void metrics.refresh();
  expect(scrape()).toEqual({ up: '0', refresh_failures_total: '0' });
  await answer(200, 1);
  vi.advanceTimersByTime(600_000);
  await answer(502);
  expect(scrape()).toEqual({ up: '0', refresh_failures_total: '1', data_age_seconds: '600', era: '1' });
  vi.advanceTimersByTime(60_000);
  await answer(200, 1);
  expect(scrape()).toMatchObject({ up: '1', data_age_seconds: '660' });
  vi.advanceTimersByTime(600_000);
  await answer(200, 2);
  expect(scrape()).toMatchObject({ data_age_seconds: '0', era: '2' });
});

test('with no accounts, only a scrape starts a refresh, and only when one is due', async () => {
  const { asked, answer, scrape } = metricsOn(false);
  scrape();
  scrape();
  await answer(200, 1);
  scrape();
  vi.advanceTimersByTime(86_400_000);
  expect(asked).toHaveLength(0);
  scrape();
  expect(asked).toHaveLength(1);
});
