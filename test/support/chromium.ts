import { afterAll } from 'vitest';
import { startChromium } from '../../scripts/support/chromium.js';

/** Until the file's tests end. */
export async function launchChromium() {
  const browser = await startChromium();
  afterAll(() => browser.close());
  // The test's own limit is the only one, so that a slow machine passes too.
  const newPage = async (options) => {
    const page = await browser.newPage({ offline: true, ...options });
    page.setDefaultTimeout(0);
    return page;
  };
  return { newPage };
}
