// The pages' scripts and style, which `npm run build` bundles from src/page.
import { readFileSync } from 'node:fs';
import { packageRoot } from '../package-root.js';

/** Bundles exist only in `dist`, so they are found there from the source too. */
const built = (name: string): URL => new URL(`dist/page/${name}`, packageRoot());

const read = (name: string): string => readFileSync(built(name), 'utf8');

export function readPageAssets(page: 'report' | 'explore'): {
  style: string;
  script: string;
  worker?: string;
} {
  return {
    style: read('style.css'),
    script: read(`${page}.js`),
    ...(page === 'explore' && { worker: read('worker.js') }),
  };
}

/** A report's own parts, run here, so that it can be read where scripts are off. */
export async function loadReportRenderer(): Promise<(view: object) => string> {
  const { renderReport } = (await import(built('render.js').href)) as {
    renderReport: (view: object) => string;
  };
  return renderReport;
}
