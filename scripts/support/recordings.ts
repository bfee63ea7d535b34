import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** A file of the reference material, which is not part of the project: see docs/architecture.md. */
export const shared = (name: string): string =>
  resolve(ROOT, process.env.PHRAGMEN_SHARED ?? '../shared', name);

/** Serves a recording on loopback from a process of its own, so that it shares no time or memory with the caller. */
export async function serveRecording(
  name: string,
  ...flags: string[]
): Promise<{ url: string; stop: () => void }> {
  const recording = shared(`recordings/${name}.json.gz`);
  if (!existsSync(recording))
    throw new Error(`There is no ${recording}. Point PHRAGMEN_SHARED at the reference material.`);
  // Started through a link, the script takes itself for an import and exits without a word.
  const script = realpathSync(shared('replay/node.mjs'));
  const node = spawn(process.execPath, [script, recording, ...flags], {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = (await once(node.stdout, 'data')) as [Buffer];
  return { url: line.toString().trim(), stop: () => node.kill() };
}
