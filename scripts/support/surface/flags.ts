import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { MAIN } from './built.js';

/** Each flag that `--help` lists, for a command and for those under it. */
export async function flagsOf(root: string, command = ''): Promise<string[]> {
  const words = `${command} --help`.trim().split(' ');
  const { stdout: help } = await promisify(execFile)(process.execPath, [MAIN, ...words], { cwd: root });
  const lines = Array.from(help.matchAll(/^ +(?:(-\w), )?(--[\w-]+)/gm), ([, short, long]) =>
    [short, long].flatMap((flag) => (flag ? `flag ${command}: ${flag}` : [])),
  ).flat();
  const listed = /^Commands:\n(.*?)\n\n/ms.exec(help)?.[1] ?? '';
  const names = Array.from(listed.matchAll(/^ +phragmen ((?:plan )?[a-z]+)/gm), ([, name]) => name);
  const under = names.filter((name) => name !== 'completion').map((name) => flagsOf(root, name));
  return [...lines, ...(await Promise.all(under)).flat()];
}
