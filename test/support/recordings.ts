import { createRequire } from 'node:module';
import { expect } from 'vitest';
import { accountOf } from '../../src/model/accounts.js';
import { fixture, readJson, shared } from './files.js';

/** Metadata from @polkadot/types-support, such as `v15/asset-hub-kusama`. */
export function publishedMetadata(name) {
  const hex = createRequire(import.meta.url)(`@polkadot/types-support/metadata/${name}-hex`).default;
  return `0x${hex.slice(hex.indexOf('6d657461'))}`;
}

function load(path) {
  const recording = readJson(`${path}.json.gz`);
  recording.metadata ??= { 15: publishedMetadata('v15/asset-hub-kusama') };
  return recording;
}

export const starter = () => load(fixture('recordings/starter'));
export const starterAnswers = () => readJson(fixture('recordings/starter.answers.json.gz'));

export const sharedRecording = (name) => load(shared(`recordings/${name}`));
export const sharedAnswers = (name) => readJson(shared(`recordings/${name}.answers.json.gz`));

/** Winners by account, with their backers by account, from results or from JSON in any spelling. */
function canonical(winners) {
  const pairs = (backers) =>
    Array.isArray(backers) ? backers.map(({ id, stake }) => [id, stake]) : Object.entries(backers);
  const byAccount = (entries) => Object.fromEntries(entries.map(([id, value]) => [accountOf(id), value]));
  return byAccount(
    winners.map(({ id, total, own, backers }) => [
      id,
      {
        total: `${total}`,
        own: `${own}`,
        backers: byAccount(pairs(backers).map(([backer, stake]) => [backer, `${stake}`])),
      },
    ]),
  );
}

export function expectExposures(winners, expected) {
  expect(winners).toHaveLength(expected.length);
  expect(canonical(winners)).toEqual(canonical(expected));
}

export const accountsOf = (winners) => winners.map(({ id }) => accountOf(id)).sort();
