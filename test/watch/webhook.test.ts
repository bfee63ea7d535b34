import { mkdirSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { webhookBody } from '../../src/report/watch/webhook.js';
import { AlertJournal } from '../../src/watch/alert-journal.js';
import { WebhookSender } from '../../src/watch/notify/webhook-sender.js';
import { scratchFolder } from '../support/files.js';
import { SECRET, startWebhook } from '../support/webhook.js';

const scratch = scratchFolder();

/** Delivers the letters with no real pause, and gives the pauses that it asked for. */
async function deliver(url, folder, ...letters) {
  mkdirSync(scratch.path(folder));
  const journal = new AlertJournal(scratch.path(folder));
  const time = new Date().toISOString();
  const said = { era: 1, isRejected: false, accounts: {} };
  await journal.record(
    said,
    1,
    letters.map((letter) => ({ time, ...letter })),
  );
  const [notices, pauses] = [[], []];
  const tell = (notice) => notices.push(notice);
  await new WebhookSender(new URL(url), journal, tell, async (ms) => pauses.push(ms)).deliver();
  expect(new AlertJournal(scratch.path(folder)).outbox).toEqual([]);
  expect(notices.join()).not.toContain(SECRET);
  return { notices, pauses };
}

test('it backs off, waits as long as it is asked to, and keeps the order', async () => {
  const hook = await startWebhook([500], [500], [429, { 'Retry-After': '17' }], [204], [404]);
  const { pauses, notices } = await deliver(hook.url, 'retries', { message: 'one' }, { message: 'two' });
  expect(pauses).toEqual([1_000, 2_000, 17_000, 60_000]);
  expect(hook.taken()).toEqual([expect.stringMatching(/one$/), expect.stringMatching(/two$/)]);
  expect(notices.filter((notice) => notice.includes('status 500'))).toHaveLength(1);
});

test('it follows no redirect, and a late alert says when it was raised', async () => {
  const hook = await startWebhook([307, { Location: `/elsewhere/${SECRET}` }]);
  const { notices } = await deliver(hook.url, 'redirect', { message: 'old', time: '2020-01-01T00:00:00Z' });
  expect(hook.requests.map(({ path }) => path)).toEqual([`/hooks/${SECRET}`, `/hooks/${SECRET}`]);
  expect(notices[0]).toContain('not followed');
  expect(hook.taken()).toEqual(['Delayed, from 2020-01-01T00:00:00Z. old']);
});

test('it goes through the proxy that the environment names', async () => {
  const [hook, proxy] = [await startWebhook(), await startWebhook()];
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('http_proxy', proxy.origin).stubEnv('no_proxy', '<-loopback>');
  await deliver(hook.url, 'proxy', { message: 'one' });
  expect(proxy.requests.map(({ path }) => path)).toEqual([hook.url]);
  expect(hook.requests).toEqual([]);
});

test('a name can mention nobody, link nowhere and end no fence', () => {
  const body = webhookBody('<!channel> <@U1> @everyone & [x](https://a.example) www.a.example ```\n# big');
  expect(body).toMatchObject({ mrkdwn: false, allowed_mentions: { parse: [] } });
  expect(body.text).not.toMatch(/[<>\n]|&(?!amp;|lt;|gt;)/);
  expect(body.content).toMatch(/^```\n[^`\n]+\n```$/);
  expect(body.text + body.content).not.toMatch(/@\w|:\/\/|\w\.\w/);

  const { content } = webhookBody('😀'.repeat(3_000));
  expect(content.length).toBeLessThanOrEqual(2_000);
  expect(content.isWellFormed()).toBe(true);
});
