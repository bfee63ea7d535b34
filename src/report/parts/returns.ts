// Wording for what past eras say.
import type { Concern } from '../../analysis/record/concerns.js';
import type { StakeReturn, StakeTally } from '../../analysis/record/stake-return.js';
import { asPercent, counted } from '../../messages/words.js';
import type { Fact, Tone } from '../report.js';
import { inTrials } from './odds.js';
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

/** "0% to 21%" */
export function rangeInWords({ returnRange }: StakeReturn): string | null {
  return returnRange ? `${inPercentWords(returnRange.low)} to ${inPercentWords(returnRange.high)}` : null;
}

/** To follow the return: "0% to 21% over 29 trials". */
export function rangeNote(stake: StakeReturn): string | undefined {
  const range = rangeInWords(stake);
  return range && stake.overTrials ? `${range} over ${counted(stake.overTrials.count, 'trial')}` : undefined;
}

/** "12 of 29 trials" */
export const timesInWords = (times: number, { count }: StakeTally): string => inTrials(times / count, count);

export const MEAN_METHOD =
  "A return is the mean over trials: elections after an ordinary era's moves, drawn at random. Its range leaves out the lowest and the highest tenth. A large election places the stake in only some of the trials, and those in which the account itself would move do not count.";

export const networkFact = (rate: number | null): Fact | false =>
  rate !== null && { label: 'Network', value: `${inPercentWords(rate)} a year`, note: 'before commission' };
