// The chain verifies only what a miner submits. A result from elsewhere is held to fewer rules.
import type { Notice } from '../../messages/notice.js';
import { grouped } from '../../messages/words.js';
import type { Snapshot } from '../../model/snapshot.js';
import { originOf } from '../run/provenance.js';

/** The kind of each rule, by the code of its breach. */
const KINDS = {
  'total-mismatch': 'sums',
  'page-total-mismatch': 'sums',
  'nominator-count-mismatch': 'sums',
  'page-count-mismatch': 'sums',
  'backer-not-in-input': 'input',
  'backer-did-not-nominate': 'input',
  'winner-not-candidate': 'input',
  'stake-overspent': 'input',
  'repeated-backer': 'input',
  'wrong-winner-count': 'seats',
  'too-many-backers': 'backers',
  'score-mismatch': 'score',
  'below-minimum-score': 'score',
} as const;

export type Rule = keyof typeof KINDS;
type Kind = (typeof KINDS)[Rule];

/** Staking adds up the exposures itself, so their sums bind whoever made the result. */
function kindsThatBind(snapshot: Snapshot): Kind[] {
  switch (originOf(snapshot)) {
    case 'miner':
    case 'runtime':
      return Object.values(KINDS);
    case 'governance':
      return ['sums', 'backers'];
    case 'fallback':
      // A hub elects each frozen page alone, and keeps all their winners. A classic chain elects on live state.
      return snapshot.chain?.staking === 'async' ? ['sums', 'input'] : ['sums', 'backers'];
    default:
      return ['sums'];
  }
}

export const binds = (rule: Rule, snapshot: Snapshot): boolean =>
  kindsThatBind(snapshot).includes(KINDS[rule]);

/** Whether an outcome that breaks it may still be some election of the input. */
export const isAboutScore = (rule: Rule): boolean => KINDS[rule] === 'score';

export const DOUBT_CODES = ['input-may-be-retaken', 'origin-unknown'];

/** Why a broken rule proves nothing, for an outcome whose origin is unknown. */
export function doubtOf({ inputSavedAt }: Snapshot): Notice<string> {
  return inputSavedAt
    ? {
        code: 'input-may-be-retaken',
        message: `The input was saved at block ${grouped(inputSavedAt.number)}, before the election ended. The chain may have taken its snapshot again since, or governance supplied the result. Use an archive node.`,
      }
    : {
        code: 'origin-unknown',
        message:
          'This source does not say who made the result, and one from governance or a fallback is held to fewer rules than a mined one. Use an archive node.',
      };
}
