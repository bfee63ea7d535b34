// The command as a few large modules. As 400 small ones, it took as long to load as to hold an election.
import { build, type Plugin } from 'esbuild';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { licencesOf } from './built-files.js';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** The libraries that every command loads. The rest stay in node_modules until they are needed. */
const BUNDLED = /^(?:zod|yargs|lossless-json|csv-parse|string-width|@scure\/base)(?:\/|$)/;

const OTHER_LIBRARIES: Plugin = {
  name: 'other-libraries',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, importer }) =>
      importer.startsWith(join(ROOT, 'src')) && !BUNDLED.test(path) ? { external: true } : null,
    ),
};

/** Most of zod is its messages in other languages. */
const ENGLISH_ONLY: Plugin = {
  name: 'english-only',
  setup: (bundler) =>
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    })),
};

/** string-width takes 30 ms to start, and yargs measures a command's help even when it prints none. */
const LAZY_WIDTH: Plugin = {
  name: 'lazy-width',
  setup(bundler) {
    bundler.onResolve({ filter: /^string-width$/ }, ({ kind, resolveDir }) =>
      kind === 'import-statement'
        ? {
            namespace: 'lazy-width',
            path: relative(ROOT, resolveDir).replace(/^.*node_modules./, ''),
            pluginData: resolveDir,
          }
        : null,
    );
    bundler.onLoad({ filter: /^/, namespace: 'lazy-width' }, ({ pluginData }) => ({
      resolveDir: pluginData as string,
      contents: `export default (text, options) =>
        /^[ -~]*$/.test(text) ? text.length : require('string-width').default(text, options);`,
    }));
  },
};

/** The files of dist that make up the command. Each lies two folders down, as `packageRoot` needs. */
export async function bundleCommand(): Promise<{ path: string; text: string }[]> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['src/cli/main.ts'],
    outdir: 'dist',
    entryNames: 'cli/[name]',
    chunkNames: 'bundle/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    plugins: [LAZY_WIDTH, OTHER_LIBRARIES, ENGLISH_ONLY],
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  return [...outputFiles, { path: join(ROOT, 'dist/bundle/licences.txt'), text: licencesOf(metafile) }];
}
