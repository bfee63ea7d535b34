import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nodeSurfaceOf } from '../../scripts/support/surface/on-nodes.js';
import { fixture, ROOT } from '../support/files.js';

test('each listed JSON field and CSV column of rewards, calls and watch is still there', async () => {
  const released = readFileSync(fixture('released-on-nodes.txt'), 'utf8').trimEnd().split('\n');
  expect(new Set(released.map((line) => /^\w+ \w+/.exec(line)?.[0]))).toEqual(
    new Set(['json rewards', 'csv rewards', 'json simulate', 'csv simulate', 'json watch']),
  );
  const today = new Set(await nodeSurfaceOf(ROOT));
  expect(released.filter((line) => !today.has(line))).toEqual([]);
}, 600_000);
