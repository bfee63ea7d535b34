import { build } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { ROOT } from '../support/files.js';
import { answersFor } from './answers.js';

const browser = await launchChromium();

const MODULES = readdirSync(join(ROOT, 'src'), { recursive: true })
  .filter((path) => /^(election|messages|model|files|analysis|report)\/.*\.ts$/.test(path))
  .filter((path) => !path.startsWith('files/disk/'))
  .map((path) => `./dist/${path.replace(/ts$/, 'js')}`);

test('the model, files, analyses and reports load in a browser, and answer there as they do in Node', async () => {
  const contents = [
    ...MODULES.map((path) => `import '${path}';`),
    "export * from './test/browser/answers.js';",
  ].join('\n');
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'browser',
    globalName: 'bundled',
    write: false,
  });
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.addScriptTag({ content: outputFiles[0].text });
  expect(errors).toEqual([]);

  const sample = gunzipSync(readFileSync(join(ROOT, 'snapshots/hub-next-era.json.gz'))).toString();
  const answers = await page.evaluate((text) => globalThis.bundled.answersFor(text), sample);
  expect(answers).toEqual(answersFor(sample));
  expect(answers.seatsTheLoser).toBe(true);
  expect(answers.text[0]).toMatch(/Seats +60, for 84 candidates/);
});
