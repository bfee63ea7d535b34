// What the plans share.
import type { UnsignedCall } from '../../analysis/signing/plan-calls.js';
import { firstFew } from '../../messages/words.js';
import { accountOf } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';
import type { CallToSign, Fact, Report } from '../report.js';

export const HOW_CHECKED =
  "The election was run with the plan and all other stake unchanged. Anyone's move can alter the result.";

export const displacesFact = (ids: readonly string[]): Fact | false =>
  ids.length > 0 && { label: 'Unseats', value: firstFew(ids) };

/** Ends a plan's report with what to sign. */
export function withCalls(report: Report, calls: readonly UnsignedCall[]): Report {
  if (calls.length === 0) return report;
  const bonding =
    'A new bond restakes its rewards. If the account holds too little, the chain silently bonds less.';
  return {
    ...report,
    tables: [
      ...report.tables,
      {
        name: 'calls',
        title: 'Calls to sign',
        columns: [
          ['signer', 'account'],
          ['bonds', 'exact'],
          ['call data', 'text'],
          ['link', 'text'],
          ['targets', 'text'],
        ],
        labels: { targets: 'validators' },
        rows: () =>
          calls.map(({ signer, bonds, hex, link, targets }) => [signer, bonds, hex, link, targets.join(' ')]),
        shown: 'named',
      },
    ],
    toSign: calls.map((call) => callToSign(call, report.token)),
    details: [...report.details, ...(calls.some(({ bonds }) => bonds !== null) ? [{ text: bonding }] : [])],
  };
}

export function callToSign(
  { signer, account, bonds, hex, link, targets }: UnsignedCall,
  token: Token | null,
): CallToSign {
  const who = accountOf(signer) ? signer : 'a new account';
  const holding = bonds === null ? '' : ` that holds over ${describeAmount(bonds, token)}`;
  const whose = account === signer ? '' : `, for ${account}`;
  const where = link.includes('?rpc=') ? '' : ' (switch to this chain first)';
  return { caption: `To sign, as ${who}${holding}${whose}${where}`, link, hex, targets };
}
