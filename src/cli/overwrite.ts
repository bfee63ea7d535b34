import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../messages/errors.js';
import { spelt, type Option, type Options } from '../questions/options/option.js';
import type { Call } from './call.js';

/** Whatever the path's spelling. `null` for a URL, or anything else that is no regular file. */
function identityOf(path: string): string | null {
  try {
    const file = statSync(path, { bigint: true });
    return file.isFile() ? `${file.dev} ${file.ino}` : null;
  } catch {
    return null;
  }
}

/** Each path of one kind, with its flag. */
export function pathsIn(options: Options, { given }: Call, kind: Option['file']): [string, string][] {
  return Object.entries(options).flatMap(([name, { file }]) =>
    [given[name]]
      .flat()
      .flatMap((path): [string, string][] =>
        file === kind && typeof path === 'string' ? [[spelt(name, 'cli'), path]] : [],
      ),
  );
}

/** A snapshot of a pruned node cannot be taken again, so a slip on the command line must not replace it. */
export function checkFiles(options: Options, call: Call): void {
  const read = [call.source ?? '', ...pathsIn(options, call, 'read').map(([, path]) => path)];
  if (read.filter((path) => path === '-').length > 1)
    throw new InputError('Standard input can be read only once. Give a file in place of one "-".');
  const inputs = read.flatMap((path) => identityOf(path) ?? []);
  const writers = new Map<string, string>();
  for (const [flag, path] of pathsIn(options, call, 'written')) {
    if (inputs.includes(identityOf(path) ?? ''))
      throw new InputError(`${flag} would overwrite ${path}, which this command reads. Choose another file.`);
    const other = writers.get(resolve(path));
    if (other && other !== flag) throw new InputError(`${other} and ${flag} both write to ${path}.`);
    writers.set(resolve(path), flag);
  }
}
