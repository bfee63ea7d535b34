import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { afterAll } from 'vitest';

/** Headless, until the file's tests end. Set CHROMIUM to its path if it is not on PATH. */
export async function launchChromium() {
  const browser = await chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
    ],
  });
  afterAll(() => browser.close());
  // The test's own limit is the only one, so that a slow machine passes too.
  const newPage = async (options) => {
    const page = await browser.newPage({ offline: true, ...options });
    page.setDefaultTimeout(0);
    return page;
  };
  return { newPage };
}
