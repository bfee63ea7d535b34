import { Runtime } from '../../src/chain/runtime.js';
import { publishedMetadata } from './recordings.js';

const JUDGEMENTS = { Unknown: 0, Reasonable: 2, KnownGood: 3, OutOfDate: 4, LowQuality: 5, Erroneous: 6 };

const byte = (value) => value.toString(16).padStart(2, '0');
const raw = (text) => byte(Buffer.from(text).length + 1) + Buffer.from(text).toString('hex');

/**
 * A recording of a chain with these `{ id, name, judgements }` and, for subs, `{ id, name, parent }`. It has
 * the layout with `additional` before `display`, and each registration ends early, as the pallet allows.
 */
export function peopleChain(entries) {
  const metadata = publishedMetadata('v15/substrate');
  const runtime = new Runtime(metadata);
  const storage = entries.map(({ id, name, parent, judgements = [] }) => {
    if (parent) return [runtime.storage('Identity', 'SuperOf').key(id), parent + raw(name)];
    const verdicts = judgements.map((verdict, at) => `${byte(at)}000000${byte(JUDGEMENTS[verdict])}`);
    const value = `0x${byte(verdicts.length * 4)}${verdicts.join('')}${'00'.repeat(16)}00${raw(name)}`;
    return [runtime.storage('Identity', 'IdentityOf').key(id), value];
  });
  return {
    chain: 'People',
    properties: {},
    runtimeVersion: { specName: 'people', specVersion: 1 },
    metadata: { 15: metadata },
    head: 1,
    marks: {},
    blocks: [[0, Object.fromEntries(storage)]],
  };
}
