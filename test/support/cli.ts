import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { ROOT } from './files.js';

export const MAIN = join(ROOT, 'dist/cli/main.js');

/** Starts the built command in a new process, for a test of signals, pipes or start-up. `ended` gives its exit code and all that it wrote. */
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

const RUNNER = join(ROOT, 'test/support/cli-runner.js');
const END_MARK = '\x04end of run\x04';
const idleRunners = [];

function textUntilMark(stream) {
  return new Promise((resolve) => {
    let text = '';
    const onData = (piece) => {
      text += piece;
      if (!text.endsWith(END_MARK)) return;
      stream.off('data', onData);
      resolve(text.slice(0, -END_MARK.length));
    };
    stream.setEncoding('utf8').on('data', onData);
  });
}

/** Runs the built command to its end, with no standard input, in a process that is kept for the next run. */
export async function run(args, { env = process.env, cwd = process.cwd() } = {}) {
  const runner =
    idleRunners.pop() ??
    fork(RUNNER, [MAIN, END_MARK], { execArgv: [], stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
  let isKept = false;
  onTestFinished(() => void (isKept || runner.kill('SIGKILL')));
  const ended = new Promise((resolve, reject) => {
    runner.removeAllListeners('exit').once('message', resolve);
    runner.once('exit', (code, signal) =>
      reject(new Error(`phragmen ${args.join(' ')} died: ${signal ?? code}`)),
    );
  });
  runner.send({ args: args.map(String), env, cwd });
  const [{ code, isClean }, stdout, stderr] = await Promise.all([
    ended,
    textUntilMark(runner.stdout),
    textUntilMark(runner.stderr),
  ]);
  isKept = isClean;
  if (isKept) idleRunners.push(runner);
  else runner.kill('SIGKILL');
  return { code, stdout, stderr };
}

export const phragmen = (...args) => run(args);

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
