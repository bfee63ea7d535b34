import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

/** What a page embeds, and how its content security policy names each piece. */
export function readPageAssets(): {
  chartLibrary: string;
  modules: string[];
  sha256: (content: string) => string;
} {
  return {
    chartLibrary: chartLibrary(),
    modules: ['draw-charts', 'sort-and-search'].map(ownScript),
    sha256: (content) => createHash('sha256').update(content).digest('base64'),
  };
}

/** Chart.js exports only its modules, and its bundle for a script tag lies beside them. */
function chartLibrary(): string {
  const bundle = readFileSync(new URL('chart.umd.min.js', import.meta.resolve('chart.js')), 'utf8');
  return bundle.replace(/^\/\/# sourceMappingURL=.*$/m, '');
}

const ownScript = (name: string): string =>
  readFileSync(new URL(`../../report/html/browser/${name}.js`, import.meta.url), 'utf8');
