import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { connect } from '../../src/host/source.js';
import { start } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { SECRET, startWebhook } from '../support/webhook.js';

const recording = sharedRecording('hub');
const scratch = scratchFolder();

/** It sits in era 2, and the chain gave it no seat in era 3. */
const LOSER = 'DqVeaMZWwWQXohc3Vzv9YFbNZQer3pZ6cXabEy4LVBrFUSZ';

test('a watch over hub warns of a lost seat before the freeze, and not again after a restart', async () => {
  const node = await startNode(recording, { head: 'era2.active' });
  const hook = await startWebhook();
  const folder = scratch.path('eras');
  const accounts = scratch.write('mine.txt', `${LOSER}\n`);
  const names = scratch.write('names.json', { [LOSER]: '<!channel> @everyone' });
  const watching = () => {
    const env = { ...process.env, PHRAGMEN_NOTIFY: hook.url };
    const flags = ['-o', folder, '--accounts', accounts, '--names', names, '--every', '100ms'];
    const { child, output, ended } = start(['watch', node.url, ...flags], { env });
    const says = (pattern) =>
      expect.poll(() => output.stdout + output.stderr, { interval: 20 }).toMatch(pattern);
    return { says, stop: () => (child.kill('SIGTERM'), ended) };
  };

  const first = watching();
  await first.says(/Projected era 3 for 1 account: nothing new/);
  node.clock.head = recording.marks['era3.before'];
  await hook.hears(1);
  const before = await first.stop();
  expect(before.stdout).toMatch(
    /^\S+ {2}Era 3 alert: <!channel> @everyone \(DqVea\w+\) is set to lose its seat\. At block 19,270, the freeze is due within the hour\. Cause: .+\n$/,
  );
  expect(hook.taken()[0]).toContain(`&lt;!channel&gt; @\u200beveryone (${LOSER}) is set to lose its seat`);

  const second = watching();
  await second.says(/Projected era 3 for 1 account: nothing new/);
  node.clock.head = recording.marks['era3.frozen'];
  await second.says(/Era 3 predicted/);
  node.clock.head = recording.marks['era3.decided'];
  await second.says(/Era 3 audited/);
  await expect
    .poll(() => JSON.parse(readFileSync(`${folder}/alerts.json`, 'utf8')).said, { interval: 20 })
    .toMatchObject({ era: 4 });
  const after = await second.stop();
  expect(after.code).toBe(0);
  expect(after.stdout).not.toContain('alert');
  expect(hook.requests).toHaveLength(1);

  const written = readdirSync(folder).map((file) => readFileSync(`${folder}/${file}`, 'latin1'));
  expect([...written, before.stdout, before.stderr, after.stdout, after.stderr].join()).not.toContain(SECRET);
});

test('the time to the freeze is within 5% of an era of the truth, or is not given', async () => {
  const BLOCK_SECONDS = 12;
  const secondsAt = async (node, mark) => {
    const reader = await connect(node.url, { at: mark && recording.marks[mark] });
    const { schedule } = await reader.read(undefined, { withToday: false }).finally(() => reader.close());
    return schedule?.secondsToFreeze ?? null;
  };
  const archive = await startNode(recording);
  const { marks } = recording;
  const era = (marks['era3.active'] - marks['era2.active']) * BLOCK_SECONDS;
  for (const mark of ['era2.decided', 'era2.active', 'era3.before']) {
    const truth = (marks['era3.before'] + 1 - marks[mark]) * BLOCK_SECONDS;
    const seconds = await secondsAt(archive, mark);
    if (mark === 'era2.decided') expect(seconds).toBeNull();
    else expect(Math.abs(seconds - truth), mark).toBeLessThan(era / 20);
  }
  const truth = (marks['era4.before'] + 1 - marks['era3.decided']) * BLOCK_SECONDS;
  expect(Math.abs((await secondsAt(archive, 'era3.decided')) - truth)).toBeLessThan(era / 20);
  expect(await secondsAt(archive, 'era3.frozen')).toBeNull();
  // Its runtime is Kusama's, but not its pace, and a pruned node cannot show that.
  expect(await secondsAt(await startNode(recording, { head: 'era2.active', prune: 256 }))).toBeNull();
});
