// Prometheus's text format, version 0.0.4.
import { OUTLOOKS } from '../../analysis/odds/odds.js';
import type { AccountGauges, Gauges } from '../../analysis/watch/gauges.js';
import { exactAmount } from '../../model/amount.js';
import { printable } from '../formats/cells.js';
import type { Labels } from '../formats/labels.js';

/** A sample with no value is left out, since a zero would be read as a figure. */
type Value = number | string | boolean | null;
type Sample = [labels: Record<string, string>, value: Value];

/** Each has a series even while it is not the phase, so that a graph has no gaps. */
const PHASES = ['Off', 'Snapshot', 'Signed', 'SignedValidation', 'Unsigned', 'Done', 'Export', 'Emergency'];

/** `printable` leaves no line break to escape. */
const escaped = (label: string): string => printable(label).replace(/["\\]/g, '\\$&');

export function metric(name: string, help: string, given: Value | Sample[]): string {
  const samples: Sample[] = Array.isArray(given) ? given : [[{}, given]];
  const lines = samples.flatMap(([labels, value]) => {
    if (value === null) return [];
    const pairs = Object.entries(labels).map(([key, label]) => `${key}="${escaped(label)}"`);
    const selector = pairs.length > 0 ? `{${pairs.join()}}` : '';
    return `phragmen_${name}${selector} ${typeof value === 'boolean' ? Number(value) : value}\n`;
  });
  if (lines.length === 0) return '';
  const type = name.endsWith('_total') ? 'counter' : 'gauge';
  return `# HELP phragmen_${name} ${help}\n# TYPE phragmen_${name} ${type}\n${lines.join('')}`;
}

export function renderGauges(gauges: Gauges, labels: Labels): string {
  const { chain, token, phase, status, floor, leastSupport, accounts, warnings } = gauges;
  const tokens = (planck: bigint | null): Value => (planck === null ? null : exactAmount(planck, token));
  const each = (valueOf: (account: AccountGauges) => Value): Sample[] =>
    accounts.map((account) => [{ account: account.id }, valueOf(account)]);
  const source = { chain: chain ?? '', token: token?.symbol ?? '', synthetic: `${gauges.synthetic}` };
  const phases = phase === null ? [] : [...new Set([...PHASES, phase])];
  const caveats = [...new Set(warnings.map(({ message }) => message))];
  return [
    metric('source_info', 'The chain, and the token that amounts are in.', [[source, 1]]),
    metric(
      'caveat_info',
      'What changes the meaning of these figures.',
      caveats.map((message) => [{ message }, 1]),
    ),
    metric('block', 'The block that the figures are of.', gauges.block?.number ?? null),
    metric('active_era', 'The era that is running.', gauges.activeEra),
    metric('era', 'The era that is being elected.', gauges.era),
    metric(
      'phase',
      "1 for the election's phase.",
      phases.map((name) => [{ phase: name }, name === phase]),
    ),
    metric(
      'input_frozen',
      "1 once the era's input can no longer change.",
      status === 'frozen' || status === 'decided',
    ),
    metric('election_stuck', '1 if no election is running and governance must act.', gauges.isStuck),
    metric('result_rejected', '1 if the chain would not take the result.', gauges.isRejected),
    metric('least_support_tokens', "The least of the winners' supports.", tokens(leastSupport)),
    metric(
      'floor_margin_tokens',
      'The least support, less that of MinimumScore.',
      tokens(floor === null ? null : leastSupport - floor),
    ),
    metric(
      'account_info',
      "A listed account's name.",
      accounts.map(({ id }) => [{ account: id, name: labels.of(id) ?? '' }, 1]),
    ),
    metric(
      'account_seat',
      '1 if it has a seat in the latest era that is decided.',
      each(({ hasSeat }) => hasSeat),
    ),
    metric(
      'account_seat_next',
      '1 if it wins a seat in the era that is being elected.',
      each(({ wins }) => wins),
    ),
    metric(
      'account_left_out',
      "1 if its stake has no place among the election's voters.",
      each(({ vote }) => vote && vote === 'left-out'),
    ),
    metric(
      'account_idle',
      '1 if it has chilled, or votes and backs no winner.',
      each(({ vote }) => vote && vote === 'idle'),
    ),
    metric(
      'account_support_tokens',
      "A validator's support, or a nominator's stake on winners.",
      each(({ support }) => tokens(support)),
    ),
    metric(
      'account_margin_tokens',
      'For a winner, the smallest move found that costs its seat. Below 0, the stake that a candidate lacks.',
      each(({ margin }) => tokens(margin)),
    ),
    metric(
      'account_trials_won_ratio',
      'The share of trials in which a candidate wins a seat. A stress test, and no probability.',
      each(({ odds }) => odds && odds.share),
    ),
    metric(
      'account_outlook',
      "1 for the outlook of a candidate's seat.",
      accounts.flatMap(({ id, odds }) =>
        OUTLOOKS.map((outlook): Sample => [{ account: id, outlook }, odds && odds.outlook === outlook]),
      ),
    ),
  ].join('');
}
