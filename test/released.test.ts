// What needs a node is in recordings/released.test.ts.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { offlineSurfaceOf } from '../scripts/support/surface/offline.js';
import { fixture, ROOT } from './support/files.js';

test('each listed export, flag, route, metric, JSON field and CSV column is still there', async () => {
  const released = readFileSync(fixture('released.txt'), 'utf8').trimEnd().split('\n');
  expect(new Set(released.map((line) => line.split(' ')[0]))).toEqual(
    new Set(['export', 'type', 'flag', 'route', 'metric', 'json', 'csv']),
  );
  const today = new Set(await offlineSurfaceOf(ROOT));
  expect(released.filter((line) => !today.has(line))).toEqual([]);
}, 600_000);
