import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished, expect } from 'vitest';
import { ROOT } from './files.js';

export const MAIN = join(ROOT, 'dist/cli/main.js');

/** Starts the built command. `ended` gives its exit code and all that it wrote. */
export function start(args, { nodeFlags = [], ...options } = {}) {
  const child = spawn(process.execPath, [...nodeFlags, MAIN, ...args.map(String)], options);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  return {
    child,
    output,
    ended: once(child, 'close').then(([code, signal]) => ({ code, signal, ...output })),
  };
}

export const phragmen = (...args) => start(args).ended;

export async function phragmenJson(...args) {
  const { code, stdout, stderr } = await phragmen(...args, '--json');
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** One line on standard error, nothing on standard output, and the given exit code. */
export function expectFailure({ code, stdout, stderr }, expectedCode, message) {
  expect({ code, stdout }, stderr).toEqual({ code: expectedCode, stdout: '' });
  expect(stderr).toMatch(/^phragmen: .*\n$/);
  expect(stderr).toMatch(message);
}
