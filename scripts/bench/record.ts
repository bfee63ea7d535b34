// What a record costs a node, counted by the node itself. Counts do not vary, so each is taken once.
import { existsSync } from 'node:fs';
import { snapshot } from '../../src/index.js';
import { DEFAULT_HISTORY } from '../../src/model/record.js';
import { serveRecording, shared } from '../support/recordings.js';
import { printHeading, printRow } from './harness.js';

interface Traffic {
  calls: number;
  bytes: number;
}

const UNITS: Record<keyof Traffic, (count: number) => string> = {
  calls: (count) => `${count} calls`,
  bytes: (count) => `${(count / 1e6).toFixed(1)} MB`,
};

async function trafficOf(recording: string, history: number): Promise<Traffic> {
  const node = await serveRecording(recording);
  try {
    const eras = (await snapshot(node.url, { history })).record?.eras.length ?? 0;
    if (eras !== history) throw new Error(`${recording} gave ${eras} eras of record, and not ${history}.`);
    return (await (await fetch(node.url.replace(/^ws/, 'http'))).json()) as Traffic;
  } finally {
    node.stop();
  }
}

export async function benchRecord(): Promise<void> {
  if (!existsSync(shared('recordings/polkadot-2026.json.gz'))) {
    console.log('\nThe record was skipped: it needs the `polkadot-2026` and `large` recordings.');
    return;
  }
  const large = await trafficOf('large', 0);
  const without = await trafficOf('polkadot-2026', 0);
  const whole = await trafficOf('polkadot-2026', DEFAULT_HISTORY);
  printHeading(`${DEFAULT_HISTORY} eras of record from \`polkadot-2026\``, 'A read of `large`');
  for (const unit of ['calls', 'bytes'] as const) {
    const print = (what: string, count: number): void => {
      const [share, inWords] = [count / large[unit], UNITS[unit]];
      const target = { words: 'under 0.5×', isMet: share < 0.5 };
      printRow(what, inWords(count), inWords(large[unit]), `${share.toFixed(2)}×`, target);
    };
    print('What the record adds', whole[unit] - without[unit]);
    print('The whole `snapshot`', whole[unit]);
  }
}
