// Wording for what the record says.
import type { Concern } from '../../analysis/record/concerns.js';
import type { StakeReturn } from '../../analysis/record/stake-return.js';
import { asPercent } from '../../messages/words.js';
import { inPercentWords } from './plan-words.js';

export const CONCERNS: Record<Concern, string> = {
  slashed: 'was slashed',
  offline: 'was offline when last elected',
  'low-points': 'earns few points',
  'raised-commission': 'has charged far more',
};

/** `null` with no record. */
export function returnInWords({ expectedReturn, relativeReturn }: StakeReturn): string | null {
  if (expectedReturn !== null) return `${inPercentWords(expectedReturn)} a year`;
  return relativeReturn === null ? null : `${asPercent(relativeReturn)} of the network's rate`;
}

export function assumptionsInWords(networkRate: number | null): string {
  const rate = networkRate === null ? '' : ` (${inPercentWords(networkRate)} before commission)`;
  return `That is after each validator's highest recent commission, if points and the network's rate${rate} go on as in the record, supports stay, and nobody is slashed.`;
}
