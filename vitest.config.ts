import { availableParallelism } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vitest/config';

/** Suites that need more than the clone: the full recordings, Chromium, or the npm registry. */
const SEPARATE_SUITES = ['recordings', 'browser', 'package'];

const SOURCE = fileURLToPath(new URL('src/', import.meta.url));
const DIST = fileURLToPath(new URL('dist/', import.meta.url));

/** An import of src gets the built module, which Node loads and runs faster than one that Vite has transformed. */
const BUILT_MODULES: Plugin = {
  name: 'built-modules',
  enforce: 'pre',
  resolveId(name, importer) {
    if (!importer || !name.startsWith('.')) return;
    const path = resolve(dirname(importer), name);
    if (path.startsWith(SOURCE) && !path.startsWith(`${SOURCE}page${sep}`))
      return join(DIST, path.slice(SOURCE.length));
  },
};

export default defineConfig({
  plugins: [BUILT_MODULES],
  test: {
    globalSetup: 'test/support/build.ts',
    forceRerunTriggers: [`${SOURCE}**`],
    server: { deps: { external: [/\/dist\//] } },
    // Modules load once for each worker, so a test must put back whatever it changes.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    // Many tests wait on a socket or a child process, so more can run than there are cores.
    maxWorkers: Math.ceil(1.5 * availableParallelism()),
    // Generous, since no test is about speed: these only end a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 170_000 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'bundled',
          include: ['test/**/*.test.ts'],
          exclude: SEPARATE_SUITES.map((name) => `test/${name}/**`),
        },
      },
      ...SEPARATE_SUITES.map((name) => ({
        extends: true as const,
        test: { name, include: [`test/${name}/**/*.test.ts`] },
      })),
    ],
  },
});
