// Prints a scrape of a server on the bundled sample, for `promtool check metrics`. It needs the built package.
import { setTimeout as sleep } from 'node:timers/promises';
import type * as Phragmen from '../src/index.js';

const built = new URL('../dist/index.js', import.meta.url).href;
const { predict, serve } = (await import(built)) as typeof Phragmen;

const { lastSeats, waiting, winners } = await predict();
const accounts = [lastSeats[0].id, waiting[0].id, winners[0].backers[0].id];
const names = { [accounts[0]]: 'a "name", with a \\ and a }' };
const server = await serve(undefined, { port: 0, accounts, names, onNotice: console.error });

let text = '';
for (; !/^phragmen_(?:up 1|refresh_failures_total [1-9])/m.test(text); await sleep(50))
  text = await (await fetch(`${server.url}/metrics`)).text();
await server.close();
process.stdout.write(text);
if (!text.includes('phragmen_up 1')) process.exitCode = 1;
