import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { explore, predict } from '../../src/index.js';
import { startChromium } from '../support/chromium.js';
import { USUAL } from './engine.js';
import { inMs, printCost, printHeading, printRow, repeat, timeMiner } from './harness.js';
import type { Inputs } from './inputs.js';
import { withQueue } from './queued.js';
import { withRecord } from './recorded.js';

interface Visit {
  opening: number;
  change: number;
  key: number;
}

export async function benchPage({ election }: Inputs, folder: string, rounds: number): Promise<void> {
  const file = join(folder, 'page.html');
  const snapshot = withRecord(withQueue(election), election);
  await explore(snapshot, { output: file });
  const { waiting } = await predict(snapshot);
  const miner = Math.min(...repeat(rounds, () => timeMiner(election, USUAL).ms));

  const browser = await startChromium();
  const visits: Visit[] = [];
  try {
    while (visits.length < rounds) visits.push(await visit(browser, file, waiting[waiting.length >> 1].id));
  } finally {
    await browser.close();
  }
  const best = (part: keyof Visit): number => Math.min(...visits.map((each) => each[part]));
  const megabytes = statSync(file).size / 1e6;
  printHeading('The page, in Chromium', 'One miner run');
  printRow('Its size', `${megabytes.toFixed(1)} MB`, '', '', { words: 'under 6 MB', isMet: megabytes < 6 });
  printRow('From opening it to the answer', inMs(best('opening')), '', '');
  printCost('From a first change to its result', best('change'), miner, 0.2);
  printCost('From a key to its matches, while an election runs', best('key'), miner, 0.02);
}

/** The change is made at once, while the second worker is still running the trials. */
async function visit(browser: Browser, file: string, target: string): Promise<Visit> {
  const page = await browser.newPage({ offline: true, viewport: { width: 1360, height: 900 } });
  await page.goto(pathToFileURL(file).href);
  await page.waitForSelector('main[aria-busy=false]');
  const opening = await page.evaluate(() => performance.now());
  await page.waitForSelector('.candidates');
  await page.getByLabel('Stake (DOT)', { exact: true }).fill('2M');
  await page.getByLabel('Add a validator').fill(target);
  await page.locator('.offers button').click();

  // As text, since the compiler's helpers for named functions do not exist in the page.
  const times = await page.evaluate<Omit<Visit, 'opening'>>(`(async () => {
    const painted = async (selector, words) => {
      while (!document.querySelector(selector)?.textContent.includes(words)) await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      return performance.now();
    };
    const submitted = performance.now();
    document.querySelector('.fold form').requestSubmit();
    await painted('.fold [type=submit]', 'Running');
    const typed = performance.now();
    Object.assign(document.querySelector('.search input'), { value: 'o' }).dispatchEvent(new Event('input'));
    const key = (await painted('.results', 'matches')) - typed;
    if (document.querySelector('h1').textContent.includes('new-1')) throw new Error('The key waited for the election.');
    return { key, change: (await painted('main[aria-busy=false] h1', 'new-1')) - submitted };
  })()`);
  await page.close();
  return { opening, ...times };
}
