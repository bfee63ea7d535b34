// Recent reads of a node, in the user's cache folder. It only saves time, so no fault of it is ever a failure.
import { hash } from 'node:crypto';
import { mkdir, readdir, rm, stat, utimes } from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { readSourceFile, writeSnapshot } from '../files/disk/documents.js';
import type { Snapshot } from '../model/snapshot.js';

/** A read of Polkadot takes about 10 MB. */
const CACHE_BYTES = 256 * 2 ** 20;

/** Ours, and the temporary files of a command that was killed. Nothing else in the folder is touched. */
const ENTRY = /^\.?[0-9a-f]{64}\.json(?:\.\w+\.tmp)?$/;

export function cacheFolder({ env, platform }: Pick<NodeJS.Process, 'env' | 'platform'> = process): string {
  const named = [env.XDG_CACHE_HOME, platform === 'win32' ? env.LOCALAPPDATA : undefined].find(
    (path) => path && isAbsolute(path),
  );
  return join(named ?? join(homedir(), platform === 'darwin' ? 'Library/Caches' : '.cache'), 'phragmen');
}

/** Each entry is one file that is renamed into place, so commands that run at once see it whole or not at all. */
export class Cache {
  constructor(
    private readonly folder?: string,
    private readonly maxBytes = CACHE_BYTES,
  ) {}

  /** The age is in seconds. */
  async find(key: string, maxAge: number): Promise<{ snapshot: Snapshot; age: number } | null> {
    const found = await this.findWith(key, maxAge, readSourceFile);
    return found && { snapshot: found.content, age: found.age };
  }

  async findWith<T>(
    key: string,
    maxAge: number,
    read: (path: string) => T,
  ): Promise<{ content: T; age: number } | null> {
    try {
      const path = this.pathOf(key);
      const age = (Date.now() - (await stat(path)).mtimeMs) / 1000;
      // A time ahead of the clock proves nothing about the age.
      return age >= -1 && age <= maxAge ? { content: read(path), age: Math.max(0, age) } : null;
    } catch {
      return null;
    }
  }

  /** `readAt` is when the read began, which is when its block was chosen. Says whether it was kept. */
  keep(key: string, snapshot: Snapshot, readAt: Date): Promise<boolean> {
    return this.keepWith(key, readAt, (path) => writeSnapshot(path, snapshot));
  }

  async keepWith(key: string, readAt: Date, write: (path: string) => Promise<void>): Promise<boolean> {
    try {
      const path = this.pathOf(key);
      await mkdir(join(path, '..'), { recursive: true, mode: 0o700 });
      await write(path);
      await utimes(path, readAt, readAt);
      await this.trim(join(path, '..'));
      return true;
    } catch {
      return false;
    }
  }

  /** The key may hold a URL's secret, so only its hash is kept. */
  private pathOf(key: string): string {
    return join(this.folder ?? cacheFolder(), `${hash('sha256', key)}.json`);
  }

  private async trim(folder: string): Promise<void> {
    const paths = (await readdir(folder)).flatMap((name) => (ENTRY.test(name) ? join(folder, name) : []));
    const entries = await Promise.all(
      paths.map((path) =>
        stat(path).then(
          ({ size, mtimeMs }) => ({ path, size, mtimeMs }),
          () => [],
        ),
      ),
    );
    let total = 0;
    for (const { path, size } of entries.flat().sort((a, b) => b.mtimeMs - a.mtimeMs))
      if ((total += size) > this.maxBytes) await rm(path, { force: true });
  }
}
