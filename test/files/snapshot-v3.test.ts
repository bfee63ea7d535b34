import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readSourceFile } from '../../src/files/disk/documents.js';
import { decodeSnapshot, encodeSnapshot } from '../../src/files/snapshot-format.js';
import { fixture, readJson } from '../support/files.js';

const V3 = fixture('formats/snapshot-v3.json.gz');

test('a snapshot of version 3 opens whole, with its date, schedule and active era', () => {
  const opened = readSourceFile(V3);
  expect(opened).toMatchObject({
    blockTime: expect.any(Number),
    schedule: { secondsToFreeze: expect.any(Number), secondsToNextEra: expect.any(Number) },
    active: { era: opened.activeEra },
    previous: { era: opened.activeEra + 1 },
  });
  expect(encodeSnapshot(opened)).toBe(gunzipSync(readFileSync(V3)).toString());
});

test.for([
  [{ version: 0 }, /version/],
  [{ blockTime: 9e15 }, /blockTime/],
  [{ schedule: { secondsToFreeze: -1, secondsToNextEra: null } }, /schedule\.secondsToFreeze/],
  [{ active: { era: 1, winners: [[1e9, '1']] } }, /active\.winners: row 1/],
])('a damaged section is refused %#', ([damage, cause]) => {
  expect(() => decodeSnapshot({ ...readJson(V3), ...damage })).toThrow(cause);
});
