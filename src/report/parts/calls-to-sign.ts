import type { UnsignedCall } from '../../analysis/signing/plan-calls.js';
import { accountOf } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';
import type { Excerpt, Report } from '../report.js';

/** Ends a plan's report with what to sign. */
export function withCalls(report: Report, calls: readonly UnsignedCall[]): Report {
  if (calls.length === 0) return report;
  const { token } = report.provenance;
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
        rows: () =>
          calls.map(({ signer, bonds, hex, link, targets }) => [signer, bonds, hex, link, targets.join(' ')]),
        shown: 'named',
      },
    ],
    toCopy: calls.map((call) => excerptsOf(call, token)),
  };
}

function excerptsOf(
  { signer, account, bonds, hex, link, targets }: UnsignedCall,
  token: Token | null,
): Excerpt[] {
  const who = accountOf(signer) ? signer : `a new account (${signer})`;
  const what =
    bonds === null
      ? `It replaces the nominations of ${account === signer ? 'that account' : account}.`
      : `It bonds ${describeAmount(bonds, token)}, restaking the rewards, and nominates. The account needs more than that, or the chain bonds less without a word.`;
  const where = link.includes('?rpc=') ? '' : ', after switching the page to this chain';
  return [
    { caption: `Unsigned call data, for ${who} to sign. ${what}`, lines: [hex] },
    { caption: `To sign it, open this and choose that signer${where}:`, lines: [link] },
    { caption: 'Or give a wallet these validators:', lines: targets },
  ];
}
