import { statSync } from 'node:fs';
import { InputError } from '../messages/errors.js';

const READS = ['source', 'input', 'lastEra', 'scenario', 'validators', 'names'] as const;
const WRITES = ['output', 'html', 'save'] as const;

export type FileArguments = Partial<
  Record<Exclude<(typeof READS)[number], 'scenario'> | (typeof WRITES)[number], string>
> & {
  scenario?: string[];
};

/** Whatever the path's spelling. `null` for a URL, or anything else that is no regular file. */
function identityOf(path: string): string | null {
  try {
    const file = statSync(path, { bigint: true });
    return file.isFile() ? `${file.dev} ${file.ino}` : null;
  } catch {
    return null;
  }
}

/** A snapshot of a pruned node cannot be taken again, so a slip on the command line must not replace it. */
export function checkNoInputIsOverwritten(flags: FileArguments): void {
  const inputs = READS.flatMap((name) => flags[name] ?? []).flatMap((path) => identityOf(path) ?? []);
  for (const name of WRITES) {
    const path = flags[name];
    if (path !== undefined && inputs.includes(identityOf(path) ?? '')) {
      throw new InputError(
        `--${name} would overwrite ${path}, which this command reads. Choose another file.`,
      );
    }
  }
}
