// Where output goes, and what happens when it cannot.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../src/host/samples.js';
import { MAIN, phragmen } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();

function shell(script) {
  const env = { PATH: process.env.PATH, NODE: process.execPath, MAIN, SAMPLE: SAMPLES.next };
  const line = `phragmen() { "$NODE" "$MAIN" "$@"; }; ${script}`;
  return spawnSync('bash', ['-c', line], { cwd: scratch.folder, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
}

test.runIf(existsSync('/dev/full')).for(['predict --json', 'predict', '--help', 'snapshot "$SAMPLE" -o -'])(
  '%s to a full disk exits with 2, and says so',
  (args) => {
    const { status, stderr } = shell(`phragmen ${args} > /dev/full`);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write.*disk is full/)]);
  },
);

test('output that is cut short by a limit on files exits with 2', () => {
  const { status, stderr } = shell('mkdir cut; ulimit -f 8; phragmen predict --json > cut/out.json');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write.*too large/)]);
});

test('a hyphen is standard input or standard output', () => {
  const { stdout, status } = shell(
    `phragmen snapshot "$SAMPLE" -o - | phragmen simulate - --seats 59 --save - | phragmen simulate --scenario - --json`,
  );
  expect([status, JSON.parse(stdout).seats]).toEqual([0, 59]);
  expect(readdirSync(scratch.folder)).not.toContain('-');
  expect(shell('phragmen simulate - --scenario - < "$SAMPLE"').stderr).toMatch(/only once/);
  expect(shell('phragmen simulate --seats 3 --save - --json').stderr).toMatch(/Choose one/);
});

test('a caveat is part of the answer in every form, and remarks go to standard error', async () => {
  const args = ['simulate', '--chill-under', 2000, '--names', scratch.write('none.json', {})];
  const text = await phragmen(...args);
  expect(text.stdout).toMatch(/^The chain would reject this result: only \d+ of 60 seats/);
  expect(text.stdout).not.toMatch(/rises|clears|no names/);
  expect(text.stderr).toMatch(/no names/);
  expect(text.stderr).not.toMatch(/self-stake|reject/);
  expect((await phragmen(...args, '--csv')).stdout).toMatch(/,caveats\n.*would reject/);
});
