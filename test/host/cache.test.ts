import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Cache, cacheFolder } from '../../src/host/cache.js';
import { SAMPLES } from '../../src/host/samples.js';
import { audit, explain, predict, snapshot } from '../../src/index.js';
import { parseDuration } from '../../src/messages/duration.js';
import { expectFailure, run } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { starter } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

const recording = starter();
const scratch = scratchFolder();
const maxAge = '1h';

afterEach(() => vi.unstubAllEnvs());

function useFolder(name) {
  vi.stubEnv('XDG_CACHE_HOME', scratch.path(name));
  return () => readdirSync(cacheFolder()).map((file) => join(cacheFolder(), file));
}

const isReused = ({ warnings }) => warnings.some(({ message }) => /from the cache/.test(message));

test('a second question reads no storage, and names the block of the first', async () => {
  const entries = useFolder('second');
  const methods = [];
  const node = await startNode(recording, {
    head: 'era2.frozen',
    intercept: (method) => void methods.push(method),
  });
  const source = `${node.url}/secret-key`;
  const first = await predict(source, { maxAge });
  node.clock.head += 5;
  methods.length = 0;
  const second = await explain(first.winners[0].id, source, { maxAge, history: 0 });
  expect([isReused(first), isReused(second), second.block]).toEqual([false, true, first.block]);
  expect(methods.filter((method) => method.startsWith('state_'))).toEqual([]);
  expect(
    entries()
      .map((path) => path + readFileSync(path, 'utf8'))
      .join(),
  ).not.toContain('secret-key');

  expect((await predict(source)).block.number).toBe(node.clock.head);
  expect((await predict(source, { maxAge, era: 1 })).era).toBe(1);
  expect([isReused(await audit(source, { maxAge })), isReused(await audit(source, { maxAge }))]).toEqual([
    false,
    true,
  ]);
  await node.close();
  expect((await predict(source, { maxAge })).winners).toEqual(first.winners);
});

test.for([
  ['too old', (path) => utimesSync(path, 0, Date.now() / 1000 - 3601)],
  ['from the future', (path) => utimesSync(path, 0, Date.now() / 1000 + 86_400)],
  ['damaged', (path) => writeFileSync(path, readFileSync(path).subarray(0, 999))],
])('an entry that is %s is read again and replaced', async ([name, spoil]) => {
  const entries = useFolder(name);
  const { url } = await startNode(recording);
  await predict(url, { maxAge });
  spoil(entries()[0]);
  expect([isReused(await predict(url, { maxAge })), isReused(await predict(url, { maxAge }))]).toEqual([
    false,
    true,
  ]);
});

test('another chain at the same URL is not answered from the cache', async () => {
  useFolder('moved');
  const node = await startNode(recording);
  await predict(node.url, { maxAge });
  await node.close();
  await startNode(recording, { port: node.port, genesis: 'another' });
  expect(isReused(await predict(node.url, { maxAge }))).toBe(false);
});

test('a folder that cannot be written is no failure', async () => {
  vi.stubEnv('XDG_CACHE_HOME', scratch.write('a-file', ''));
  const { era, warnings } = await predict((await startNode(recording)).url, { maxAge });
  expect([era, warnings[0].message]).toEqual([3, expect.stringMatching(/cannot be written/)]);
});

test('it keeps the newest entries that fit, with many writers at once, and touches nothing else', async () => {
  const folder = scratch.path('bounded');
  mkdirSync(folder);
  writeFileSync(join(folder, 'mine.json'), '');
  const sample = await snapshot(SAMPLES.next);
  await new Cache(folder).keep('measure', sample, new Date(0));
  const { size } = statSync(
    join(
      folder,
      readdirSync(folder).find((name) => name !== 'mine.json'),
    ),
  );
  const cache = new Cache(folder, 2.5 * size);
  await Promise.all(['a', 'a', 'b', 'b', 'c'].map((key) => cache.keep(key, sample, new Date(1000))));
  await cache.keep('newest', sample, new Date());
  expect(readdirSync(folder).length).toBeLessThanOrEqual(3);
  expect(readdirSync(folder)).toContain('mine.json');
  expect((await cache.find('newest', Infinity)).snapshot).toEqual(sample);
});

test('the environment can give the age, and is named if it is wrong', async () => {
  const { url } = await startNode(recording);
  const predictWith = (age) =>
    run(['predict', url], { env: { XDG_CACHE_HOME: scratch.path('env'), PHRAGMEN_MAX_AGE: age } });
  expectFailure(await predictWith('10'), 2, /PHRAGMEN_MAX_AGE needs a duration with its unit/);
  await predictWith('1h');
  expect((await predictWith('1h')).stderr).toMatch(/from the cache: block/);
});

test('a duration has its unit', () => {
  const written = ['90s', '10 min', '1h 30m', '1.5H', '2 days', '10', '5 x', '1 0m', ''];
  expect(written.map(parseDuration)).toEqual([90, 600, 5400, 5400, 172_800, null, null, null, null]);
});
