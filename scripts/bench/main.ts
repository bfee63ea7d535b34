// Prints the tables of docs/benchmark.md, and exits with 1 if a target is missed.
// Usage: npm run bench -- [engine] [strategies] [page] [reader] [record] [optimize] [--rounds 3]
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildReference } from '../support/reference.js';
import { benchEngine } from './engine.js';
import { writeInputs } from './inputs.js';
import { benchOptimize } from './optimize.js';
import { benchPage } from './page.js';
import { benchReader } from './reader.js';
import { benchRecord } from './record.js';
import { benchStrategies } from './strategies.js';

const PARTS = ['engine', 'strategies', 'page', 'reader', 'record', 'optimize'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' } },
});
const rounds = Number(values.rounds);
const parts = positionals.length > 0 ? positionals : PARTS;
if (!(rounds >= 1) || parts.some((part) => !PARTS.includes(part)))
  throw new Error(`Give any of ${PARTS.join(', ')}, and --rounds of 1 or more.`);

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}. The best of ${rounds} rounds.`,
);
const folder = mkdtempSync(join(tmpdir(), 'phragmen-bench-'));
try {
  if (['engine', 'strategies', 'page'].some((part) => parts.includes(part))) {
    buildReference();
    const inputs = await writeInputs(folder);
    if (parts.includes('engine')) benchEngine(inputs, rounds);
    if (parts.includes('strategies')) await benchStrategies(inputs, rounds);
    if (parts.includes('page')) await benchPage(inputs, folder, rounds);
  }
  if (parts.includes('reader')) await benchReader(folder, rounds);
  if (parts.includes('record')) await benchRecord();
  if (parts.includes('optimize')) benchOptimize(folder);
} finally {
  rmSync(folder, { recursive: true });
}
