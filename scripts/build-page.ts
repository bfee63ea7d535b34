// Bundles src/page into dist/page, so that an install needs none of the page's libraries.
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { licencesOf, writeIfChanged } from './support/built-files.js';

const ROOT = fileURLToPath(new URL('../', import.meta.url));

const BUNDLES: Record<string, BuildOptions> = {
  'style.css': { entryPoints: ['src/page/style/index.css'] },
  'report.js': { entryPoints: ['src/page/report/main.tsx'] },
  'render.js': { entryPoints: ['src/page/report/render.tsx'], format: 'esm' },
  'explore.js': { entryPoints: ['src/page/explore/main.tsx'] },
  'worker.js': { entryPoints: ['src/page/worker/main.ts'] },
};

/** What the `browser` field of package.json does for `dist`. */
const PORTABLE_HASH: Plugin = {
  name: 'portable-hash',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\/blake2\.js$/ }, () => ({
      path: join(ROOT, 'src/model/blake2-browser.ts'),
    })),
};

/** These go into a page as they are, where such text would end their element. */
const INLINED = /^(?:style|report|explore)\./;
const ENDS_ELEMENT = /<\/(?:script|style)|<!--/i;

for (const [name, options] of Object.entries(BUNDLES)) {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: ROOT,
    bundle: true,
    plugins: [PORTABLE_HASH],
    minify: true,
    target: 'es2023',
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  const text = outputFiles[0].text + licencesOf(metafile);
  if (INLINED.test(name) && ENDS_ELEMENT.test(text)) throw new Error(`${name} cannot be put inside a page.`);
  writeIfChanged(join(ROOT, 'dist/page', name), text);
}
