import type { Change } from '../../model/scenario.js';
import type { WrittenChange } from '../../questions/options/changes.js';

export type Changes = readonly WrittenChange[];

/** With each amount's unit, so that a small one is not doubted. */
export const written = (changes: readonly Change[]): WrittenChange[] =>
  JSON.parse(
    JSON.stringify(changes, (_, value: unknown) => (typeof value === 'bigint' ? `${value} planck` : value)),
  ) as Change[];
