// Runs before any test, so that none meets a stale dist.
import { execFileSync } from 'node:child_process';
import { ROOT } from '../../scripts/support/recordings.js';

function build() {
  for (const script of ['scripts/build-modules.ts', 'scripts/build-page.ts'])
    execFileSync(process.execPath, ['--import', 'tsx', script], { cwd: ROOT, stdio: 'inherit' });
}

export function setup(project) {
  build();
  project.onTestsRerun(build);
}
