// The path "-", in a process of its own, since its standard input and output are what is tried.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { whenReady } from '../../src/files/disk/streams.js';
import { ROOT, scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const built = (name) => pathToFileURL(join(ROOT, `dist/files/disk/${name}.js`));
const PRELUDE = `import { readFile } from '${built('read')}'; import { writeAtomically } from '${built('write')}';
  const read = () => readFile('-', 2 ** 24, console.error, (text) => text);`;

async function run(script, { input = '', shell = 'exec "$@"' } = {}) {
  const program = [process.execPath, '--input-type=module', '-e', `${PRELUDE} ${script}`];
  const child = spawn('sh', ['-c', shell, 'sh', ...program], { cwd: scratch.folder });
  child.stdin.end(input);
  const [[code], stdout, stderr] = await Promise.all([
    once(child, 'close'),
    child.stdout.toArray(),
    child.stderr.toArray(),
  ]);
  return { code, stdout: Buffer.concat(stdout).toString(), stderr: stderr.join('') };
}

test('far more than a pipe holds passes through whole, though neither end blocks', async () => {
  const text = 'é0123456789\n'.repeat(300_000);
  const script = "process.stdin.pause(); process.stdout.isTTY; await writeAtomically('-', read());";
  const { code, stdout } = await run(script, { input: gzipSync(text, { level: 0 }) });
  expect([code, stdout === text, readdirSync(scratch.folder).includes('-')]).toEqual([0, true, false]);
});

test('a transfer that would block is tried again', () => {
  const transfer = vi.fn(() => 7);
  transfer.mockImplementationOnce(() => {
    throw Object.assign(new Error(), { code: 'EAGAIN' });
  });
  expect([whenReady(transfer), transfer.mock.calls.length]).toEqual([7, 2]);
});

test('standard input is named, and is read only once', async () => {
  expect((await run('read();')).stderr).toMatch(/InputError: standard input: The file is empty/);
  expect((await run('read(); read();', { input: 'x' })).stderr).toMatch(
    /standard input: It has been read already/,
  );
});

test('output that is cut short is an error, unless its reader has left', async () => {
  const write = "await writeAtomically('-', 'x\\n'.repeat(1e6)); console.error('done');";
  const full = await run(write, { shell: 'ulimit -f 8; exec "$@" > out' });
  expect(full.stderr).toMatch(/InputError: Cannot write standard output: the file would be too large/);
  expect(await run(write, { shell: '"$@" | head -1' })).toEqual({ code: 0, stdout: 'x\n', stderr: 'done\n' });
});
