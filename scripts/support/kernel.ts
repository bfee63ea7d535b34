import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const KERNEL_MODULE = new URL('../../src/election/kernel/binary.ts', import.meta.url);

/** No allocator and no imports. `--debug` keeps the functions' names, for profiles. */
const FLAGS = ['-O3', '--debug', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

/** In a process of its own, since tsx would spend seconds on transforming the compiler. */
function compileKernel(): Buffer {
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/bin/asc.js');
  const cwd = fileURLToPath(new URL('../../kernel', import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), 'kernel-'));
  try {
    const output = join(folder, 'kernel.wasm');
    execFileSync(process.execPath, [compiler, 'index.ts', '--outFile', output, ...FLAGS], {
      cwd,
      stdio: 'inherit',
    });
    return readFileSync(output);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The text of a module that holds kernel/, compiled to WebAssembly. */
export function kernelModuleText(): string {
  const lines =
    compileKernel()
      .toString('base64')
      .match(/.{1,100}/g) ?? [];
  return [
    '// Generated from kernel/ by `npm run build`. Do not edit.',
    'export const KERNEL_IN_BASE64: string = `',
    ...lines,
    '`;\n',
  ].join('\n');
}
