// The package as others install it: outside the checkout, packed and from a git URL. The latter has only what is committed.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `
import { audit, elect, predict, type Prediction } from 'phragmen-companion';
import * as engine from 'phragmen-companion/election';

const election = { seats: 1, candidates: ['A'], voters: [{ id: 'n', stake: 5n, targets: ['A'] }] };
const total: bigint = elect(election).winners[0].total + engine.elect(election, { reduce: true }).score.sumStake;
const prediction: Prediction = await predict();
// @ts-expect-error An algorithm that does not exist
export const wrong = () => elect(election, { algorithm: 'stv' });
console.log(\`\${total} \${prediction.era} \${(await audit()).verdict}\`);
`;

const SOURCES = {
  packed: () =>
    scratch.path(
      run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', scratch.folder).trim().split('\n').at(-1),
    ),
  git: () => `git+file://${ROOT}`,
};

test.for(Object.keys(SOURCES))(
  '%s: the command runs, and the library imports with its types',
  { timeout: 1_200_000 },
  (kind) => {
    const project = scratch.path(kind);
    mkdirSync(project);
    scratch.write(`${kind}/package.json`, { private: true, type: 'module' });
    run(project, 'npm', 'install', '--prefer-offline', SOURCES[kind]());
    expect(
      run(project, join(project, 'node_modules/.bin/phragmen'), 'predict', '--html', 'report.html'),
    ).toMatch(/^3 validators are set to enter in era 8/);
    expect(readFileSync(join(project, 'report.html'), 'utf8')).toContain('<h1');
    expect(run(project, join(project, 'node_modules/.bin/phragmen'), 'explore', '-o', 'page.html')).toMatch(
      /^Saved the page to page.html/,
    );

    scratch.write(`${kind}/program.ts`, PROGRAM);
    run(
      project,
      join(ROOT, 'node_modules/.bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'program.ts',
    );
    expect(run(project, process.execPath, 'program.js')).toBe('10 8 reproduced\n');
  },
);

test('the engine bundles for a browser from its own files alone, and runs with none of Node', async () => {
  const { build } = await import('esbuild');
  const options = {
    bundle: true,
    platform: 'browser',
    globalName: 'engine',
    write: false,
    metafile: true,
    absWorkingDir: ROOT,
  };
  const { outputFiles, metafile } = await build({ entryPoints: ['src/election/index.ts'], ...options });
  expect(Object.keys(metafile.inputs).filter((path) => !path.startsWith('src/election/'))).toEqual([]);
  const call =
    "engine.elect({ seats: 1, candidates: ['A'], voters: [{ id: 'n', stake: 5n, targets: ['A'] }] }).winners[0].total";
  expect(runInContext(`${outputFiles[0].text};${call}`, createContext({ TextEncoder }))).toBe(5n);
});
