// Runs every `$ phragmen …` in the manual's console blocks. `npx vitest run test/docs.test.ts -u` rewrites their output.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN } from './support/cli.js';
import { ROOT, scratchFolder } from './support/files.js';

const scratch = scratchFolder();
symlinkSync(join(ROOT, 'docs'), scratch.path('docs'));

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

function outputOf(command) {
  const script = `set -o pipefail; phragmen() { "$NODE" "$MAIN" "$@"; }; ${command}`;
  const env = { PATH: process.env.PATH, NODE: process.execPath, MAIN };
  return execFileSync('bash', ['-c', script], { cwd: scratch.folder, env, encoding: 'utf8', stdio: 'pipe' });
}

test.for(PAGES.filter((page) => read(page).includes('```console')))(
  'the output shown in %s is true',
  async (page) => {
    const rerun = read(page).replace(
      /```console\n\$ (.*)\n[^`]*```/g,
      (_block, command) => `\`\`\`console\n$ ${command}\n${outputOf(command)}\`\`\``,
    );
    await expect(rerun).toMatchFileSnapshot(join(ROOT, page));
  },
);

test('every link in the manual leads somewhere', () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, target]) => join(ROOT, dirname(page), target)),
  );
  expect(links.length).toBeGreaterThan(PAGES.length);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
