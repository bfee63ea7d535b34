import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Suites that need more than the clone: the full recordings, Chromium, or the npm registry. */
const SEPARATE_SUITES = ['recordings', 'browser', 'package'];

export default defineConfig({
  test: {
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
