import { execFileSync } from 'node:child_process';
import { chromium, type Browser } from 'playwright-core';

/** Headless. Set CHROMIUM to its path if it is not on PATH. */
export const startChromium = (): Promise<Browser> =>
  chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
    ],
  });
