// A page that needs nothing else. Its policy lets only its own script and style run, and nothing be fetched.
import { base64 } from '@scure/base';
import { printable } from './cells.js';
import type { ReportView } from './html-view.js';

export interface PageAssets {
  style: string;
  script: string;
  /** For the page that runs the election. */
  worker?: string;
}

/** The ids of the elements that hold a page's data. */
export const BLOCKS = { view: 'view', worker: 'worker', snapshot: 'snapshot', names: 'names' } as const;

export const reportDocument = (view: ReportView, markup: string, assets: PageAssets): Promise<string> =>
  documentOf(view.title, markup, { [BLOCKS.view]: inJson(view) }, assets);

export async function exploreDocument(
  title: string,
  snapshot: string,
  names: readonly (readonly [string, string])[],
  assets: PageAssets,
): Promise<string> {
  const blocks = {
    [BLOCKS.worker]: await packed(assets.worker ?? ''),
    [BLOCKS.snapshot]: await packed(snapshot),
    [BLOCKS.names]: inJson(names),
  };
  const markup = '<noscript>This page runs the election in your browser, so it needs JavaScript.</noscript>';
  return documentOf(title, markup, blocks, assets);
}

async function documentOf(
  title: string,
  markup: string,
  blocks: Record<string, string>,
  { style, script, worker }: PageAssets,
): Promise<string> {
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    'img-src data:',
    `style-src ${await hashOf(style)}`,
    // The engine's kernel is WebAssembly.
    `script-src ${await hashOf(script)}${worker ? " 'wasm-unsafe-eval'; worker-src blob:" : ''}`,
  ];
  const data = Object.entries(blocks).map(
    ([id, text]) => `<script type="text/plain" id="${id}">${text}</script>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${printable(title).replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<div id="page">${markup}</div>
${data.join('\n')}
<script>${script}</script>
</body>
</html>
`;
}

/** With no `<`, it cannot end its element. */
const inJson = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c');

async function hashOf(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return `'sha256-${base64.encode(new Uint8Array(digest))}'`;
}

/** Gzip, in base 64. */
async function packed(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'));
  return base64.encode(new Uint8Array(await new Response(stream).arrayBuffer()));
}
