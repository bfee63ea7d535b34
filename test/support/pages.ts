import axe from 'axe-core';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const PHONE = { viewport: { width: 390, height: 800 } };

/** Opens a file offline. The test fails if the page logs an error, opens a dialog or fetches anything. */
export async function openPage(browser, file, { fragment = '', ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 }, ...options });
  const { href } = pathToFileURL(file);
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  page.on('dialog', (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => {
    if (!request.url().startsWith(href) && !request.url().startsWith('blob:')) trouble.push(request.url());
  });
  await page.goto(href + fragment);
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  return page;
}

/** axe-core finds no violation, nothing is wider than the window, and no amount is cut off. */
export async function expectUsable(page) {
  await page.evaluate(axe.source);
  const faults = await page.evaluate(async () => {
    const { document } = globalThis;
    const { violations } = await globalThis.axe.run();
    const { scrollWidth, clientWidth } = document.documentElement;
    const cutOff = [...document.querySelectorAll('td.number, .value, .figures > div')].filter(
      (cell) => cell.scrollWidth > cell.clientWidth + 1,
    );
    return [
      ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      ...(scrollWidth > clientWidth ? ['too wide'] : []),
      ...cutOff.map((cell) => `cut off: ${cell.textContent}`),
    ];
  });
  expect(faults).toEqual([]);
}

/** A table's rows. An account is its whole address, and an amount has every digit. */
export const rowsOf = (page, name) =>
  page.$$eval(`table[data-name=${name}] tbody tr`, (rows) =>
    rows.map((row) =>
      [...row.cells].map(
        (cell) => cell.querySelector('.address')?.textContent ?? (cell.title || cell.textContent),
      ),
    ),
  );

export const headingsOf = (page) => page.locator('h2').allTextContents();
