import { availableParallelism } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin, type UserWorkspaceConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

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

/** Short files that take long. Vitest starts with the largest, and would end on these with cores idle. */
const SLOW_FILES = /\/(?:programs|released|docs)\.test\.ts$/;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    const isSlow = ({ moduleId, project }: TestSpecification): boolean =>
      project.name === 'bundled' && SLOW_FILES.test(moduleId);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
}

function suite(name: string, include: string, exclude: string[] = []): UserWorkspaceConfig {
  return {
    plugins: [BUILT_MODULES],
    test: {
      name,
      include: [include],
      exclude,
      server: { deps: { external: [/\/dist\//] } },
      // Modules load once for each worker, so a test must put back whatever it changes.
      isolate: false,
      restoreMocks: true,
      unstubEnvs: true,
      unstubGlobals: true,
      // Elections and decoding make much garbage, which a larger young generation collects for less.
      execArgv: ['--min-semi-space-size=32', '--max-semi-space-size=64'],
      // Generous, since no test is about speed: these only end a hang.
      testTimeout: 180_000,
      hookTimeout: 180_000,
      expect: { poll: { timeout: 170_000 } },
    },
  };
}

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.ts',
    sequence: { sequencer: SlowFirst },
    forceRerunTriggers: [`${SOURCE}**`],
    // Many tests wait on a socket or a child process, so more can run than there are cores.
    // A suite that inherited this would ignore --maxWorkers.
    maxWorkers: Math.ceil(1.5 * availableParallelism()),
    projects: [
      suite(
        'bundled',
        'test/**/*.test.ts',
        SEPARATE_SUITES.map((name) => `test/${name}/**`),
      ),
      ...SEPARATE_SUITES.map((name) => suite(name, `test/${name}/**/*.test.ts`)),
    ],
  },
});
