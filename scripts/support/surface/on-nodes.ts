// What a built package offers only with a node, as lines. It needs the reference material.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { gunzipSync } from 'node:zlib';
import { serveRecording, shared } from '../recordings.js';
import { answersOf, fieldsOf } from './answers.js';
import { MAIN } from './built.js';
import { inScratchFolder } from './folder.js';

const EARNERS = {
  NEVER_CLAIMS: '0xd764699187fc3133c7aca8a71512ec675918fbcb8183a84ff8953fcc39abe036',
  GOES_OFFLINE: '0x43f2e803df4a0b908c49d176dba67a9b99b8b8eddf25000b85e3e07e52423226',
  STAKER: 'DgGtbcGJtN3MKK815WQTMQJncKBPjzN2GwDP9k2vH3HcKTe',
};

/** The list quotes these, so add a line and do not change one. */
const REWARDS = [
  'rewards NEVER_CLAIMS NODE',
  'rewards GOES_OFFLINE NODE',
  'rewards STAKER NODE',
  'rewards pool:1 NODE',
];

/** The word that the list has for a call, and its name in the recording's answers. */
const CALLS = {
  PLAIN: 'a validator chills',
  BATCH: 'bond and nominate',
  FAILING: 'nominate a blocked validator',
  MULTISIG: 'a multisig, first approval',
};

/** In `hub` it has a seat in era 2, and none in era 3. */
const LOSER = 'DqVeaMZWwWQXohc3Vzv9YFbNZQer3pZ6cXabEy4LVBrFUSZ';

interface RecordedCall {
  name: string;
  signer: string;
  call: string;
  before: number;
}

export async function nodeSurfaceOf(root: string): Promise<string[]> {
  const parts = await Promise.all([
    onNode(['seasons'], (NODE) => answersOf(root, REWARDS, { ...EARNERS, NODE })),
    onNode(['calls'], (url) => callsOf(root, url)),
    inScratchFolder((folder) => eventsOf(root, folder)),
  ]);
  return parts.flat();
}

async function onNode(
  recording: Parameters<typeof serveRecording>,
  use: (url: string) => Promise<string[]>,
): Promise<string[]> {
  const { url, stop } = await serveRecording(...recording);
  return use(url).finally(stop);
}

async function callsOf(root: string, url: string): Promise<string[]> {
  const answers = gunzipSync(readFileSync(shared('recordings/calls.answers.json.gz'))).toString();
  const { cases } = JSON.parse(answers) as { cases: RecordedCall[] };
  const lines: string[] = [];
  for (const [word, name] of Object.entries(CALLS)) {
    const found = cases.find((each) => each.name === name);
    if (!found) throw new Error(`The recording has no call named "${name}".`);
    const words = { NODE: url, [word]: found.call, SIGNER: found.signer, BLOCK: `${found.before}` };
    lines.push(
      ...(await answersOf(root, [`simulate NODE --call ${word} --signer SIGNER --at BLOCK`], words)),
    );
  }
  return lines;
}

/** One watch, resumed once the era is decided. It sees no `stalled` or `missed` event. */
async function eventsOf(root: string, folder: string): Promise<string[]> {
  const accounts = join(folder, 'accounts.txt');
  writeFileSync(accounts, LOSER);
  const watchAt = (head: string, awaited: string[]): Promise<string[]> =>
    onNode(['hub', '--head', head], (url) =>
      watchUntil(root, [url, '--output', join(folder, 'eras'), '--accounts', accounts], awaited),
    );
  return [
    ...(await watchAt('era3.frozen', ['saved', 'predicted', 'alert'])),
    ...(await watchAt('era3.decided', ['audited'])),
  ];
}

async function watchUntil(root: string, words: string[], events: string[]): Promise<string[]> {
  const child = spawn(process.execPath, [MAIN, 'watch', ...words, '--json'], {
    cwd: root,
    // The caller's own webhook must not hear these alerts.
    env: { ...process.env, PHRAGMEN_NOTIFY: '' },
    stdio: ['ignore', 'pipe', 'ignore'],
    // A watch never ends by itself, so an event that is gone would hang this.
    timeout: 120_000,
  });
  const closed = once(child, 'close');
  const awaited = new Set(events);
  const lines: string[] = [];
  try {
    for await (const line of createInterface(child.stdout)) {
      const value = JSON.parse(line) as { event: string };
      lines.push(...fieldsOf(value, `json watch ${value.event}: `));
      awaited.delete(value.event);
      if (awaited.size === 0) return lines;
    }
    throw new Error(`The watch ended without these events: ${[...awaited].join(', ')}.`);
  } finally {
    child.kill();
    await closed;
  }
}
