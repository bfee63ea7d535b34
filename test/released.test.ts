import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { surfaceOf } from '../scripts/support/surface.js';
import { fixture, ROOT } from './support/files.js';

test('every released export, flag, route and JSON field is still there', { timeout: 600_000 }, async () => {
  const released = readFileSync(fixture('released.txt'), 'utf8').trimEnd().split('\n');
  expect(new Set(released.map((line) => line.split(' ')[0]))).toEqual(
    new Set(['export', 'type', 'flag', 'route', 'json']),
  );
  const today = new Set(await surfaceOf(ROOT));
  expect(released.filter((line) => !today.has(line))).toEqual([]);
});
