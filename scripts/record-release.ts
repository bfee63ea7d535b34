// Adds what a built package offers to the lists that the two released.test.ts hold. Run it at each release.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './support/recordings.js';
import { offlineSurfaceOf } from './support/surface/offline.js';
import { nodeSurfaceOf } from './support/surface/on-nodes.js';

function addTo(name: string, lines: readonly string[]): void {
  const list = join(ROOT, 'test/fixtures', name);
  const before = existsSync(list) ? readFileSync(list, 'utf8').trimEnd().split('\n') : [];
  writeFileSync(list, `${[...new Set([...before, ...lines])].sort().join('\n')}\n`);
}

const root = resolve(process.argv[2] ?? ROOT);
addTo('released.txt', await offlineSurfaceOf(root));
addTo('released-on-nodes.txt', await nodeSurfaceOf(root));
