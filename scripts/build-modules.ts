// Turns each module of src, but for the page, into one of dist. It is quick enough to precede every run of the tests.
import { build } from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeIfChanged } from './support/built-files.js';
import { bundleCommand } from './support/command-bundle.js';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));
const DIST = fileURLToPath(new URL('../dist', import.meta.url));

const modulesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (path) => /\.[jt]s$/.test(path) && !path.startsWith(`page${sep}`),
  );

const sources = new Set(modulesIn(SOURCE));
const [{ outputFiles }, bundled] = await Promise.all([
  build({
    entryPoints: [...sources].map((path) => join(SOURCE, path)),
    outbase: SOURCE,
    outdir: DIST,
    target: 'es2023',
    charset: 'utf8',
    write: false,
  }),
  bundleCommand(),
]);
// The command's bundle takes the place of its plain module.
const texts = new Map([...outputFiles, ...bundled].map(({ path, text }) => [path, text]));
for (const [path, text] of texts) writeIfChanged(path, text);

// What is left of a module that has moved would still load, and be published.
for (const path of modulesIn(DIST).map((name) => join(DIST, name)))
  if (!texts.has(path.replace(/\.d\.ts$/, '.js'))) rmSync(path, { force: true });
