// Every code that a result's `warnings` can hold. Programs rely on the codes; docs/caveats.md lists them.

/**
 * - `danger`: nothing else in the answer holds, so it is the headline.
 * - `warning`: it is about this account or this run, and could change the decision.
 * - `assumption`: it holds for most answers of the kind, so text has it only with `--details`.
 * - `remark`: it is about how the question was asked or read, and goes to standard error.
 */
export type Level = 'danger' | 'warning' | 'assumption' | 'remark';

export const CATALOGUE = {
  // The election
  'election-stuck': 'danger',
  'seats-unfilled': 'danger',
  'below-minimum-score': 'danger',
  'not-mined': 'warning',
  'outcome-differs': 'warning',
  'last-era-ahead': 'warning',
  'recipe-unknown': 'assumption',
  'collators-solution': 'warning',
  'self-stake-cut': 'warning',
  'too-many-backers': 'warning',
  'input-frozen': 'warning',

  // The source
  source: 'warning',
  'queue-missing': 'warning',
  'input-missing': 'warning',
  'rules-unknown': 'assumption',
  'names-unavailable': 'warning',
  'fewer-eras': 'warning',
  'stopped-early': 'warning',
  node: 'remark',
  'unknown-option': 'remark',

  // Past eras and returns
  'no-record': 'warning',
  'short-record': 'assumption',
  'era-length-unknown': 'warning',
  'era-length-assumed': 'assumption',
  'rate-changed': 'warning',
  'return-estimated': 'assumption',
  'before-pool-commission': 'assumption',

  // One account
  'unknown-account': 'warning',
  'not-a-candidate': 'warning',
  'beyond-candidate-limit': 'warning',
  'changed-since-freeze': 'warning',
  'validator-subs-only': 'assumption',
  'no-subs': 'warning',
  'other-sample': 'warning',

  // Changes that the chain would refuse
  'already-bonded': 'warning',
  'bond-under-minimum': 'warning',
  'blocked-validator': 'warning',
  'not-a-validator': 'warning',
  'commission-too-low': 'warning',
  'commission-too-high': 'warning',
  'no-nominations': 'warning',
  'too-many-nominations': 'warning',
  'too-many-nominators': 'warning',
  'too-many-validators': 'warning',
  'too-many-seats': 'warning',
  'no-such-pool': 'warning',
  'pool-not-open': 'warning',
  'pool-cannot-validate': 'warning',
  'pool-deposit-under-minimum': 'warning',

  // Changes that may not do what was meant
  'supposes-changes': 'warning',
  'no-effect': 'warning',
  'new-account': 'warning',
  'repeated-target': 'warning',
  'unbond-cut': 'warning',
  'unbond-rest': 'warning',
  'chilled-by-unbond': 'warning',
  'chill-first': 'warning',
  'self-stake-set': 'warning',
  'self-stake-unknown': 'warning',
  'stops-nominating': 'warning',
  'stops-validating': 'warning',
  'joined-since-freeze': 'warning',
  'left-since-freeze': 'warning',
  'seats-capped': 'warning',

  // Calls
  'call-not-modelled': 'warning',
  'cut-to-balance': 'warning',
  'other-amount': 'warning',
  'no-role': 'warning',
  'list-locked': 'warning',
  'multisig-waiting': 'warning',
  'proxy-type-unknown': 'warning',
  'weight-unchecked': 'assumption',

  // Plans
  'misses-the-cut': 'warning',
  'few-choices': 'warning',
  'poor-record': 'warning',
  'chilled-since-freeze': 'warning',
  'drops-blocked-validator': 'warning',
  'shut-out': 'warning',
  'obvious-plan-unseats': 'warning',
  'no-call-data': 'warning',
  'validators-as-they-were': 'warning',
  'budget-is-new-money': 'assumption',
  'safe-amounts-left-out': 'assumption',
  'rejection-unchecked': 'assumption',

  // diff
  'many-changes': 'assumption',
  'old-solver': 'assumption',
  'new-solver': 'assumption',
  'voter-list': 'assumption',
  unfinished: 'warning',
  'needs-ignore-rules': 'assumption',

  // The optimiser
  'search-unfinished': 'warning',
  'search-interrupted': 'warning',
  'search-failed': 'warning',
  'solver-failed': 'warning',
  'no-bound': 'warning',

  // rewards
  'pay-expired': 'warning',
  'pay-stranded': 'warning',
  'claims-unknown': 'warning',
  'no-payee': 'warning',
  'older-eras-unread': 'warning',
  'rate-while-exposed': 'warning',
  'rounding-may-differ': 'assumption',
} as const satisfies Record<string, Level>;

/** A failed call's code is the runtime's name for the error, with hyphens, so no list can hold them all. */
export type ChainErrorCode = string & { readonly source: 'runtime' };

export type NoticeCode = keyof typeof CATALOGUE | ChainErrorCode;

/** What a user of the command line can do about some. A message names no flag, since a page or a program has none. */
export const HINTS: Partial<Record<NoticeCode, string>> = {
  'self-stake-cut': '--all-self-stake counts it.',
  'last-era-ahead': '--contested names the seats that differ.',
  'rate-changed': 'A shorter --history follows the change.',
  'validator-subs-only': 'List any others with --accounts.',
  'budget-is-new-money': 'For that, give its accounts with --using FILE.',
  unfinished: 'Fewer --accounts get more of it each.',
  'needs-ignore-rules': 'simulate shows it only with --ignore-rules.',
  'search-unfinished': 'More --time may find others.',
  'older-eras-unread': 'A larger --last reads them.',
};
