// Adds what a built package offers to the list that test/released.test.ts holds. Run it at each release.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './support/recordings.js';
import { surfaceOf } from './support/surface.js';

const LIST = join(ROOT, 'test/fixtures/released.txt');

const before = existsSync(LIST) ? readFileSync(LIST, 'utf8').trimEnd().split('\n') : [];
const now = await surfaceOf(resolve(process.argv[2] ?? ROOT));
writeFileSync(LIST, `${[...new Set([...before, ...now])].sort().join('\n')}\n`);
