// Turns each module of src, but for the page, into one of dist. It is quick enough to precede every run of the tests.
import { build } from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeIfChanged } from './support/built-files.js';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));
const DIST = fileURLToPath(new URL('../dist', import.meta.url));

const modulesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (path) => /\.[jt]s$/.test(path) && !path.startsWith(`page${sep}`),
  );

const sources = new Set(modulesIn(SOURCE));
const { outputFiles } = await build({
  entryPoints: [...sources].map((path) => join(SOURCE, path)),
  outbase: SOURCE,
  outdir: DIST,
  target: 'es2023',
  charset: 'utf8',
  write: false,
});
for (const { path, text } of outputFiles) writeIfChanged(path, text);

// What is left of a module that has moved would still load, and be published.
for (const path of modulesIn(DIST))
  if (!sources.has(path.replace(/\.(?:js|d\.ts)$/, '.ts'))) rmSync(join(DIST, path), { force: true });
