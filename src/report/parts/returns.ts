// Wording for what past eras say.
import type { Concern } from '../../analysis/record/concerns.js';
import type { StakeReturn } from '../../analysis/record/stake-return.js';
import { asPercent } from '../../messages/words.js';
import type { Fact, Tone } from '../report.js';
import { inPercentWords } from './phrases.js';

/** To follow one validator's address. */
export const CONCERNS: Record<Concern, string> = {
  slashed: 'was slashed',
  offline: 'was offline when last elected',
  'low-points': 'earns few points',
  'raised-commission': 'recently charged far more commission',
};

export const CONCERN_TAGS: Record<Concern, string> = {
  slashed: 'slashed',
  offline: 'offline',
  'low-points': 'few points',
  'raised-commission': 'raised commission',
};

export const CONCERN_TONES: Record<Concern, Tone> = {
  slashed: 'bad',
  offline: 'bad',
  'low-points': 'doubt',
  'raised-commission': 'doubt',
};

/** In percent. From here on, the validator gets more of a stake's reward than its owner. */
export const COSTLY = 50;

export const RETURN_ASSUMPTIONS =
  "A return is after each validator's highest recent commission. It assumes that points, supports and the network's rate stay as they are, and that nobody is slashed.";

/** `null` with no past eras. */
export function returnInWords({ expectedReturn, relativeReturn }: StakeReturn): string | null {
  if (expectedReturn !== null) return `${inPercentWords(expectedReturn)} a year`;
  return relativeReturn === null ? null : `${asPercent(relativeReturn)} of the network's rate`;
}

export const networkFact = (rate: number | null): Fact | false =>
  rate !== null && { label: 'Network', value: `${inPercentWords(rate)} a year`, note: 'before commission' };
