import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { writeAtomically } from '../../src/files/disk/write.js';
import { ROOT, scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const BUILT = pathToFileURL(join(ROOT, 'dist/files/disk/write.js'));

/** Has another process replace a file, and expects the old one to be all that is left. */
async function expectHarmless(folder, shellSetup, script) {
  mkdirSync(scratch.path(folder));
  const file = scratch.write(`${folder}/old.json`, 'old');
  const program = `import { writeAtomically } from '${BUILT}'; const [, file] = process.argv; ${script}`;
  const child = spawn('sh', [
    '-c',
    `${shellSetup} exec "$@"`,
    'sh',
    process.execPath,
    '--input-type=module',
    '-e',
    program,
    file,
  ]);
  const [[, signal], stderr] = await Promise.all([once(child, 'close'), child.stderr.toArray()]);
  expect([readdirSync(scratch.path(folder)), readFileSync(file, 'utf8')]).toEqual([['old.json'], 'old']);
  return { signal, stderr: stderr.join('') };
}

test('a write that runs out of room leaves the old file and nothing else', async () => {
  const { stderr } = await expectHarmless(
    'full',
    'ulimit -f 8;',
    "await writeAtomically(file, 'x'.repeat(1e6));",
  );
  expect(stderr).toMatch(/InputError: Cannot write .*too large/);
});

test('so does Ctrl-C in mid-write, which still ends the process', async () => {
  const interrupt =
    "process.on('newListener', (name) => name === 'SIGHUP' && setImmediate(() => process.kill(process.pid, 'SIGINT')));";
  const { signal } = await expectHarmless(
    'interrupted',
    '',
    `${interrupt} await writeAtomically(file, 'x'.repeat(5e7));`,
  );
  expect(signal).toBe('SIGINT');
});

test('a link and the mode of a file are kept', async () => {
  const file = scratch.write('private.json', 'old');
  chmodSync(file, 0o600);
  symlinkSync(file, scratch.path('link.json'));
  await writeAtomically(scratch.path('link.json'), 'new');
  expect([
    readFileSync(file, 'utf8'),
    statSync(file).mode & 0o777,
    lstatSync(scratch.path('link.json')).isSymbolicLink(),
  ]).toEqual(['new', 0o600, true]);
});

test('a path that cannot be written is named', async () => {
  await expect(writeAtomically(scratch.path('missing/a.json'), '')).rejects.toThrow(
    /missing\/a\.json: there is no such file or folder/,
  );
  await expect(writeAtomically(scratch.folder, '')).rejects.toThrow(/it is a folder/);
});
