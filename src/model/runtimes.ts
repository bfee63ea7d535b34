// What is known of a runtime from its name and version alone.
import type { ChainInfo } from './snapshot.js';

const HUBS = ['statemint', 'statemine'];

/** The earliest runtime of Polkadot's and Kusama's hubs that the rules here were checked against. */
const FIRST_CHECKED = 2_000_002;
const FIRST_TO_CHILL_BY_ITSELF = 2_001_000;

/** Whether unbonding everything chills the staker, or `null` if the version does not tell. */
export function chillsOnFullUnbondIn({
  specName,
  specVersion,
}: Pick<ChainInfo, 'specName' | 'specVersion'>): boolean | null {
  if (!HUBS.includes(specName) || specVersion < FIRST_CHECKED) return null;
  return specVersion >= FIRST_TO_CHILL_BY_ITSELF;
}
