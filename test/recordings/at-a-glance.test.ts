// What a reader sees first, where only a recording has the case.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { audit, explain, plan, snapshot, watch } from '../../src/index.js';
import { headlineOf, warningsOf } from '../support/answer-text.js';
import { phragmen } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { codesOf } from '../support/snapshots.js';

const SHUT_OUT = 'DVSgo2QogWPEZK4S2nuYzMNZU9AesVsZgWqFHLeM4VrXEcL';

const scratch = scratchFolder();
const hub = sharedRecording('hub');

test('a seat that the decided era has taken is the first thing said, though the next projection gives it back', async () => {
  const { url } = await startNode(hub, { head: 'era6.decided' });
  const file = scratch.path('era7.json');
  const { input } = await snapshot(url, { output: file });
  expect((await explain(SHUT_OUT, file)).eras).toEqual([
    { era: 5, status: 'active', hasSeat: true },
    { era: 6, status: 'decided', hasSeat: false },
    { era: 7, status: 'projected', hasSeat: true },
  ]);
  for (const command of [['explain'], ['plan', 'stake']])
    expect(headlineOf((await phragmen(...command, SHUT_OUT, file)).stdout)).toContain(
      `${SHUT_OUT} loses its seat when era 6 starts, in about 3 hours`,
    );

  const list = scratch.path('list.txt');
  writeFileSync(list, [...input.candidates.slice(0, 5), SHUT_OUT].join('\n'));
  expect(headlineOf((await phragmen('explain', file, '--accounts', list)).stdout)).toMatch(
    /loses? (its seat|their seats) when era 6 starts/,
  );
  const ids = (await explain(undefined, file, { accounts: list })).map(({ id }) => id);
  expect(ids.indexOf(SHUT_OUT)).toBeLessThan(2);

  const stop = new AbortController();
  let first;
  for await (const event of watch(url, {
    output: scratch.path('eras'),
    accounts: [SHUT_OUT],
    signal: stop.signal,
  })) {
    if (event.event === 'alert') first ??= event;
    if (first) stop.abort();
  }
  expect(first).toMatchObject({
    id: SHUT_OUT,
    era: 6,
    kind: 'seat-lost',
    status: 'decided',
    hasPassed: false,
  });
});

test('an audit says that the chain was stuck or stalled, and only then', async () => {
  const overruns = async (recording, last) =>
    (await audit((await startNode(recording)).url, { last, searchTime: 0 })).flatMap(({ era, findings }) =>
      codesOf(findings).flatMap((code) =>
        code === 'was-stuck' || code === 'stalled' ? `${era} ${code}` : [],
      ),
    );
  const rescue = sharedRecording('rescue');
  expect(await overruns(rescue, 5)).toEqual(['3 stalled', '4 was-stuck']);
  expect(await overruns(hub, 7)).toEqual(['5 stalled']);
  const { stdout } = await phragmen('audit', (await startNode(rescue)).url, '--era', 4);
  expect(headlineOf(stdout)).toContain('the chain was stuck');
});

test('on Polkadot, a stake under the minimum gets no call, and a short list its true reason', async () => {
  const file = scratch.path('polkadot.json');
  await snapshot((await startNode(sharedRecording('polkadot-2026'))).url, { output: file });
  const { stdout } = await phragmen('plan', 'nominate', file, '--stake', 100);
  expect(headlineOf(stdout)).toBe('100 DOT is under the minimum bond, so it cannot nominate.');
  expect(stdout).toMatch(/Least stake that earns +250 DOT[^]*nomination pool/);
  expect(stdout).not.toContain('0x');

  const kept = await phragmen(
    'plan',
    'nominate',
    file,
    '--account',
    '14vLMVsJ6nx2ZmrYPhjRovRkVbzThsxZHXbAFVA21d9L8jLQ',
  );
  expect(warningsOf(kept.stdout)).toEqual([
    expect.stringContaining('No longer list that was tried pays as well.'),
  ]);
});

test("at Polkadot's size, a stake that misses the cut gets no call, and the stake that would do", async () => {
  const read = await snapshot((await startNode(sharedRecording('large'))).url, { history: 0 });
  const small = await plan('nominate', read, { stake: '150 UNIT' });
  expect(small).toMatchObject({ isInInput: false, calls: [] });
  expect(await plan('nominate', read, { stake: small.leastStake })).toMatchObject({ isActive: true });
});
